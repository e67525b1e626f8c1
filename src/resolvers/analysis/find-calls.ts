import type { CallExpression, NewExpression, Node } from 'oxc-parser';
import { memberPath, staticName, unwrap, walk, type SourcePosition } from '../../typescript/source-file.js';
import { bindDeclaration, createCallScope, positionOf } from './evaluate.js';
import type { Scope } from './values.js';

export interface FoundCall<Call = CallExpression> {
  node: Call;
  position: SourcePosition;
  /** The names that are visible at the call. The parameters of enclosing functions are unknown. */
  scope: Scope;
  /** True if the call is inside a function, a branch or a loop, so that it may run later or never. */
  isConditional: boolean;
}

const BRANCH_OR_LOOP = /^(If|Switch|For|ForIn|ForOf|While|DoWhile)Statement$|^(Conditional|Logical)Expression$/;

/** Returns the names that are visible at a node, such as a call, and whether it runs unconditionally. */
export function locateNode<Call extends Node>(call: Call, fileScope: Scope): FoundCall<Call> {
  const position = positionOf(call, fileScope);
  let scope = fileScope;
  let isConditional = false;
  walk(fileScope.file.body, (node) => {
    if (node === call || node.start > call.start || node.end < call.end) return false;
    if (
      node.type === 'ArrowFunctionExpression' ||
      node.type === 'FunctionExpression' ||
      node.type === 'FunctionDeclaration'
    ) {
      scope = createCallScope({ kind: 'function', node, scope, position }, [], { kind: 'unknown', position });
      isConditional = true;
    } else if (node.type === 'BlockStatement') {
      scope = { file: scope.file, bindings: new Map(), parent: scope };
      for (const statement of node.body) bindDeclaration(statement, scope);
    }
    isConditional ||= BRANCH_OR_LOOP.test(node.type);
    return true;
  });
  return { node: call, position, scope, isConditional };
}

/** Returns `b` for `b()`, `a.b()` and `b()()`. For `import { b as c }`, a call of `c` also gives `b`. */
function exportedCalleeName(callee: Node, { file }: Scope): string | undefined {
  const { root, keys } = memberPath(callee);
  if (keys.length > 0) return keys.at(-1);
  if (root.type === 'CallExpression') return staticName(unwrap(root.callee));
  const specifier = file.body
    .flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers : []))
    .find(({ local }) => local.name === staticName(root));
  return staticName(specifier?.type === 'ImportSpecifier' ? specifier.imported : root);
}

/** Finds the calls of the functions whose name matches `name`, anywhere in a file, in source order. */
export function findCalls(scope: Scope, name: RegExp): FoundCall[] {
  const calls: FoundCall[] = [];
  walk(scope.file.body, (node) => {
    if (node.type === 'CallExpression' && name.test(exportedCalleeName(node.callee, scope) ?? ''))
      calls.push(locateNode(node, scope));
  });
  return calls;
}

/** Like `findCalls`, but also finds `new Name(…)`. */
export function findCallsAndConstructions(scope: Scope, name: RegExp): FoundCall<CallExpression | NewExpression>[] {
  const found: FoundCall<CallExpression | NewExpression>[] = findCalls(scope, name);
  walk(scope.file.body, (node) => {
    if (node.type === 'NewExpression' && name.test(exportedCalleeName(node.callee, scope) ?? ''))
      found.push(locateNode(node, scope));
  });
  return found;
}
