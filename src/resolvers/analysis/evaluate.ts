import type { CallExpression, Node, ObjectExpression } from 'oxc-parser';
import { memberPath, unwrap, writtenName, type SourcePosition } from '../../typescript/source-file.js';
import {
  asObject,
  emptyObject,
  lazy,
  markDynamic,
  memberOf,
  mergeObjects,
  setProperty,
  spreadInto,
  type FunctionValue,
  type Lazy,
  type ObjectValue,
  type Property,
  type Scope,
  type Value,
} from './values.js';

/** Recursion in the user's helpers, or helpers that fan out, must not take this with them. */
const MAX_CALL_DEPTH = 6;
let callDepth = 0;

export const siteOf = (node: Node, { file }: Scope): SourcePosition => ({ file, start: node.start });

export const later = (node: Node, scope: Scope): Lazy => lazy(siteOf(node, scope), () => evaluate(node, scope));

export function lookUp(name: string, scope: Scope | undefined): Lazy | undefined {
  return scope && (scope.bindings.get(name) ?? lookUp(name, scope.parent));
}

function keyOf(key: Node, computed: boolean, scope: Scope): string | undefined {
  if (!computed) return writtenName(key);
  const value = evaluate(key, scope);
  return value.kind === 'string' ? value.text : undefined;
}

/** Binds the names in a pattern such as `{ Query, Mutation: writes }` to their parts of `value`. */
function bind(pattern: Node | null, value: Lazy, scope: Scope): void {
  if (!pattern) return;
  const position = siteOf(pattern, scope);
  const unknown: Lazy = () => ({ kind: 'unknown', position });
  if (pattern.type === 'Identifier') scope.bindings.set(pattern.name, value);
  else if (pattern.type === 'AssignmentPattern') {
    bind(
      pattern.left,
      lazy(position, () => (value().kind === 'nothing' ? evaluate(pattern.right, scope) : value())),
      scope,
    );
  } else if (pattern.type === 'RestElement') bind(pattern.argument, unknown, scope);
  else if (pattern.type === 'ArrayPattern') for (const element of pattern.elements) bind(element, unknown, scope);
  else if (pattern.type === 'ObjectPattern') {
    for (const part of pattern.properties) {
      if (part.type === 'RestElement') bind(part, unknown, scope);
      else
        bind(
          part.value,
          lazy(position, () => memberOf(value(), keyOf(part.key, part.computed, scope), position)),
          scope,
        );
    }
  }
}

/** Adds what a statement declares to the scope, and says whether it was a declaration. */
export function declare(node: Node, scope: Scope): boolean {
  if (node.type === 'VariableDeclaration') {
    for (const { id, init } of node.declarations) bind(id, later(init ?? node, scope), scope);
  } else if (
    node.type === 'FunctionDeclaration' ||
    node.type === 'ClassDeclaration' ||
    node.type === 'TSEnumDeclaration'
  ) {
    bind(node.id, later(node, scope), scope);
  } else return node.type === 'TSTypeAliasDeclaration' || node.type === 'TSInterfaceDeclaration';
  return true;
}

/** The scope inside a function, in which the parameters that `args` does not cover are `absent`. */
export function enter({ node, scope: parent }: FunctionValue, args: readonly Value[], absent: Value): Scope {
  const scope: Scope = { file: parent.file, bindings: new Map(), parent };
  node.params.forEach((parameter, index) => {
    if (parameter.type === 'RestElement')
      bind(parameter.argument, () => ({ kind: 'array', items: args.slice(index) }), scope);
    else bind(parameter, () => args[index] ?? absent, scope);
  });
  return scope;
}

/** Follows a function that only declares things and returns. */
function invoke(callee: FunctionValue, args: readonly Value[]): Value | undefined {
  const { body, generator } = callee.node;
  if (!body || generator || callDepth >= MAX_CALL_DEPTH) return undefined;
  const scope = enter(callee, args, { kind: 'nothing' });
  let result: Node | null = body;
  if (body.type === 'BlockStatement') {
    const last = body.body.at(-1);
    if (last?.type !== 'ReturnStatement' || !body.body.slice(0, -1).every((node) => declare(node, scope)))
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
    if (node.type !== 'SpreadElement') return later(node, scope)();
    const spread = evaluate(node.argument, scope);
    return spread.kind === 'array' ? spread.items : { kind: 'unknown', position: siteOf(node, scope) };
  });
}

