/** Returns an object's prototype chain, without `Object.prototype`. */
export function prototypeChain(instance: object): object[] {
  const prototype = Object.getPrototypeOf(instance) as object | null;
  return prototype && Object.getPrototypeOf(prototype) ? [prototype, ...prototypeChain(prototype)] : [];
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
