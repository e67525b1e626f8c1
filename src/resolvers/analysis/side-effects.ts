import type { AssignmentExpression, CallExpression, Node } from 'oxc-parser';
import { memberPath, unwrap, walk, type SourceFile } from '../../typescript/source-file.js';
import { cachedWeakly } from '../../utils/cached.js';
import { calleeName, evaluate, evaluateLazily, functionLabel, positionOf } from './evaluate.js';
import type { Coordinate } from './resolver-map.js';
import {
  asObject,
  markDynamic,
  setProperty,
  spreadInto,
  wrapProperty,
  type GuardCall,
  type ObjectValue,
  type Scope,
  type Value,
} from './values.js';

type PathTarget = { object: ObjectValue; rest: (string | undefined)[] };

/** Functions that are known not to add resolvers to their arguments. */
const NON_MUTATING_CALLEE = /^(applyMiddleware|console\..*|Object\.(freeze|keys|values|entries))$/;

/** Follows a path like `a.b.c` through known objects. Returns the last object and the keys not followed. */
function followPath(node: Node, scope: Scope, keysToLeave: number): PathTarget | undefined {
  const { root, keys } = memberPath(node);
  const start = root.type === 'Identifier' ? scope.bindings.get(root.name)?.() : undefined;
  if (start?.kind !== 'object') return undefined;
  let value: ObjectValue = start;
  while (keys.length > keysToLeave && keys[0] !== undefined) {
    const next: Value | undefined = value.properties.get(keys[0])?.value();
    if (next?.kind !== 'object') break;
    value = next;
    keys.shift();
  }
  return { object: value, rest: keys };
}

function applyAssignment(node: AssignmentExpression, unconditional: boolean, scope: Scope): void {
  const position = positionOf(node, scope);
  const { object, rest } = followPath(node.left, scope, 1) ?? {};
  if (!object || !rest?.length) return;
  const [key] = rest;
  if (!unconditional || node.operator !== '=' || key === undefined || rest.length > 1)
    return void markDynamic(object, position);
  // Evaluate before assigning, because the right side may use the old value: `Query.me = guard(Query.me)`.
  const value = evaluateLazily(node.right, scope)();
  setProperty(object, key, { position, value: () => value });
}

/** The third argument of `applyMiddleware`. */
export interface FieldSelection {
  fields: Coordinate[];
  /** True if dynamic code may select more fields, or fewer. */
  isDynamic: boolean;
  /** True if dynamic code may select any field of the type. */
  isDynamicFor(type: string): boolean;
}

export function readSelection(node: Node, scope: Scope): FieldSelection {
  const types = asObject(evaluate(node, scope));
  const selection = new Map([...types.properties].map(([type, { value }]) => [type, asObject(value())]));
  const entries = [...selection].flatMap(([type, { properties }]) =>
    [...properties].map(([field, { value }]) => ({ type, field, flag: value() })),
  );
  const isDynamicFor = (type: string): boolean => (selection.get(type) ?? types).dynamicAt.length > 0;
  return {
    fields: entries.filter(({ flag }) => flag.kind !== 'nothing' || flag.isTruthy),
    isDynamic:
      types.dynamicAt.length > 0 ||
      [...selection.keys()].some(isDynamicFor) ||
      entries.some(({ flag }) => flag.kind !== 'nothing'),
    isDynamicFor,
  };
}

/** Describes the middleware of an `applyMiddleware` call. The last one in the list runs first. */
export function middlewareOf({ arguments: [, list] }: CallExpression, scope: Scope): GuardCall {
  const items = list.type === 'ArrayExpression' ? list.elements.filter((item) => item !== null) : [list];
  return { kind: 'middleware', names: items.map((item) => functionLabel(item, scope)).reverse() };
}

