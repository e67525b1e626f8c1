import type { CallExpression, Node, ObjectExpression } from 'oxc-parser';
import { memberPath, staticName, unwrap, type SourcePosition } from '../../typescript/source-file.js';
import {
  asObject,
  copyMap,
  emptyObject,
  lazy,
  markDynamic,
  memberOf,
  mergeObjects,
  setProperty,
  spreadInto,
  type FunctionValue,
  type GuardCall,
  type LazyValue,
  type ObjectValue,
  type Property,
  type Scope,
  type Value,
} from './values.js';

/** Limits how deeply calls are followed, so that recursive or branching helpers cannot hang the analysis. */
const MAX_CALL_DEPTH = 6;
let callDepth = 0;

export const positionOf = (node: Node, { file }: Scope): SourcePosition => ({ file, start: node.start });

export const evaluateLazily = (node: Node, scope: Scope): LazyValue =>
  lazy(positionOf(node, scope), () => evaluate(node, scope));

export function findBinding(name: string, scope: Scope | undefined): LazyValue | undefined {
  return scope && (scope.bindings.get(name) ?? findBinding(name, scope.parent));
}

function keyOf(key: Node, computed: boolean, scope: Scope): string | undefined {
  if (!computed) return staticName(key);
  const value = evaluate(key, scope);
  return value.kind === 'string' ? value.text : undefined;
}

/** Binds each name in a pattern such as `{ Query, Mutation: writes }` to the matching member of `value`. */
function bind(pattern: Node | null, value: LazyValue, scope: Scope): void {
  if (!pattern) return;
  const position = positionOf(pattern, scope);
  const unknown: LazyValue = () => ({ kind: 'unknown', position });
  if (pattern.type === 'Identifier') scope.bindings.set(pattern.name, value);
  else if (pattern.type === 'AssignmentPattern') {
    const valueOrDefault = (): Value => (value().kind === 'nothing' ? evaluate(pattern.right, scope) : value());
    bind(pattern.left, lazy(position, valueOrDefault), scope);
  } else if (pattern.type === 'RestElement') bind(pattern.argument, unknown, scope);
  else if (pattern.type === 'ArrayPattern') {
    pattern.elements.forEach((element, index) => {
      const item = (array = value()): Value => (array.kind === 'array' && array.items[index]) || unknown();
      bind(element, lazy(position, item), scope);
    });
  } else if (pattern.type === 'ObjectPattern') {
    for (const part of pattern.properties) {
      if (part.type === 'RestElement') bind(part, unknown, scope);
      else {
        const member = lazy(position, () => memberOf(value(), keyOf(part.key, part.computed, scope), position));
        bind(part.value, member, scope);
      }
    }
  }
}

/** Adds the names that a statement declares to the scope. Returns false if the statement is not a declaration. */
export function bindDeclaration(node: Node, scope: Scope): boolean {
  if (node.type === 'VariableDeclaration') {
    for (const { id, init } of node.declarations) bind(id, evaluateLazily(init ?? node, scope), scope);
    return true;
  }
  if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration' || node.type === 'TSEnumDeclaration') {
    bind(node.id, evaluateLazily(node, scope), scope);
    return true;
  }
  return node.type === 'TSTypeAliasDeclaration' || node.type === 'TSInterfaceDeclaration';
}

/** Creates the scope for a call of the function. A parameter with no matching argument gets the value `absent`. */
export function createCallScope({ node, scope: parent }: FunctionValue, args: readonly Value[], absent: Value): Scope {
  const scope: Scope = { file: parent.file, bindings: new Map(), parent };
  node.params.forEach((parameter, index) => {
    if (parameter.type === 'RestElement')
      bind(parameter.argument, () => ({ kind: 'array', items: args.slice(index) }), scope);
    else bind(parameter, () => args[index] ?? absent, scope);
  });
  return scope;
}

/** True for a statement that calls `console` or `applyMiddleware`, neither of which adds or removes a resolver. */
function keepsResolvers(statement: Node, scope: Scope): boolean {
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'CallExpression') return false;
  return /^(console\..*|applyMiddleware)$/.test(calleeName(statement.expression, scope) ?? '');
}