/** `Object.assign` for a call of that, else the export or property that the callee was read from. */
export function calleeName(node: CallExpression, scope: Scope): string | undefined {
  const { root, keys } = memberPath(node.callee);
  if (root.type === 'Identifier' && !lookUp(root.name, scope)) return [root.name, ...keys].join('.');
  if (keys.at(-1) === 'createResolvers') return 'createResolvers';
  const callee = later(node.callee, scope)();
  return callee.kind === 'unknown' ? callee.name : undefined;
}

/** Maps joined type by type, where the last resolver of a field wins. */
function overlay(maps: readonly ObjectValue[]): ObjectValue {
  const joined = mergeObjects(maps);
  for (const [type, property] of joined.properties) {
    const value = property.value();
    if (value.kind !== 'merged') continue;
    const fields = value.parts.map((part) => asObject(part.value())).reduce(spreadInto, emptyObject());
    joined.properties.set(type, { ...property, value: () => fields });
  }
  return joined;
}

function evaluateCall(node: CallExpression, scope: Scope): Value {
  const args = evaluateList(node.arguments, scope);
  const [first = { kind: 'nothing' }] = args;
  const name = calleeName(node, scope);
  switch (name) {
    case 'fromPlainResolvers':
      return {
        ...overlay(first.kind === 'array' ? first.items.map(asObject) : [asObject(first)]),
        isResolverMap: true,
      };
    case 'createResolvers':
      return Object.assign(asObject(first), { isResolverMap: true });
    case 'mergeAxolotls':
      return { ...mergeObjects(args.map(asObject)), isResolverMap: true };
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
  // A function that hands back what it was given, or a closure around it.
  const parts = result?.kind === 'function' && !args.includes(result) ? [result, ...args] : args;
  return { kind: 'call', parts, position: siteOf(node, scope), name };
}

/** `book: shelf.Query.book` defines nothing. It passes one resolver on, as a spread passes on all. */
function passedOn(key: string, written: Node, scope: Scope): Property | undefined {
  const node = unwrap(written);
  if (node.type !== 'MemberExpression') return undefined;
  const { keys } = memberPath(node);
  if (keys.length < 2 || keys.at(-1) !== key) return undefined;
  const owner = later(node.object, scope)();
  return owner.kind === 'object' ? owner.properties.get(key) : undefined;
}

function valueUnder(key: string, written: Node, scope: Scope): Lazy {
  return lazy(siteOf(written, scope), () => {
    const value = evaluate(written, scope);
    if (value.kind === 'function') value.key ??= key;
    return value;
  });
}

function evaluateObject(node: ObjectExpression, scope: Scope): ObjectValue {
  const object = emptyObject();
  for (const part of node.properties) {
    const position = siteOf(part, scope);
    if (part.type === 'SpreadElement') {
      spreadInto(object, asObject(later(part.argument, scope)()));
      continue;
    }
    const key = keyOf(part.key, part.computed, scope);
    if (key === undefined) markDynamic(object, position);
    else if (part.kind !== 'init') setProperty(object, key, { position, value: () => ({ kind: 'unknown', position }) });
    else
      setProperty(
        object,
        key,
        passedOn(key, part.value, scope) ?? { position, value: valueUnder(key, part.value, scope) },
      );
  }
  return object;
}

export function evaluate(written: Node, scope: Scope): Value {
  const node = unwrap(written);
  const position = siteOf(node, scope);
  switch (node.type) {
    case 'Identifier':
      return (
        lookUp(node.name, scope)?.() ??
        (node.name === 'undefined' ? { kind: 'nothing' } : { kind: 'unknown', position })
      );
    case 'Literal':
      return typeof node.value === 'string' ? { kind: 'string', text: node.value } : { kind: 'nothing' };
    case 'TemplateLiteral':
      return node.expressions.length === 0
        ? { kind: 'string', text: node.quasis[0].value.cooked ?? '' }
        : { kind: 'unknown', position };
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return { kind: 'function', node, scope, position };
    case 'ObjectExpression':
      return evaluateObject(node, scope);
    case 'ArrayExpression':
      return { kind: 'array', items: evaluateList(node.elements, scope) };
    case 'MemberExpression':
      return memberOf(later(node.object, scope)(), keyOf(node.property, node.computed, scope), position);
    case 'CallExpression':
      return evaluateCall(node, scope);
    case 'AwaitExpression':
      return evaluate(node.argument, scope);
    default:
      return { kind: 'unknown', position };
  }
}
