import { classesOf, isPlainObject } from './objects.js';

type Merged = Map<object, Map<object, object>>;

/** Arrays, dates, maps, promises and the like are values in their own right, with no fields to merge. */
function isRecord(value: unknown): value is object {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Defined, never assigned: a key such as `__proto__` stays an ordinary key. */
function put(target: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

function forward(target: object, key: PropertyKey, source: object, enumerable = false): void {
  Object.defineProperty(target, key, {
    get: () => Reflect.get(source, key) as unknown,
    enumerable,
    configurable: true,
  });
}

/** Methods and getters keep running on their own instance, where its private fields are. */
function borrowMethods(target: object, instance: object): void {
  const seen = new Set<PropertyKey>(['constructor', ...Reflect.ownKeys(instance)]);
  for (const holder of classesOf(instance)) {
    for (const key of Reflect.ownKeys(holder).filter((name) => !seen.has(name))) {
      seen.add(key);
      const { value, get } = Object.getOwnPropertyDescriptor(holder, key)!;
      if (get) forward(target, key, instance);
      else put(target, key, typeof value === 'function' ? value.bind(instance) : value, false);
    }
  }
}

function mergeTwo(first: unknown, second: unknown, done: Merged): unknown {
  if (second === undefined) return first;
  if (first === second || !isRecord(first) || !isRecord(second)) return second;
  const known = done.get(first)?.get(second);
  if (known) return known;

  const instances = [first, second].filter((part) => !isPlainObject(part));
  const merged = Object.create(Object.getPrototypeOf(instances.at(-1) ?? second)) as object;
  // Remembered before it is filled, for results that refer to themselves.
  done.set(first, (done.get(first) ?? new Map<object, object>()).set(second, merged));
  for (const part of [first, second]) {
    if (instances.includes(part)) borrowMethods(merged, part);
    for (const key of Reflect.ownKeys(part)) {
      const { value, get, enumerable } = Object.getOwnPropertyDescriptor(part, key)!;
      const earlier = Object.getOwnPropertyDescriptor(merged, key);
      if (get) forward(merged, key, part, enumerable);
      else if (value !== undefined || !earlier) put(merged, key, mergeTwo(earlier?.value, value, done), enumerable);
    }
  }
  return merged;
}

/** Joins what several resolvers of one field returned, and changes none of it. */
export function mergeResults(results: readonly unknown[]): unknown {
  // graphql-js treats a returned error like a thrown one, so another module's result must not cover it up.
  const failure = results.find((result) => result instanceof Error);
  if (failure) return failure;
  const present: unknown[] = results.filter((result) => result !== null && result !== undefined);
  return present.length === 0 ? null : present.reduce((first, second) => mergeTwo(first, second, new Map()));
}
