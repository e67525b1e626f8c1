import type { Node } from 'oxc-parser';
import { memberPath, unwrap, walk } from '../../typescript/source-file.js';
import { declare, enter, evaluate } from './evaluate.js';
import type { FunctionValue, Scope, Value } from './values.js';

/** Ours, and the placeholders that editors write for a missing function or method. */
const MESSAGE = /^not implemented|^(function|method) not implemented\.?$/i;
const MAX_HELPER_DEPTH = 6;

/** The functions through which a call comes to throw, outermost first. Nothing, if it may answer. */
type Trail = FunctionValue[] | undefined;

const trails = new WeakMap<FunctionValue, Trail>();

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

function firstTrail<T>(items: readonly T[], follow: (item: T) => Trail): Trail {
  for (const item of items) {
    const trail = follow(item);
    if (trail) return trail;
  }
  return undefined;
}

function trailOfCall(callee: Value, depth: number): Trail {
  if (callee.kind === 'function') return stubTrail(callee, depth + 1);
  // The closure that a wrapper returned comes first, and knows what the wrapper was given.
  return callee.kind === 'call' && callee.parts.length > 0 ? trailOfCall(callee.parts[0], depth) : undefined;
}

function trailOf(written: Node | null, scope: Scope, depth: number): Trail {
  const node = written && unwrap(written);
  const follow = (inner: Node | null): Trail => trailOf(inner, scope, depth);
  switch (node?.type) {
    case 'ThrowStatement':
      return isTheMessage(node.argument, scope) ? [] : undefined;
    case 'BlockStatement':
      for (const statement of node.body) {
        const trail = follow(statement);
        if (trail || canAnswer(statement)) return trail;
        declare(statement, scope);
      }
      return undefined;
    case 'IfStatement':
      return follow(node.consequent) && follow(node.alternate);
    case 'ExpressionStatement':
      return follow(node.expression);
    case 'VariableDeclaration':
      return firstTrail(node.declarations, ({ init }) => follow(init));
    case 'TemplateLiteral':
      return firstTrail(node.expressions, follow);
    case 'BinaryExpression':
      return follow(node.left) ?? follow(node.right);
    case 'ReturnStatement':
    case 'AwaitExpression':
      return follow(node.argument);
    case 'CallExpression': {
      const { root, keys } = memberPath(node.callee);
      if (root.type !== 'Identifier' || depth >= MAX_HELPER_DEPTH) return undefined;
      if (root.name === 'Promise' && keys[0] === 'reject')
        return isTheMessage(node.arguments[0], scope) ? [] : undefined;
      return trailOfCall(evaluate(node.callee, scope), depth);
    }
    default:
      return undefined;
  }
}

/** A stub throws "Not implemented" whatever it is given, by itself or through the functions that it calls. */
export function stubTrail(resolver: FunctionValue, depth = 0): Trail {
  // Helpers fan out, so each function is read once. While it is, a call of itself finds no trail.
  if (!trails.has(resolver)) {
    trails.set(resolver, undefined);
    const rest = trailOf(
      resolver.node.body,
      enter(resolver, [], { kind: 'unknown', position: resolver.position }),
      depth,
    );
    trails.set(resolver, rest && [resolver, ...rest]);
  }
  return trails.get(resolver);
}
