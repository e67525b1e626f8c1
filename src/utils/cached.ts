interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** Makes `compute` run once for each key. */
export function cached<Key, Value>(
  compute: (key: Key) => Value,
  known: Store<Key, Value> = new Map(),
): (key: Key) => Value {
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value as Value;
  };
}

/** The same, but a value is kept only for as long as its key is. */
export function cachedWeakly<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  return cached(compute, new WeakMap());
}
