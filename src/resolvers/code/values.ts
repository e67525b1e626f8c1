import type { ArrowFunctionExpression, Function as FunctionNode } from 'oxc-parser';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { CodeFile, Site } from '../../parser/code-file.js';
import { addTo } from '../../lists.js';

export type Lazy = () => Value;

export interface Scope {
  file: CodeFile;
  bindings: Map<string, Lazy>;
  parent?: Scope;
}

export interface Property {
  site: Site;
  value: Lazy;
  /** Computed code that may replace or add to this value. */
  overriddenAt?: Site;
  /** It went through a function that could not be read, so it may be an option and not a resolver. */
  doubtful?: boolean;
}

export interface ObjectValue {
  kind: 'object';
  properties: Map<string, Property>;
  /** Computed code that may add keys. */
  openAt?: Site;
  failures: Failure[];
  /** It came out of `createResolvers` or `mergeAxolotls`. */
  isResolverMap?: boolean;
}

export interface FunctionValue {
  kind: 'function';
  node: FunctionNode | ArrowFunctionExpression;
  scope: Scope;
  site: Site;
}

/** An import of something that is not there, or of a file with a syntax error. */
export interface Failure {
  kind: 'failure';
  diagnostic: Diagnostic;
  isSyntax: boolean;
}

/** What can be known of an expression without running it. */
export type Value =
  | ObjectValue
  | FunctionValue
  | Failure
  /** A call that could not be followed to its end, with what went in and what is known to come out. */
  | { kind: 'call'; parts: Value[]; site: Site }
  /** The resolvers that `mergeAxolotls` joins for one field. */
  | { kind: 'merged'; parts: Property[] }
  | { kind: 'array'; items: Value[] }
  | { kind: 'string'; text: string }
  | { kind: 'nothing' }
  /** `name` is the export or property that it was read from. */
  | { kind: 'unknown'; site: Site; name?: string };

const MAX_NESTED_READS = 150;
let nestedReads = 0;

/** Reads a value once. One that is defined by itself, or by a chain too long for the stack, is unknown. */
export function lazy(site: Site, read: () => Value): Lazy {
  let value: Value | undefined;
  let reading = false;
  return () => {
    if (value) return value;
    if (reading || nestedReads > MAX_NESTED_READS) return { kind: 'unknown', site };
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
  return { kind: 'object', properties: new Map(), failures: [] };
}

/** Notes that computed code at `site` may add to or change the object. */
export function openUp(object: ObjectValue, site: Site): ObjectValue {
  object.openAt ??= site;
  for (const [key, property] of object.properties) {
    if (!property.overriddenAt) object.properties.set(key, { ...property, overriddenAt: site });
  }
  return object;
}

/** What `{ ...target, ...source }` does. */
export function spreadInto(target: ObjectValue, source: ObjectValue): ObjectValue {
  if (source.openAt) openUp(target, source.openAt);
  source.properties.forEach((property, key) => target.properties.set(key, property));
  target.failures.push(...source.failures);
  return target;
}

/** What `mergeAxolotls` does: a key that several objects have keeps all of their values. */
export function mergeObjects(objects: readonly ObjectValue[]): ObjectValue {
  const groups = new Map<string, Property[]>();
  for (const { properties } of objects) {
    for (const [key, property] of properties) addTo(groups, key, property);
  }
  const open = objects.filter(({ openAt }) => openAt);
  const properties = new Map<string, Property>();
  for (const [key, parts] of groups) {
    const overriddenAt =
      parts.find((part) => part.overriddenAt)?.overriddenAt ??
      open.find((object) => !object.properties.has(key))?.openAt;
    const value: Lazy = parts.length === 1 ? parts[0].value : () => ({ kind: 'merged', parts });
    properties.set(key, {
      site: parts[0].site,
      value,
      overriddenAt,
      doubtful: parts.every(({ doubtful }) => doubtful),
    });
  }
  return { kind: 'object', properties, openAt: open[0]?.openAt, failures: objects.flatMap(({ failures }) => failures) };
}

/** A wrapper such as `withLogging(resolvers)` is taken to keep what it is given, and perhaps to add more. */
function wrappedObject(parts: readonly Value[], site: Site): ObjectValue {
  const given = parts.filter(({ kind }) => kind === 'object' || kind === 'call' || kind === 'failure').map(asObject);
  const merged = mergeObjects(given);
  if (!given.every(({ isResolverMap }) => isResolverMap))
    merged.properties.forEach((property) => (property.doubtful = true));
  return openUp({ ...merged, openAt: site, isResolverMap: given.some(({ isResolverMap }) => isResolverMap) }, site);
}

export function asObject(value: Value): ObjectValue {
  switch (value.kind) {
    case 'object':
      return value;
    case 'merged':
      return mergeObjects(value.parts.map((part) => asObject(part.value())));
    case 'call':
      return wrappedObject(value.parts, value.site);
    case 'failure':
      return { ...emptyObject(), failures: [value] };
    case 'unknown':
    case 'function':
      return { ...emptyObject(), openAt: value.site };
    default:
      return emptyObject();
  }
}

export function memberOf(value: Value, key: string | undefined, site: Site): Value {
  if (value.kind === 'failure') return value;
  if (key === undefined || value.kind === 'string' || value.kind === 'array') return { kind: 'unknown', site };
  const { properties, openAt, failures } = asObject(value);
  const property = properties.get(key);
  if (property) {
    const { overriddenAt } = property;
    return overriddenAt ? { kind: 'call', parts: [property.value()], site: overriddenAt } : property.value();
  }
  return openAt ? { kind: 'unknown', site: openAt, name: key } : (failures[0] ?? { kind: 'nothing' });
}