/** Models `applyMiddleware(resolvers, middleware, { Query: { me: true } })`, which wraps resolvers but adds none. */
function applyMiddleware(node: CallExpression, scope: Scope): void {
  const [target, , selection] = node.arguments;
  const map = target && selection && followPath(target, scope, 0);
  if (!map || map.rest.length > 0) return;
  for (const { type, field } of readSelection(selection, scope).fields) {
    const owner = map.object.properties.get(type);
    if (!owner) continue;
    const fields = asObject(owner.value());
    const resolver = fields.properties.get(field);
    if (resolver)
      fields.properties.set(field, wrapProperty(resolver, positionOf(node, scope), middlewareOf(node, scope)));
    map.object.properties.set(type, { ...owner, value: () => fields });
  }
}

function applyCall(node: CallExpression, unconditional: boolean, scope: Scope, imported: ReadonlySet<string>): void {
  const name = calleeName(node, scope) ?? '';
  const position = positionOf(node, scope);
  if (name === 'Object.assign' && node.arguments.length > 0) {
    const [target, ...sources] = node.arguments;
    const { object, rest } = followPath(target, scope, 0) ?? {};
    if (object && unconditional && rest?.length === 0)
      for (const source of sources) spreadInto(object, asObject(evaluate(source, scope)));
    else if (object) markDynamic(object, position);
  } else if (!NON_MUTATING_CALLEE.test(name)) {
    // A function may add resolvers to an object that this file created. An imported object is assumed to be only read.
    const isLocal = (arg: Node): boolean => !imported.has((memberPath(arg).root as { name?: string }).name ?? '');
    const localArguments = node.arguments.filter(isLocal);
    for (const { object, rest } of localArguments.flatMap((argument) => followPath(argument, scope, 0) ?? [])) {
      if (rest.length === 0) markDynamic(object, position);
    }
  }
}

/** Returns the calls in a statement such as `a()`, `await a()` or `flag && a()`. */
function callsWithUnusedResult(expression: Node): CallExpression[] {
  const node = unwrap(expression);
  if (node.type === 'AwaitExpression') return callsWithUnusedResult(node.argument);
  if (node.type === 'LogicalExpression') return callsWithUnusedResult(node.right);
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(callsWithUnusedResult);
  return node.type === 'CallExpression' ? [node] : [];
}

/** Returns a file's assignments, and the calls whose result is unused, in source order. */
const findEffects = cachedWeakly(({ body }: SourceFile) => {
  const found: (AssignmentExpression | CallExpression)[] = [];
  walk(body, (node) => {
    if (node.type === 'AssignmentExpression') found.push(node);
    else if (node.type === 'ExpressionStatement') {
      found.push(...callsWithUnusedResult(node.expression));
    }
    return node.type !== 'ImportDeclaration';
  });
  return found;
});

/**
 * Applies a file's assignments and mutating calls to its objects. A top-level statement is certain to run once, so it
 * is applied exactly. A statement in a loop, a branch or a function only flags the object as dynamic.
 * @param runUpTo runs the rest of the file up to an offset. Without it, the order of the file's statements is not
 * followed. Middleware is then left out, because its effect depends on that order.
 */
export function applySideEffects(
  scope: Scope,
  imported: ReadonlySet<string>,
  runUpTo?: (offset: number) => void,
): void {
  const { body } = scope.file;
  const topLevel = new Set(
    body.flatMap((node) => (node.type === 'ExpressionStatement' ? unwrap(node.expression) : [])),
  );
  const effects: (AssignmentExpression | CallExpression)[] = [];
  const startsAtBinding = (node: Node): boolean => {
    const { root } = memberPath(node);
    return root.type === 'Identifier' && scope.bindings.has(root.name);
  };

  for (const node of findEffects(scope.file)) {
    if (node.type === 'CallExpression') {
      if (node.arguments.some(startsAtBinding)) effects.push(node);
    } else if (startsAtBinding(node.left)) {
      if (node.left.type !== 'Identifier') effects.push(node);
      else scope.bindings.set(node.left.name, () => ({ kind: 'unknown', position: positionOf(node, scope) }));
    }
  }
  for (const node of effects) {
    runUpTo?.(node.start);
    if (node.type === 'AssignmentExpression') applyAssignment(node, topLevel.has(node), scope);
    else if (runUpTo && calleeName(node, scope) === 'applyMiddleware') applyMiddleware(node, scope);
    else applyCall(node, topLevel.has(node), scope, imported);
  }
}
