import type { Node } from 'oxc-parser';
import { memberPath, unwrap, walk } from '../../parser/code-file.js';
import { declare, enter, evaluate } from './evaluate.js';
import type { FunctionValue, Scope } from './values.js';

const MESSAGE = /^not implemented/i;
const MAX_HELPER_DEPTH = 3;

function isTheMessage(written: Node | undefined, scope: Scope): boolean {
  if (!written) return false;
  const node = unwrap(written);
  if (node.type === 'TemplateLiteral') return MESSAGE.test(node.quasis[0].value.raw);
  if (node.type === 'BinaryExpression') return isTheMessage(node.left, scope);
  if (node.type === 'NewExpression' || node.type === 'CallExpression') return isTheMessage(node.arguments[0], scope);
  const value = evaluate(node, scope);
  return value.kind === 'string' && MESSAGE.test(value.text);
}

/** Whether a statement can hand a value to the caller. */
function canAnswer(statement: Node): boolean {
  let found = false;
  walk([statement], ({ type }) => {
    found ||= type === 'ReturnStatement' || type === 'YieldExpression';
    return !type.includes('Function');
  });
  return found;
}

function alwaysThrows(written: Node | null, scope: Scope, depth: number): boolean {
  const node = written && unwrap(written);
  switch (node?.type) {
    case 'ThrowStatement':
      return isTheMessage(node.argument, scope);
    case 'BlockStatement':
      for (const statement of node.body) {
        if (alwaysThrows(statement, scope, depth)) return true;
        if (canAnswer(statement)) return false;
        declare(statement, scope);
      }
      return false;
    case 'IfStatement':
      return alwaysThrows(node.consequent, scope, depth) && alwaysThrows(node.alternate, scope, depth);
    case 'ExpressionStatement':
      return alwaysThrows(node.expression, scope, depth);
    case 'ReturnStatement':
    case 'AwaitExpression':
      return alwaysThrows(node.argument, scope, depth);
    case 'CallExpression': {
      const { root, keys } = memberPath(node.callee);
      if (root.type !== 'Identifier' || depth >= MAX_HELPER_DEPTH) return false;
      if (root.name === 'Promise' && keys[0] === 'reject') return isTheMessage(node.arguments[0], scope);
      const helper = evaluate(node.callee, scope);
      return helper.kind === 'function' && isStub(helper, depth + 1);
    }
    default:
      return false;
  }
}

/** A stub throws "Not implemented" whatever it is given, by itself or through a helper. */
export function isStub(resolver: FunctionValue, depth = 0): boolean {
  return alwaysThrows(resolver.node.body, enter(resolver, [], { kind: 'unknown', site: resolver.site }), depth);
}
