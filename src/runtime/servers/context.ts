import { isPlainObject } from '../objects.js';
import type { Awaitable } from '../resolver-types.js';
import { linkInstance } from './instance-context.js';

/** A function that builds the context for each request, or one object that all requests share. */
export type ContextSource<Initial, Context = object> = ((initial: Initial) => Awaitable<Context>) | Context;

function isClassInstance(value: unknown, context: object): value is object {
  if (typeof value !== 'object' || value === null || isPlainObject(value)) return false;
  return !Object.prototype.isPrototypeOf.call(context, value);
}

/** Returns a function that merges the sources into a context, in order. A function source gets the context so far. */
export function createContextBuilder<Initial extends object>(
  sources: readonly unknown[],
): (initial: Initial) => Promise<Initial> {
  const present = sources.filter(Boolean);
  return async (initial) => {
    for (const source of present) {
      const value: unknown = await (typeof source === 'function' ? source(initial) : source);
      if (value === initial) continue;
      if (isClassInstance(value, initial)) linkInstance(initial, value, typeof source !== 'function');
      else Object.assign(initial, value);
    }
    return initial;
  };
}
