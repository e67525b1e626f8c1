interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** Memoizes `compute`, so that it runs once for each key. */
export function cached<Key, Value>(
  compute: (key: Key) => Value,
  store: Store<Key, Value> = new Map(),
): (key: Key) => Value {
  return (key) => {
    let value = store.get(key);
    if (value === undefined && !store.has(key)) store.set(key, (value = compute(key)));
    return value as Value;
  };
}

/** Memoizes `compute` in a WeakMap, so that a result is garbage-collected with its key. */
export function cachedWeakly<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  return cached(compute, new WeakMap());
}
