import type { ArrowFunctionExpression, Function as FunctionNode } from 'oxc-parser';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { SourceFile, SourcePosition } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';

export type Lazy = () => Value;

export interface Scope {
  file: SourceFile;
  bindings: Map<string, Lazy>;
  parent?: Scope;
}

export interface Property {
  position: SourcePosition;
  value: Lazy;
  /** Computed code that may replace or add to this value. */
  overriddenAt?: readonly SourcePosition[];
  /** What the key held before this spread or key took its place. */
  replaced?: readonly Property[];
  /** It went through a function that could not be read, so it may be an option and not a resolver. */
  isUncertain?: boolean;
}

export interface ObjectValue {
  kind: 'object';
  properties: Map<string, Property>;
  /** Computed code that may add keys. */
  dynamicAt: readonly SourcePosition[];
  failures: Failure[];
  /** It came out of `createResolvers` or `mergeAxolotls`. */
  isResolverMap?: boolean;
}

export interface FunctionValue {
  kind: 'function';
  node: FunctionNode | ArrowFunctionExpression;
  scope: Scope;
  position: SourcePosition;
  /** The key that it is written under. */
  key?: string;
}

/** An import of something that is not there, or of a file with a syntax error. */
export interface Failure {
  kind: 'failure';
  diagnostic: Diagnostic;
  /** `unresolved`: an alias that leads to no file here, though a bundler may know it. */
  cause: 'syntax' | 'missing' | 'unresolved';
  position: SourcePosition;
}

/** What can be known of an expression without running it. */
export type Value =
  | ObjectValue
  | FunctionValue
  | Failure
  /** A call that could not be followed to its end, with what went in and what is known to come out. */
  | { kind: 'call'; parts: Value[]; position: SourcePosition; name?: string }
  /** The resolvers that `mergeAxolotls` joins for one field. */
  | { kind: 'merged'; parts: Property[] }
  | { kind: 'array'; items: Value[] }
  | { kind: 'string'; text: string }
  | { kind: 'nothing' }
  /** `name` is the export or property that it was read from. */
  | { kind: 'unknown'; position: SourcePosition; name?: string };

const MAX_NESTED_READS = 150;
let nestedReads = 0;

/** Reads a value once. One that is defined by itself, or by a chain too long for the stack, is unknown. */
export function lazy(position: SourcePosition, read: () => Value): Lazy {
  let value: Value | undefined;
  let reading = false;
  return () => {
    if (value) return value;
    if (reading || nestedReads > MAX_NESTED_READS) return { kind: 'unknown', position };
    reading = true;
    nestedReads++;
    try {
      return (value = read());
    } finally {
      reading = false;
      nestedReads--;
    }
  };
}

export function emptyObject(): ObjectValue {
  return { kind: 'object', properties: new Map(), dynamicAt: [], failures: [] };
}

export function joined(...lists: (readonly SourcePosition[] | undefined)[]): SourcePosition[] {
  return [...new Set(lists.flatMap((positions) => positions ?? []))];
}

/** Notes that the computed code at these sites may add to or change the object. */
export function markDynamic(object: ObjectValue, ...positions: SourcePosition[]): ObjectValue {
  object.dynamicAt = joined(object.dynamicAt, positions);
  for (const [key, property] of object.properties) {
    object.properties.set(key, { ...property, overriddenAt: joined(property.overriddenAt, positions) });
  }
  return object;
}

export function setProperty({ properties }: ObjectValue, key: string, property: Property): void {
  const former = properties.get(key);
  if (!former) return void properties.set(key, property);
  properties.set(key, { ...property, replaced: [...(former.replaced ?? []), former, ...(property.replaced ?? [])] });
}

/** What `{ ...target, ...source }` does. */
export function spreadInto(target: ObjectValue, source: ObjectValue): ObjectValue {
  if (source.dynamicAt.length > 0) markDynamic(target, ...source.dynamicAt);
  source.properties.forEach((property, key) => setProperty(target, key, property));
  target.failures.push(...source.failures);
  return target;
}

