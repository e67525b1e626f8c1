/* eslint-disable @typescript-eslint/no-explicit-any -- code without `strict` relies on `any` */
import type { ResolverInput } from './adapter.js';
import type { Resolver, SubscriptionHandler } from './resolver-types.js';

/** Creates a subscription from a function, such as an async generator, that yields the field's values directly. */
export function createSubscriptionHandler<Input = ResolverInput, Args = any, Value = any>(
  subscribe: Resolver<Input, Args, AsyncIterable<Value>>,
): SubscriptionHandler<Input, Args, Value> {
  // `subscribe` is not wrapped, so the generator's `finally` block runs when the server ends the iterator.
  return { subscribe, resolve: ([value]: [Value]) => value };
}

/** Returns a function that casts a resolver's `source` to the result type of `resolver`. */
export function setSourceTypeFromResolver<Result>(
  resolver: (...parameters: any[]) => Result,
): (source: unknown) => Awaited<Result>;
export function setSourceTypeFromResolver(): (source: unknown) => unknown {
  return (source) => source;
}
