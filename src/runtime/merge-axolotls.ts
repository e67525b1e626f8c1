import { mergeResults } from './merge-results.js';
import { isPlainObject } from './objects.js';
import { isSubscription, wrapping, type AnyResolver } from './wrapping.js';

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

function mergeByKey(objects: readonly object[], mergeValues: (values: unknown[]) => unknown): object {
  const groups = new Map<string, unknown[]>();
  for (const [key, value] of objects.flatMap((object) => Object.entries(object))) {
    if (value !== undefined && !groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return Object.fromEntries([...groups].map(([key, values]) => [key, mergeValues(values)]));
}

function mergeField(values: unknown[]): unknown {
  const subscription = values.find(isSubscription);
  if (subscription) return subscription;
  const resolvers = [...new Set(values)].filter((value): value is AnyResolver => typeof value === 'function');
  if (resolvers.length < 2) return resolvers[0] ?? values.at(-1);
  return wrapping(resolvers, async (input, args) =>
    // Each in an async function of its own, so that one that throws at once leaves no other's rejection unhandled.
    mergeResults(await Promise.all(resolvers.map(async (resolver) => resolver(input, args)))),
  );
}

/** Joins the resolver maps of modules. Several resolvers of one field run in parallel, and their results are merged. */
export function mergeAxolotls<Maps extends object[]>(...maps: Maps): Intersection<Maps[number]> & object {
  const merged = mergeByKey(maps, (types) =>
    types.every(isPlainObject) ? mergeByKey(types, mergeField) : types.at(-1),
  );
  return merged as Intersection<Maps[number]> & object;
}
