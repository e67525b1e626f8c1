/** Returns a value that all entry points share. Each is bundled separately, so a module variable would not do. */
export function globalState<Value>(name: string, create: () => Value): Value {
  const key = Symbol.for(`axolotl.${name}`);
  if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: create() });
  return Reflect.get(globalThis, key) as Value;
}

export function getOrCreate<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  create: () => NoInfer<Value>,
): Value {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}