/** Evaluates a call of a function whose body is only declarations and a `return`. Otherwise returns undefined. */
export function invoke(callee: FunctionValue, args: readonly Value[]): Value | undefined {
  const { body, generator } = callee.node;
  if (!body || generator || callDepth >= MAX_CALL_DEPTH) return undefined;
  const scope = createCallScope(callee, args, { kind: 'nothing' });
  let result: Node | null = body;
  if (body.type === 'BlockStatement') {
    const last = body.body.at(-1);
    if (
      last?.type !== 'ReturnStatement' ||
      !body.body.slice(0, -1).every((node) => bindDeclaration(node, scope) || keepsResolvers(node, scope))
    )
      return undefined;
    result = last.argument;
  }
  callDepth++;
  try {
    return result ? evaluate(result, scope) : undefined;
  } finally {
    callDepth--;
  }
}

function evaluateList(nodes: readonly (Node | null)[], scope: Scope): Value[] {
  return nodes.flatMap((node): Value | Value[] => {
    if (!node) return { kind: 'nothing' };
    if (node.type !== 'SpreadElement') return evaluateLazily(node, scope)();
    const spread = evaluate(node.argument, scope);
    return spread.kind === 'array' ? spread.items : { kind: 'unknown', position: positionOf(node, scope) };
  });
}

/** Returns the dotted name of a global callee (`Object.assign`), or the export or property name of an unknown one. */
export function calleeName(node: CallExpression, scope: Scope): string | undefined {
  const { root, keys } = memberPath(node.callee);
  if (root.type === 'Identifier' && !findBinding(root.name, scope)) return [root.name, ...keys].join('.');
  if (keys.at(-1) === 'createResolvers') return 'createResolvers';
  const callee = evaluateLazily(node.callee, scope)();
  return callee.kind === 'unknown' ? callee.name : undefined;
}

/** Merges resolver maps type by type. If several resolve the same field, the last one wins. */
export function mergeLastWins(maps: readonly ObjectValue[]): ObjectValue {
  const merged = mergeObjects(maps.map(copyMap));
  for (const [type, property] of merged.properties) {
    const value = property.value();
    if (value.kind !== 'merged') continue;
    const fields = value.parts.map((part) => asObject(part.value())).reduce(spreadInto, emptyObject());
    merged.properties.set(type, { ...property, value: () => fields });
  }
  return merged;
}

const MAX_LABEL_LENGTH = 60;

/** Names the function that an expression stands for, such as `requireUser` or `hasRole('admin')`. */
export function functionLabel(expression: Node, { file }: Scope): string {
  const node = unwrap(expression);
  if (node.type.includes('Function')) return 'an inline function';
  const text = file.text.slice(node.start, node.end).replace(/\s+/g, ' ');
  return text.length > MAX_LABEL_LENGTH ? `${text.slice(0, MAX_LABEL_LENGTH)}…` : text;
}

/**
 * True if the callee is imported from our runtime, since other packages export a `batch` too. A value imported from a
 * package is `unknown`, and its position is that of the import's module specifier.
 */
function isImportedFromRuntime(callee: Value): boolean {
  if (callee.kind !== 'unknown') return false;
  const { file, start } = callee.position;
  return file.text.startsWith('axolotl-codegen/runtime', start + 1);
}

