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

export function isSubscription(value: unknown): value is AnySubscription {
  return typeof (value as Partial<AnySubscription> | null | undefined)?.subscribe === 'function';
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
