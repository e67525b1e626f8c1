import type { AssignmentExpression, CallExpression, Node } from 'oxc-parser';
import { memberPath, unwrap, walk, type SourceFile } from '../../typescript/source-file.js';
import { cachedWeakly } from '../../utils/cached.js';
import { calleeName, evaluate, later, siteOf } from './evaluate.js';
import {
  asObject,
  markDynamic,
  setProperty,
  spreadInto,
  wrapProperty,
  type ObjectValue,
  type Scope,
  type Value,
} from './values.js';

/** Calls that are known to add no resolver to what they are given. */
const HARMLESS = /^(console\..*|Object\.(freeze|keys|values|entries))$/;

/** The object that a path leads to, as far as it can be followed, and the keys that were left over. */
function reach(
  node: Node,
  scope: Scope,
  spare: number,
): { object: ObjectValue; rest: (string | undefined)[] } | undefined {
  const { root, keys } = memberPath(node);
  const start = root.type === 'Identifier' ? scope.bindings.get(root.name)?.() : undefined;
  if (start?.kind !== 'object') return undefined;
  let value: ObjectValue = start;
  while (keys.length > spare && keys[0] !== undefined) {
    const next: Value | undefined = value.properties.get(keys[0])?.value();
    if (next?.kind !== 'object') break;
    value = next;
    keys.shift();
  }
  return { object: value, rest: keys };
}

function assign(node: AssignmentExpression, certain: boolean, scope: Scope): void {
  const position = siteOf(node, scope);
  const { object, rest } = reach(node.left, scope, 1) ?? {};
  if (!object || !rest?.length) return;
  const [key] = rest;
  if (!certain || node.operator !== '=' || key === undefined || rest.length > 1)
    return void markDynamic(object, position);
  // Read now: the right side may use the value that it replaces, as in `Query.me = guard(Query.me)`.
  const value = later(node.right, scope)();
  setProperty(object, key, { position, value: () => value });
}

/** `applyMiddleware(resolvers, middleware, { Query: { me: true } })` wraps in place, and adds no resolver. */
function applyMiddleware(node: CallExpression, scope: Scope): void {
  const [target, , choice] = node.arguments;
  const map = target && choice && reach(target, scope, 0);
  if (!map || map.rest.length > 0) return;
  for (const [type, chosen] of asObject(evaluate(choice, scope)).properties) {
    const owner = map.object.properties.get(type);
    if (!owner) continue;
    const fields = asObject(owner.value());
    for (const field of asObject(chosen.value()).properties.keys()) {
      const resolver = fields.properties.get(field);
      if (resolver) fields.properties.set(field, wrapProperty(resolver, siteOf(node, scope)));
    }
    map.object.properties.set(type, { ...owner, value: () => fields });
  }
}

function call(node: CallExpression, certain: boolean, scope: Scope, imported: ReadonlySet<string>): void {
  const name = calleeName(node, scope) ?? '';
  const position = siteOf(node, scope);
  if (name === 'applyMiddleware') applyMiddleware(node, scope);
  else if (name === 'Object.assign' && node.arguments.length > 0) {
    const [target, ...sources] = node.arguments;
    const { object, rest } = reach(target, scope, 0) ?? {};
    if (object && certain && rest?.length === 0)
      for (const source of sources) spreadInto(object, asObject(evaluate(source, scope)));
    else if (object) markDynamic(object, position);
  } else if (!HARMLESS.test(name)) {
    // A file that hands its own object to a function may be having it filled. One that imports it is just using it.
    const own = node.arguments.filter(
      (argument) => !imported.has((memberPath(argument).root as { name?: string }).name ?? ''),
    );
    for (const { object, rest } of own.flatMap((argument) => reach(argument, scope, 0) ?? [])) {
      if (rest.length === 0) markDynamic(object, position);
    }
  }
}

/** Each assignment, and each call that is made for its effect, in source order. */
const statementsIn = cachedWeakly(({ body }: SourceFile) => {
  const found: (AssignmentExpression | CallExpression)[] = [];
  walk(body, (node) => {
    if (node.type === 'AssignmentExpression') found.push(node);
    else if (node.type === 'ExpressionStatement') {
      const inner = unwrap(node.expression.type === 'AwaitExpression' ? node.expression.argument : node.expression);
      if (inner.type === 'CallExpression') found.push(inner);
    }
    return node.type !== 'ImportDeclaration';
  });
  return found;
});

/**
 * Applies what a file does to its objects after making them. A plain statement at the top level is certain to run once;
 * anything in a loop, a branch or a function only shows that the object cannot be fully known.
 */
export function applyEffects(scope: Scope, imported: ReadonlySet<string>): void {
  const { body } = scope.file;
  const certain = new Set(body.flatMap((node) => (node.type === 'ExpressionStatement' ? unwrap(node.expression) : [])));
  const effects: (AssignmentExpression | CallExpression)[] = [];
  const namesBinding = (node: Node): boolean => {
    const { root } = memberPath(node);
    return root.type === 'Identifier' && scope.bindings.has(root.name);
  };

  for (const node of statementsIn(scope.file)) {
    if (node.type === 'CallExpression') {
      if (node.arguments.some(namesBinding)) effects.push(node);
    } else if (namesBinding(node.left)) {
      if (node.left.type !== 'Identifier') effects.push(node);
      else scope.bindings.set(node.left.name, () => ({ kind: 'unknown', position: siteOf(node, scope) }));
    }
  }
  for (const node of effects) {
    if (node.type === 'AssignmentExpression') assign(node, certain.has(node), scope);
    else call(node, certain.has(node), scope, imported);
  }
}
