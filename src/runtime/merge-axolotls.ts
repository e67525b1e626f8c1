import { resolverEntries } from './class-resolvers.js';
import { recordCopy } from './map-copies.js';
import { isPlainObject, prototypeChain } from './objects.js';
import { findNullRule } from './shared-null.js';
import { isSubscription, tagWrapper, type AnyResolver } from './wrapping.js';

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** Maps two objects to the result of merging them. */
type MergeCache = Map<object, Map<object, object>>;

/** True for plain objects and class instances. Arrays, dates, maps and promises are never merged field by field. */
function isMergeable(value: unknown): value is object {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Sets a property without assignment, so that a key such as `__proto__` stays an ordinary key. */
function setOwn(target: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

function forwardGetter(target: object, key: PropertyKey, source: object, enumerable = false): void {
  const get = (): unknown => Reflect.get(source, key);
  Object.defineProperty(target, key, { get, enumerable, configurable: true });
}

/** Copies an instance's methods and getters to `target`. They stay bound to the instance, for its private fields. */
function copyMethods(target: object, instance: object): void {
  const seen = new Set<PropertyKey>(['constructor', ...Reflect.ownKeys(instance)]);
  for (const prototype of prototypeChain(instance)) {
    for (const key of Reflect.ownKeys(prototype).filter((name) => !seen.has(name))) {
      seen.add(key);
      const { value, get } = Object.getOwnPropertyDescriptor(prototype, key)!;
      if (get) forwardGetter(target, key, instance);
      else setOwn(target, key, typeof value === 'function' ? value.bind(instance) : value, false);
    }
  }
}

function mergeTwo(first: unknown, second: unknown, cache: MergeCache): unknown {
  if (second === undefined) return first;
  if (first === second || !isMergeable(first) || !isMergeable(second)) return second;
  const cached = cache.get(first)?.get(second);
  if (cached) return cached;

  const instances = [first, second].filter((source) => !isPlainObject(source));
  const merged = Object.create(Object.getPrototypeOf(instances.at(-1) ?? second)) as object;
  // Cache the object before filling it, so that circular references terminate.
  cache.set(first, (cache.get(first) ?? new Map<object, object>()).set(second, merged));
  for (const source of [first, second]) {
    if (instances.includes(source)) copyMethods(merged, source);
    for (const key of Reflect.ownKeys(source)) {
      const { value, get, enumerable } = Object.getOwnPropertyDescriptor(source, key)!;
      const earlier = Object.getOwnPropertyDescriptor(merged, key);
      if (get) forwardGetter(merged, key, source, enumerable);
      else if (value !== undefined || !earlier) setOwn(merged, key, mergeTwo(earlier?.value, value, cache), enumerable);
    }
  }
  return merged;
}

/** Deep-merges the results of several resolvers for one field, without mutating them. */
function mergeResults(results: readonly unknown[], isNull: () => boolean): unknown {
  // graphql-js treats a returned error like a thrown one, so another module's result must not hide it.
  const error = results.find((result) => result instanceof Error);
  if (error) return error;
  const present: unknown[] = results.filter((result) => result !== null && result !== undefined);
  // Keep undefined apart from null, because an enclosing merge warns only about null.
  if (present.length === 0) return results.includes(null) ? null : undefined;
  if (present.length < results.length && isNull()) return null;
  return present.reduce((first, second) => mergeTwo(first, second, new Map()));
}

function mergeByKey(entries: [string, unknown][], mergeValues: (key: string, values: unknown[]) => unknown): object {
  const groups = new Map<string, unknown[]>();
  for (const [key, value] of entries) {
    if (value !== undefined && !groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return Object.fromEntries([...groups].map(([key, values]) => [key, mergeValues(key, values)]));
}

function mergeField(type: string, name: string, values: unknown[]): unknown {
  const subscription = values.find(isSubscription);
  if (subscription) return subscription;
  const resolvers = [...new Set(values)].filter((value): value is AnyResolver => typeof value === 'function');
  if (resolvers.length < 2) return resolvers[0] ?? values.at(-1);
  // These hooks return null for a value that only another module knows.
  const isTypeHook = name === '__resolveType' || name === '__isTypeOf';
  return tagWrapper(resolvers, async (input, args) => {
    // The `async` turns a synchronous throw into a rejection, so the other resolvers' rejections are still handled.
    const results = await Promise.all(resolvers.map(async (resolver) => resolver(input, args)));
    return mergeResults(results, () => !isTypeHook && (findNullRule(input)?.(`${type}.${name}`, results) ?? false));
  });
}

/** False for a `GraphQLScalarType` or a `GraphQLEnumType`, which has its own string tag and is kept whole. */
const holdsResolvers = (value: unknown): value is object => isPlainObject(value) || isMergeable(value);

function mergeType(type: string, sources: unknown[]): unknown {
  if (!sources.every(holdsResolvers)) return sources.at(-1);
  const merged = mergeByKey(sources.flatMap(resolverEntries), (name, values) => mergeField(type, name, values));
  recordCopy(merged, sources);
  return merged;
}

/** Merges resolver maps. Several resolvers for one field run in parallel, and their results are merged. */
export function mergeAxolotls<Maps extends object[]>(...maps: Maps): Intersection<Maps[number]> & object {
  const merged = mergeByKey(
    maps.flatMap((map) => Object.entries(map)),
    mergeType,
  );
  return merged as Intersection<Maps[number]> & object;
}