function evaluateCall(node: CallExpression, scope: Scope): Value {
  const args = evaluateList(node.arguments, scope);
  const [first = { kind: 'nothing' }] = args;
  const name = calleeName(node, scope);
  switch (name) {
    case 'fromPlainResolvers':
    case 'mergeResolvers':
      return { ...mergeLastWins((first.kind === 'array' ? first.items : [first]).map(asObject)), isResolverMap: true };
    case 'createResolvers':
      return Object.assign(asObject(first), { isResolverMap: true });
    case 'mergeAxolotls':
      return { ...mergeObjects(args.map(asObject).map(copyMap)), isResolverMap: true };
    case 'setSourceTypeFromResolver':
      return { kind: 'unknown', position: positionOf(node, scope) };
    case 'batch':
      // The function inside `batch` is the resolver's code. `batch` itself guards nothing.
      if (isImportedFromRuntime(evaluate(node.callee, scope))) return first;
      break;
    case 'Promise.all':
    case 'Object.freeze':
      return first;
    case 'Object.assign':
      return args.map(asObject).reduce(spreadInto, emptyObject());
    case 'Object.values':
      if (first.kind !== 'object' || first.dynamicAt.length > 0) break;
      return { kind: 'array', items: [...first.properties.values()].map(({ value }) => value()) };
  }
  const callee = memberPath(node.callee).root.type === 'Identifier' ? evaluate(node.callee, scope) : undefined;
  const result = callee?.kind === 'function' ? invoke(callee, args) : undefined;
  if (result?.kind === 'object' || result?.kind === 'array' || result?.kind === 'string') return result;
  // Assume that the callee is a wrapper, which returns one of its arguments or a closure around it.
  const returnsClosure = result?.kind === 'function' && !args.includes(result);
  const parts = returnsClosure ? [result, ...args] : args;
  const guard: GuardCall = { kind: 'wrapper', names: [functionLabel(node.callee, scope)] };
  return { kind: 'call', parts, returnsClosure, position: positionOf(node, scope), name, guard };
}

/** Returns the original property for `book: shelf.Query.book`, which forwards a resolver and defines no new one. */
function forwardedProperty(key: string, expression: Node, scope: Scope): Property | undefined {
  const node = unwrap(expression);
  if (node.type !== 'MemberExpression') return undefined;
  const { keys } = memberPath(node);
  if (keys.length < 2 || keys.at(-1) !== key) return undefined;
  const owner = evaluateLazily(node.object, scope)();
  return owner.kind === 'object' ? owner.properties.get(key) : undefined;
}

function lazyPropertyValue(key: string, expression: Node, scope: Scope): LazyValue {
  return lazy(positionOf(expression, scope), () => {
    const value = evaluate(expression, scope);
    if (value.kind === 'function') value.key ??= key;
    return value;
  });
}

function evaluateObject(node: ObjectExpression, scope: Scope): ObjectValue {
  const object = emptyObject();
  for (const part of node.properties) {
    const position = positionOf(part, scope);
    if (part.type === 'SpreadElement') {
      spreadInto(object, asObject(evaluateLazily(part.argument, scope)()));
      continue;
    }
    const key = keyOf(part.key, part.computed, scope);
    if (key === undefined) markDynamic(object, position);
    else if (part.kind !== 'init') setProperty(object, key, { position, value: () => ({ kind: 'unknown', position }) });
    else {
      const forwarded = forwardedProperty(key, part.value, scope);
      setProperty(object, key, forwarded ?? { position, value: lazyPropertyValue(key, part.value, scope) });
    }
  }
  return object;
}

function importNamespace(source: Node, scope: Scope): Value | undefined {
  if (scope.parent) return importNamespace(source, scope.parent);
  return source.type === 'Literal' && typeof source.value === 'string' ? scope.importNamespace?.(source) : undefined;
}

export function evaluate(expression: Node, scope: Scope): Value {
  const node = unwrap(expression);
  const position = positionOf(node, scope);
  switch (node.type) {
    case 'Identifier':
      if (node.name === 'undefined' && !findBinding(node.name, scope)) return { kind: 'nothing' };
      return findBinding(node.name, scope)?.() ?? { kind: 'unknown', position };
    case 'Literal':
      if (typeof node.value === 'string') return { kind: 'string', text: node.value };
      return { kind: 'nothing', isTruthy: Boolean(node.value) };
    case 'TemplateLiteral':
      if (node.expressions.length > 0) return { kind: 'unknown', position };
      return { kind: 'string', text: node.quasis[0].value.cooked ?? '' };
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return { kind: 'function', node, scope, position };
    case 'ObjectExpression':
      return evaluateObject(node, scope);
    case 'ArrayExpression':
      return { kind: 'array', items: evaluateList(node.elements, scope) };
    case 'MemberExpression':
      return memberOf(evaluateLazily(node.object, scope)(), keyOf(node.property, node.computed, scope), position);
    case 'CallExpression':
      return evaluateCall(node, scope);
    case 'ImportExpression':
      return importNamespace(node.source, scope) ?? { kind: 'unknown', position };
    case 'AwaitExpression':
      return evaluate(node.argument, scope);
    default:
      return { kind: 'unknown', position };
  }
}
