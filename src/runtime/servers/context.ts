import type { Awaitable } from '../resolver-types.js';

/** A function that runs for each request, or one object for all of them. */
export type ContextSource<Initial, Context = object> = ((initial: Initial) => Awaitable<Context>) | Context;

/** One context from several sources, each merged over those before it. Each function sees what has been built so far. */
export function contextBuilder<Initial extends object>(
  sources: readonly unknown[],
): (initial: Initial) => Promise<Initial> {
  const given = sources.filter(Boolean);
  return async (initial) => {
    for (const source of given) Object.assign(initial, await (typeof source === 'function' ? source(initial) : source));
    return initial;
  };
}
