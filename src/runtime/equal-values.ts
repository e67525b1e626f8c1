import { isPlainObject, prototypeChain } from './objects.js';

/** Matches a class that is built in or has `#private` fields, also once a compiler has turned those into WeakMaps. */
const HIDDEN_STATE = /\[native code\]|this\.#|^\s*#[\w$]|\.set\(this,|private\w*\(this,/im;

const hidesStateByPrototype = /* @__PURE__ */ new WeakMap<object, boolean>();

/** True if two instances of this object's class can differ although their own properties are equal. */
function hasHiddenState(instance: object): boolean {
  if (Reflect.ownKeys(instance).length === 0) return true;
  return prototypeChain(instance).some((prototype) => {
    if (!hidesStateByPrototype.has(prototype)) {
      const source = Object.hasOwn(prototype, 'constructor') ? String(prototype.constructor) : '';
      hidesStateByPrototype.set(prototype, HIDDEN_STATE.test(source));
    }
    return hidesStateByPrototype.get(prototype);
  });
}

/** Returns the contents of a built-in object such as a date or a map, or undefined for any other object. */
function builtInContents(value: object): unknown {
  if (value instanceof Date) return value.getTime();
  if (value instanceof URL || value instanceof RegExp) return String(value);
  if (value instanceof Map || value instanceof Set || value instanceof Uint8Array) return [...value];
  return undefined;
}

/** Returns the result of an instance's `toJSON` or custom `toString`, or undefined if it has neither. */
function serialize(instance: { toJSON?: unknown; toString?: unknown }): unknown {
  if (typeof instance.toJSON === 'function') return instance.toJSON();
  return typeof instance.toString === 'function' && instance.toString !== Object.prototype.toString
    ? instance.toString()
    : undefined;
}

const isObject = (value: unknown): value is Record<PropertyKey, unknown> => typeof value === 'object' && value !== null;

/**
 * Compares two values deeply, ignoring the order of keys. Returns false if it cannot tell. An instance with hidden
 * state equals another only if `trustSerialized` is set and both serialize alike.
 */
export function areEqual(one: unknown, other: unknown, trustSerialized: boolean, ancestors: object[] = []): boolean {
  if (Object.is(one, other)) return true;
  if (!isObject(one) || !isObject(other) || ancestors.includes(one)) return false;
  const isPlain = isPlainObject(one) && isPlainObject(other);
  if (!isPlain && Object.getPrototypeOf(one) !== Object.getPrototypeOf(other)) return false;

  const keys = Reflect.ownKeys(one);
  if (keys.length !== Reflect.ownKeys(other).length) return false;
  const equal = (first: unknown, second: unknown): boolean =>
    areEqual(first, second, trustSerialized, [...ancestors, one]);
  if (!keys.every((key) => Object.hasOwn(other, key) && equal(one[key], other[key]))) return false;
  if (isPlain || Array.isArray(one)) return true;

  const contents = builtInContents(one);
  if (contents !== undefined) return equal(contents, builtInContents(other));
  if (!hasHiddenState(one)) return true;
  const serialized = trustSerialized ? serialize(one) : undefined;
  return serialized !== undefined && equal(serialized, serialize(other));
}
