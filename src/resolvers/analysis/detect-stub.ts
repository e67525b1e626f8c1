import type { Node } from 'oxc-parser';
import { memberPath, unwrap, walk } from '../../typescript/source-file.js';
import { bindDeclaration, createCallScope, evaluate } from './evaluate.js';
import type { FunctionValue, Scope, Value } from './values.js';

/** Matches the error message of generated stubs, and of the placeholder functions that editors insert. */
const STUB_MESSAGE = /^not implemented|^(function|method) not implemented\.?$/i;
const MAX_HELPER_DEPTH = 6;

/** The chain of calls that ends in a "Not implemented" error, outermost first. Undefined if the code may return. */
type CallChain = FunctionValue[] | undefined;

function isStubError(expression: Node | undefined, scope: Scope): boolean {
  if (!expression) return false;
  const node = unwrap(expression);
  if (node.type === 'TemplateLiteral') return STUB_MESSAGE.test(node.quasis[0].value.raw);
  if (node.type === 'BinaryExpression') return isStubError(node.left, scope);
  if (node.type === 'NewExpression' || node.type === 'CallExpression') return isStubError(node.arguments[0], scope);
  const value = evaluate(node, scope);
  return value.kind === 'string' && STUB_MESSAGE.test(value.text);
}

/** Whether a statement contains a `return` or `yield` outside nested functions. */
function canReturn(statement: Node): boolean {
  let found = false;
  walk([statement], ({ type }) => {
    found ||= type === 'ReturnStatement' || type === 'YieldExpression';
    return !type.includes('Function');
  });
  return found;
}

function firstChain<T>(items: readonly T[], follow: (item: T) => CallChain): CallChain {
  for (const item of items) {
    const chain = follow(item);
    if (chain) return chain;
  }
  return undefined;
}

function chainOfCallee(callee: Value, depth: number): CallChain {
  if (callee.kind === 'function') return findStubChain(callee, depth + 1);
  // If a wrapper returned a closure, it is `parts[0]`, and its scope holds the wrapper's arguments.
  return callee.kind === 'call' && callee.parts.length > 0 ? chainOfCallee(callee.parts[0], depth) : undefined;
}

function chainOfNode(expression: Node | null, scope: Scope, depth: number): CallChain {
  const node = expression && unwrap(expression);
  const follow = (inner: Node | null): CallChain => chainOfNode(inner, scope, depth);
  switch (node?.type) {
    case 'ThrowStatement':
      return isStubError(node.argument, scope) ? [] : undefined;
    case 'BlockStatement':
      for (const statement of node.body) {
        const chain = follow(statement);
        if (chain || canReturn(statement)) return chain;
        bindDeclaration(statement, scope);
      }
      return undefined;
    case 'IfStatement':
      return follow(node.consequent) && follow(node.alternate);
    case 'ExpressionStatement':
      return follow(node.expression);
    case 'VariableDeclaration':
      return firstChain(node.declarations, ({ init }) => follow(init));
    case 'TemplateLiteral':
      return firstChain(node.expressions, follow);
    case 'BinaryExpression':
      return follow(node.left) ?? follow(node.right);
    case 'ReturnStatement':
    case 'AwaitExpression':
      return follow(node.argument);
    case 'CallExpression': {
      const { root, keys } = memberPath(node.callee);
      if (root.type !== 'Identifier' || depth >= MAX_HELPER_DEPTH) return undefined;
      if (root.name === 'Promise' && keys[0] === 'reject')
        return isStubError(node.arguments[0], scope) ? [] : undefined;
      return chainOfCallee(evaluate(node.callee, scope), depth);
    }
    default:
      return undefined;
  }
}

/** Returns the call chain if the function is a stub: it always throws "Not implemented", itself or through helpers. */
export function findStubChain(resolver: FunctionValue, depth = 0): CallChain {
  // Keeping the result stops shared helpers from being analyzed repeatedly. The initial `null` ends recursion.
  if (resolver.stubChain === undefined) {
    resolver.stubChain = null;
    const scope = createCallScope(resolver, [], { kind: 'unknown', position: resolver.position });
    const rest = chainOfNode(resolver.node.body, scope, depth);
    if (rest) resolver.stubChain = [resolver, ...rest];
  }
  return resolver.stubChain ?? undefined;
}