/** The very same value counts once, as it does in the runtime. */
function mergedValue(all: readonly Property[]): Value {
  const parts = [...new Map(all.map((part) => [part.value(), part])).values()];
  return parts.length === 1 ? parts[0].value() : { kind: 'merged', parts };
}

/** What `mergeAxolotls` does: a key that several objects have keeps all of their values. */
export function mergeObjects(objects: readonly ObjectValue[]): ObjectValue {
  const groups = new Map<string, Property[]>();
  for (const { properties } of objects) {
    for (const [key, property] of properties) addTo(groups, key, property);
  }
  const open = objects.filter(({ dynamicAt }) => dynamicAt.length > 0);
  const properties = new Map<string, Property>();
  for (const [key, parts] of groups) {
    const [{ position, value }] = parts;
    properties.set(key, {
      position,
      value: parts.length === 1 ? value : lazy(position, () => mergedValue(parts)),
      overriddenAt: joined(
        ...parts.map((part) => part.overriddenAt),
        ...open.filter((object) => !object.properties.has(key)).map(({ dynamicAt }) => dynamicAt),
      ),
      replaced: parts.flatMap(({ replaced }) => replaced ?? []),
      isUncertain: parts.every(({ isUncertain }) => isUncertain),
    });
  }
  const dynamicAt = joined(...open.map((object) => object.dynamicAt));
  return { kind: 'object', properties, dynamicAt, failures: objects.flatMap(({ failures }) => failures) };
}

/** The property with the wrapper at `site` around every function in it. */
export function wrapProperty(property: Property, position: SourcePosition): Property {
  function wrap(value: Value): Value {
    if (value.kind === 'merged') return { ...value, parts: value.parts.map((part) => wrapProperty(part, position)) };
    if (value.kind === 'function' || value.kind === 'call' || value.kind === 'unknown')
      return { kind: 'call', parts: [value], position };
    if (value.kind !== 'object') return value;
    const properties = [...value.properties].map(([key, inner]) => [key, wrapProperty(inner, position)] as const);
    return { ...value, properties: new Map(properties) };
  }
  return { ...property, value: lazy(position, () => wrap(property.value())) };
}

/** A wrapper such as `withLogging(resolvers)` is taken to keep what it is given, and perhaps to add more. */
function wrappedObject(parts: readonly Value[], position: SourcePosition): ObjectValue {
  const given = parts.filter(({ kind }) => kind === 'object' || kind === 'call' || kind === 'failure').map(asObject);
  const merged = mergeObjects(given);
  const areMaps = given.every(({ isResolverMap }) => isResolverMap);
  for (const [key, property] of merged.properties) {
    merged.properties.set(key, { ...wrapProperty(property, position), isUncertain: property.isUncertain || !areMaps });
  }
  return markDynamic(
    { ...merged, dynamicAt: [], isResolverMap: given.some(({ isResolverMap }) => isResolverMap) },
    position,
  );
}

export function asObject(value: Value): ObjectValue {
  switch (value.kind) {
    case 'object':
      return value;
    case 'merged':
      return mergeObjects(value.parts.map((part) => asObject(part.value())));
    case 'call':
      return wrappedObject(value.parts, value.position);
    case 'failure':
      return { ...emptyObject(), failures: [value], dynamicAt: value.cause === 'unresolved' ? [value.position] : [] };
    case 'unknown':
    case 'function':
      return { ...emptyObject(), dynamicAt: [value.position] };
    default:
      return emptyObject();
  }
}

export function memberOf(value: Value, key: string | undefined, position: SourcePosition): Value {
  if (value.kind === 'failure') return value;
  if (key === undefined || value.kind === 'string' || value.kind === 'array') return { kind: 'unknown', position };
  const { properties, dynamicAt, failures } = asObject(value);
  const property = properties.get(key);
  if (property) {
    const computed = property.overriddenAt?.[0];
    return computed ? { kind: 'call', parts: [property.value()], position: computed } : property.value();
  }
  return dynamicAt.length > 0
    ? { kind: 'unknown', position: dynamicAt[0], name: key }
    : (failures[0] ?? { kind: 'nothing' });
}
