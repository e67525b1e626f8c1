export type AnyResolver = (input: unknown, args: unknown) => unknown;

export interface AnySubscription {
  subscribe: AnyResolver;
  resolve?: AnyResolver;
}

/** Lists the resolvers inside one of ours, so that `axolotl inspect --load` can see a stub without calling it. */
const WRAPPED = Symbol.for('axolotl.wrapped');

export function wrapping(inner: readonly AnyResolver[], wrapper: AnyResolver): AnyResolver {
  return Object.defineProperty(wrapper, WRAPPED, { value: inner });
}

export type PlainResolver = (...parameters: unknown[]) => unknown;

/** Holds the `(parent, args, context, info)` function that a resolver was made from. */
const PLAIN = Symbol.for('axolotl.plain');

interface Marked {
  [WRAPPED]?: readonly AnyResolver[];
  [PLAIN]?: PlainResolver;
}

export function wrappingPlain(plain: PlainResolver, wrapper: AnyResolver): AnyResolver {
  return Object.defineProperty(wrapping([plain], wrapper), PLAIN, { value: plain });
}

/** A value as it was before `fromPlainResolvers`. */
export function originalOf(value: unknown): unknown {
  return (value as Marked | null | undefined)?.[PLAIN] ?? value;
}

/** The user's own functions inside a resolver that are called with the tuple. */
export function tupleResolversIn(value: unknown): AnyResolver[] {
  if (typeof value !== 'function' || PLAIN in value) return [];
  return (value as Marked)[WRAPPED]?.flatMap(tupleResolversIn) ?? [value as AnyResolver];
}

export function isSubscription(value: unknown): value is AnySubscription {
  return typeof (value as Partial<AnySubscription> | null | undefined)?.subscribe === 'function';
}
