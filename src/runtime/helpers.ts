/* eslint-disable @typescript-eslint/no-explicit-any -- code without `strict` relies on `any` */
import type { ResolverInput } from './adapter.js';
import type { Resolver, SubscriptionHandler } from './resolver-types.js';

/** A subscription from a generator, or any function that returns an async iterable, of the field's own values. */
export function createSubscriptionHandler<Input = ResolverInput, Args = any, Value = any>(
  subscribe: Resolver<Input, Args, AsyncIterable<Value>>,
): SubscriptionHandler<Input, Args, Value> {
  // The iterator reaches the server as it is, so that ending it runs the generator's `finally`.
  return { subscribe, resolve: ([value]: [Value]) => value };
}

/** Returns a function that types a source as what `resolver` returns. */
export function setSourceTypeFromResolver<Result>(
  resolver: (...parameters: any[]) => Result,
): (source: unknown) => Awaited<Result>;
export function setSourceTypeFromResolver(): (source: unknown) => unknown {
  return (source) => source;
}
