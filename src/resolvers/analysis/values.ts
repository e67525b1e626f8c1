import type { ArrowFunctionExpression, Function as FunctionNode, StringLiteral } from 'oxc-parser';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { SourceFile, SourcePosition } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';

export type LazyValue = () => Value;

export interface Scope {
  file: SourceFile;
  bindings: Map<string, LazyValue>;
  parent?: Scope;
  /** Evaluates `import('./a.js')`. Only a file's outermost scope has it. */
  importNamespace?(source: StringLiteral): Value;
}

export interface Property {
  position: SourcePosition;
  value: LazyValue;
  /** The positions of dynamic code that may replace or extend this value. */
  overriddenAt?: readonly SourcePosition[];
  /** Earlier definitions of the same key, which this one overwrote. */
  replaced?: readonly Property[];
  /** True if the value passed through a function that could not be analyzed. It may be an option, not a resolver. */
  isUncertain?: boolean;
}

export interface ObjectValue {
  kind: 'object';
  properties: Map<string, Property>;
  /** The positions of dynamic code that may add keys. */
  dynamicAt: readonly SourcePosition[];
  failures: ImportFailure[];
  /** True if `createResolvers`, `mergeAxolotls` or `fromPlainResolvers` returned the object. */
  isResolverMap?: boolean;
}

export interface FunctionValue {
  kind: 'function';
  node: FunctionNode | ArrowFunctionExpression;
  scope: Scope;
  position: SourcePosition;
  /** The object key whose value is this function: `book` in `{ book: () => … }`. */
  key?: string;
  /** The result of `findStubChain`, once it has been called. Null if the function is not a stub. */
  stubChain?: FunctionValue[] | null;
}

/** An import of a missing file, a missing export, or a file with a syntax error. */
export interface ImportFailure {
  kind: 'failure';
  diagnostic: Diagnostic;
  /** `unresolved` means that a path alias matches no file, although a bundler may still resolve it. */
  cause: 'syntax' | 'missing' | 'unresolved';
  position: SourcePosition;
}

/** Describes a call that puts a guard around a resolver. */
export interface GuardCall {
  kind: 'middleware' | 'wrapper';
  /** The wrapper's name, or the name of each middleware in the order in which they run. */
  names: string[];
}

/** A call that was not fully evaluated. */
export interface CallValue {
  kind: 'call';
  /** The closure that the call returns, if `returnsClosure` is set, then the call's arguments. */
  parts: Value[];
  returnsClosure?: boolean;
  /** True if the call was given a whole map, and `parts` holds just the one resolver of this field. */
  wrapsInPlace?: boolean;
  position: SourcePosition;
  /** The callee's name, if it is a global or an import that cannot be followed. */
  name?: string;
  /** The guard that this call adds, if one of its arguments is a resolver. Undefined for dynamic code. */
  guard?: GuardCall;
}

/** What static analysis knows about an expression's value. */
export type Value =
  | ObjectValue
  | FunctionValue
  | ImportFailure
  | CallValue
  /** The resolvers that `mergeAxolotls` combines for one field. */
  | { kind: 'merged'; parts: Property[] }
  | { kind: 'array'; items: Value[] }
  | { kind: 'string'; text: string }
  /** `undefined`, `null`, a boolean or a number. */
  | { kind: 'nothing'; isTruthy?: boolean }
  /** `name` is the export or property that the value was read from. */
  | { kind: 'unknown'; position: SourcePosition; name?: string };

const MAX_NESTED_READS = 150;
let nestedReads = 0;

