/** For each instance used as a context, a function that undoes the writes of the request that last received it. */
const releaseCallbacks = new WeakMap<object, () => void>();

function define(target: object, key: PropertyKey, descriptor: PropertyDescriptor): true {
  Object.defineProperty(target, key, { enumerable: true, configurable: true, ...descriptor });
  return true;
}

function tryGet(instance: object, key: PropertyKey): unknown {
  try {
    return Reflect.get(instance, key);
  } catch {
    // A getter may throw until its setter has been called.
    return undefined;
  }
}

interface RequestView {
  read(key: PropertyKey): unknown;
  write(key: PropertyKey, value: unknown): void;
}

/** Returns one request's view of an instance. Writes reach the instance only while no other request uses it. */
function createView(instance: object, isShared: boolean): RequestView {
  const overrides = new Map<PropertyKey, unknown>();
  const originals = new Map<PropertyKey, unknown>();
  let isExclusive = !isShared && !releaseCallbacks.has(instance);
  releaseCallbacks.get(instance)?.();
  // A context function may return the same instance every time. That only becomes known at the second request.
  releaseCallbacks.set(instance, () => {
    isExclusive = false;
    for (const [key, value] of originals) {
      overrides.set(key, tryGet(instance, key));
      Reflect.set(instance, key, value);
    }
    originals.clear();
  });
  return {
    read(key) {
      if (overrides.has(key)) return overrides.get(key);
      const value: unknown = Reflect.get(instance, key);
      const isMethod = typeof value === 'function' && key !== 'constructor' && isInherited(instance, key, value);
      return isMethod ? overrides.set(key, value.bind(instance)).get(key) : value;
    },
    write(key, value) {
      const old = overrides.has(key) ? overrides.get(key) : tryGet(instance, key);
      // Ignore unchanged values, because Yoga and Apollo both reassign the context's own properties.
      if (Object.hasOwn(instance, key) && Object.is(old, value)) return;
      if (!isExclusive || overrides.has(key) || !Reflect.set(instance, key, value)) overrides.set(key, value);
      else if (!originals.has(key)) originals.set(key, old);
    },
  };
}

function isInherited(instance: object, key: PropertyKey, value: unknown): boolean {
  let owner = Object.getPrototypeOf(instance) as object | null;
  while (owner && !Object.hasOwn(owner, key)) owner = Object.getPrototypeOf(owner) as object | null;
  return owner !== null && Object.getOwnPropertyDescriptor(owner, key)!.value === value;
}

/**
 * Makes `context` behave like `instance`, by putting a proxy in its prototype chain. That works although Yoga keeps
 * its own context object and Apollo copies it. Methods and accessors run on `instance`, so private fields work.
 */
export function linkInstance(context: object, instance: object, isShared: boolean): void {
  const { read, write } = createView(instance, isShared);
  const has = (key: PropertyKey): boolean => key in instance && !(key in Object.prototype && key !== 'constructor');
  const expose = (target: object, key: PropertyKey): true =>
    define(target, key, { get: () => read(key), set: (value) => write(key, value) });

  // Read these eagerly, because the instance's getter may itself read the context property that it replaces.
  for (const key of Object.keys(context).filter(has)) define(context, key, { value: read(key), writable: true });
  for (const key of Reflect.ownKeys({ ...instance })) expose(context, key);

  const link = new Proxy(Object.create(Object.getPrototypeOf(context)) as object, {
    getPrototypeOf: () => Object.getPrototypeOf(instance) as object,
    has: (target, key) => has(key) || key in target,
    get: (target, key, receiver) => (has(key) ? read(key) : Reflect.get(target, key, receiver)),
    set(target, key, value, receiver: object) {
      if (!has(key)) return Reflect.set(target, key, value, receiver);
      write(key, value);
      return !Object.hasOwn(instance, key) || expose(receiver, key);
    },
  });
  Object.setPrototypeOf(context, link);
}
