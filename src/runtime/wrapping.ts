export type AnyResolver = (input: unknown, args: unknown) => unknown;

export interface AnySubscription {
  subscribe: AnyResolver;
  resolve?: AnyResolver;
}

/** The key under which a wrapper lists its inner resolvers. `axolotl inspect --load` reads it to find stubs. */
const WRAPPED = Symbol.for('axolotl.wrapped');

export function tagWrapper(inner: readonly AnyResolver[], wrapper: AnyResolver): AnyResolver {
  return Object.defineProperty(wrapper, WRAPPED, { value: inner });
}

export type PlainResolver = (...parameters: unknown[]) => unknown;

/** The key under which a converted resolver keeps its original `(parent, args, context, info)` function. */
const PLAIN = Symbol.for('axolotl.plain');

/** The key under which a wrapper from `applyMiddleware` lists the middleware that it runs. */
const MIDDLEWARES = Symbol.for('axolotl.middlewares');

interface Wrapper {
  [MIDDLEWARES]?: readonly unknown[];
  [WRAPPED]?: readonly AnyResolver[];
  [PLAIN]?: PlainResolver;
}

export function tagMiddlewares(middlewares: readonly unknown[], wrapper: AnyResolver): AnyResolver {
  return Object.defineProperty(wrapper, MIDDLEWARES, { value: middlewares });
}

export const ownMiddlewares = (resolver: AnyResolver): readonly unknown[] => (resolver as Wrapper)[MIDDLEWARES] ?? [];

export const innerResolvers = (resolver: AnyResolver): readonly AnyResolver[] => (resolver as Wrapper)[WRAPPED] ?? [];

/** Returns the function that middleware wraps: the resolver itself, or a subscription's `subscribe`. */
export function guardedFunction(value: unknown): AnyResolver | undefined {
  if (isSubscription(value)) return value.subscribe;
  return typeof value === 'function' ? (value as AnyResolver) : undefined;
}

/** Returns a resolver and all the resolvers that it wraps, at any depth. */
export function withInnerResolvers(value: unknown): AnyResolver[] {
  const resolver = guardedFunction(value);
  return resolver ? [resolver, ...innerResolvers(resolver).flatMap(withInnerResolvers)] : [];
}

export function tagConverted(plain: PlainResolver, wrapper: AnyResolver): AnyResolver {
  return Object.defineProperty(tagWrapper([plain], wrapper), PLAIN, { value: plain });
}

/** The key that identifies a resolver from `batch`. Its inner function takes a list of sources, not the input tuple. */
const BATCH = Symbol.for('axolotl.batch');

export function tagBatch(load: PlainResolver, wrapper: AnyResolver): AnyResolver {
  return Object.defineProperty(tagWrapper([load], wrapper), BATCH, { value: true });
}

/** Returns the function that `fromPlainResolvers` converted into `value`, or else `value` itself. */
export function unwrapPlain(value: unknown): unknown {
  return (value as Wrapper | null | undefined)?.[PLAIN] ?? value;
}

/** Unwraps a resolver to the user's functions that receive the input tuple. Skips `fromPlainResolvers` and `batch`. */
export function findTupleResolvers(value: unknown): AnyResolver[] {
  if (typeof value !== 'function' || PLAIN in value || BATCH in value) return [];
  return (value as Wrapper)[WRAPPED]?.flatMap(findTupleResolvers) ?? [value as AnyResolver];
}

export function isSubscription(value: unknown): value is AnySubscription {
  return typeof (value as Partial<AnySubscription> | null | undefined)?.subscribe === 'function';
}
