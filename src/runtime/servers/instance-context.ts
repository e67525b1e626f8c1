/** For each instance that has been a context: how to take it back from the first request that had it. */
const takeBack = new WeakMap<object, () => void>();

function define(target: object, key: PropertyKey, descriptor: PropertyDescriptor): true {
  Object.defineProperty(target, key, { enumerable: true, configurable: true, ...descriptor });
  return true;
}

function peek(instance: object, key: PropertyKey): unknown {
  try {
    return Reflect.get(instance, key);
  } catch {
    // A getter may refuse until its setter has run.
    return undefined;
  }
}

interface View {
  read(key: PropertyKey): unknown;
  write(key: PropertyKey, value: unknown): void;
}

/** An instance as one request sees it. What a request assigns reaches the instance only while no other has it. */
function viewOf(instance: object, isShared: boolean): View {
  const local = new Map<PropertyKey, unknown>();
  const before = new Map<PropertyKey, unknown>();
  let isOwn = !isShared && !takeBack.has(instance);
  takeBack.get(instance)?.();
  // A function may return the same instance each time, which shows only at the second request.
  takeBack.set(instance, () => {
    isOwn = false;
    for (const [key, value] of before) {
      local.set(key, peek(instance, key));
      Reflect.set(instance, key, value);
    }
    before.clear();
  });
  return {
    read(key) {
      if (local.has(key)) return local.get(key);
      const value: unknown = Reflect.get(instance, key);
      const isMethod = typeof value === 'function' && key !== 'constructor' && isInherited(instance, key, value);
      return isMethod ? local.set(key, value.bind(instance)).get(key) : value;
    },
    write(key, value) {
      const old = local.has(key) ? local.get(key) : peek(instance, key);
      // Both servers copy the context's fields over themselves.
      if (Object.hasOwn(instance, key) && Object.is(old, value)) return;
      if (!isOwn || local.has(key) || !Reflect.set(instance, key, value)) local.set(key, value);
      else if (!before.has(key)) before.set(key, old);
    },
  };
}

function isInherited(instance: object, key: PropertyKey, value: unknown): boolean {
  let holder = Object.getPrototypeOf(instance) as object | null;
  while (holder && !Object.hasOwn(holder, key)) holder = Object.getPrototypeOf(holder) as object | null;
  return holder !== null && Object.getOwnPropertyDescriptor(holder, key)!.value === value;
}

/**
 * Makes `context` stand for an instance of a class. Yoga keeps its own context object and Apollo copies it, so the link
 * is in the prototype, which survives both. Methods and accessors run on the instance, where its private fields are.
 */
export function linkInstance(context: object, instance: object, isShared: boolean): void {
  const { read, write } = viewOf(instance, isShared);
  const has = (key: PropertyKey): boolean => key in instance && !(key in Object.prototype && key !== 'constructor');
  const expose = (target: object, key: PropertyKey): true =>
    define(target, key, { get: () => read(key), set: (value) => write(key, value) });

  // Read now, as a getter may itself read the value that it replaces.
  for (const key of Object.keys(context).filter(has)) define(context, key, { value: read(key), writable: true });
  for (const key of Reflect.ownKeys({ ...instance })) expose(context, key);

  const link = new Proxy(Object.create(Object.getPrototypeOf(context)) as object, {
    getPrototypeOf: () => Object.getPrototypeOf(instance) as object,
    has: (rest, key) => has(key) || key in rest,
    get: (rest, key, receiver) => (has(key) ? read(key) : Reflect.get(rest, key, receiver)),
    set(rest, key, value, receiver: object) {
      if (!has(key)) return Reflect.set(rest, key, value, receiver);
      write(key, value);
      return !Object.hasOwn(instance, key) || expose(receiver, key);
    },
  });
  Object.setPrototypeOf(context, link);
}
