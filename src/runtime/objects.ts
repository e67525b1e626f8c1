/** The prototypes of an object's class and of those that it extends, without `Object`'s. */
export function classesOf(instance: object): object[] {
  const prototype = Object.getPrototypeOf(instance) as object | null;
  return prototype && Object.getPrototypeOf(prototype) ? [prototype, ...classesOf(prototype)] : [];
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