/** Memoizes `read`. The value is unknown if it depends on itself, or on a chain that could overflow the stack. */
export function lazy(position: SourcePosition, read: () => Value): LazyValue {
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

export function uniquePositions(...lists: (readonly SourcePosition[] | undefined)[]): SourcePosition[] {
  if (lists.every((positions) => !positions?.length)) return [];
  return [...new Set(lists.flatMap((positions) => positions ?? []))];
}

/** Records that the dynamic code at these positions may extend or change the object. */
export function markDynamic(object: ObjectValue, ...positions: SourcePosition[]): ObjectValue {
  object.dynamicAt = uniquePositions(object.dynamicAt, positions);
  for (const [key, property] of object.properties) {
    object.properties.set(key, { ...property, overriddenAt: uniquePositions(property.overriddenAt, positions) });
  }
  return object;
}

export function setProperty({ properties }: ObjectValue, key: string, property: Property): void {
  const previous = properties.get(key);
  if (!previous) return void properties.set(key, property);
  properties.set(key, {
    ...property,
    replaced: [...(previous.replaced ?? []), previous, ...(property.replaced ?? [])],
  });
}

/** Models `{ ...target, ...source }`, but mutates `target`. */
export function spreadInto(target: ObjectValue, source: ObjectValue): ObjectValue {
  if (source.dynamicAt.length > 0) markDynamic(target, ...source.dynamicAt);
  source.properties.forEach((property, key) => setProperty(target, key, property));
  target.failures.push(...source.failures);
  return target;
}

/** Merges the values of the properties. Identical values count once, as they do at run time. */
function mergedValue(all: readonly Property[]): Value {
  const parts = [...new Map(all.map((part) => [part.value(), part])).values()];
  return parts.length === 1 ? parts[0].value() : { kind: 'merged', parts };
}

/** Models `mergeAxolotls`: if several objects have the same key, all of their values are kept. */
export function mergeObjects(objects: readonly ObjectValue[]): ObjectValue {
  const groups = new Map<string, Property[]>();
  for (const { properties } of objects) {
    for (const [key, property] of properties) addTo(groups, key, property);
  }
  const dynamicObjects = objects.filter(({ dynamicAt }) => dynamicAt.length > 0);
  const properties = new Map<string, Property>();
  for (const [key, parts] of groups) {
    const [{ position, value }] = parts;
    properties.set(key, {
      position,
      value: parts.length === 1 ? value : lazy(position, () => mergedValue(parts)),
      overriddenAt: uniquePositions(
        ...parts.map((part) => part.overriddenAt),
        ...dynamicObjects.filter((object) => !object.properties.has(key)).map(({ dynamicAt }) => dynamicAt),
      ),
      replaced: parts.flatMap(({ replaced }) => replaced ?? []),
      isUncertain: parts.every(({ isUncertain }) => isUncertain),
    });
  }
  const dynamicAt = uniquePositions(...dynamicObjects.map((object) => object.dynamicAt));
  return { kind: 'object', properties, dynamicAt, failures: objects.flatMap(({ failures }) => failures) };
}

/** Copies a map and each type in it, so that later changes to one of the two do not show in the other. */
export function copyMap(map: ObjectValue): ObjectValue {
  const properties = new Map<string, Property>();
  for (const [type, property] of map.properties) {
    const fields = property.value();
    const copy = fields.kind === 'object' ? { ...fields, properties: new Map(fields.properties) } : fields;
    properties.set(type, { ...property, value: () => copy });
  }
  return { ...map, properties };
}

/** Returns a copy of the property in which every function is wrapped by the call at `position`. */
export function wrapProperty(property: Property, position: SourcePosition, guard?: GuardCall): Property {
  function wrap(value: Value): Value {
    if (value.kind === 'merged')
      return { ...value, parts: value.parts.map((part) => wrapProperty(part, position, guard)) };
    if (value.kind === 'function' || value.kind === 'call' || value.kind === 'unknown')
      return { kind: 'call', parts: [value], wrapsInPlace: true, position, guard };
    if (value.kind !== 'object') return value;
    const properties = [...value.properties].map(
      ([key, inner]) => [key, wrapProperty(inner, position, guard)] as const,
    );
    return { ...value, properties: new Map(properties) };
  }
  return { ...property, value: lazy(position, () => wrap(property.value())) };
}

/** Models a call such as `withLogging(resolvers)`, which is assumed to keep the given resolvers and may add more. */
function wrappedObject({ parts, position, guard }: CallValue): ObjectValue {
  const given = parts.filter(({ kind }) => kind === 'object' || kind === 'call' || kind === 'failure').map(asObject);
  const merged = mergeObjects(given);
  const areMaps = given.every(({ isResolverMap }) => isResolverMap);
  for (const [key, property] of merged.properties) {
    merged.properties.set(key, {
      ...wrapProperty(property, position, guard),
      isUncertain: property.isUncertain || !areMaps,
    });
  }
  const isResolverMap = given.some((object) => object.isResolverMap);
  return markDynamic({ ...merged, dynamicAt: [], isResolverMap }, position);
}

export function asObject(value: Value): ObjectValue {
  switch (value.kind) {
    case 'object':
      return value;
    case 'merged':
      return mergeObjects(value.parts.map((part) => asObject(part.value())));
    case 'call':
      return wrappedObject(value);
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
    const overriddenAt = property.overriddenAt?.[0];
    return overriddenAt
      ? { kind: 'call', parts: [property.value()], wrapsInPlace: true, position: overriddenAt }
      : property.value();
  }
  if (dynamicAt.length > 0) return { kind: 'unknown', position: dynamicAt[0], name: key };
  return failures[0] ?? { kind: 'nothing' };
}
