import { isPlainObject } from '../objects.js';
import type { Awaitable } from '../resolver-types.js';
import { linkInstance } from './instance-context.js';

/** A function that runs for each request, or one object for all of them. */
export type ContextSource<Initial, Context = object> = ((initial: Initial) => Awaitable<Context>) | Context;

function isInstance(part: unknown, context: object): part is object {
  if (typeof part !== 'object' || part === null || isPlainObject(part)) return false;
  return !Object.prototype.isPrototypeOf.call(context, part);
}

/** One context from several sources, each merged over those before it. Each function sees what has been built so far. */
export function contextBuilder<Initial extends object>(
  sources: readonly unknown[],
): (initial: Initial) => Promise<Initial> {
  const given = sources.filter(Boolean);
  return async (initial) => {
    for (const source of given) {
      const part: unknown = await (typeof source === 'function' ? source(initial) : source);
      if (part === initial) continue;
      if (isInstance(part, initial)) linkInstance(initial, part, typeof source !== 'function');
      else Object.assign(initial, part);
    }
    return initial;
  };
}
