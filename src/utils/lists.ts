/** The one empty list that all nodes share. */
export const EMPTY_LIST: readonly never[] = Object.freeze([]);

/** For a list that is kept: one that has grown holds room for sixteen more. */
export function trimmed<Item>(list: Item[]): Item[] {
  return list.slice();
}

/** Whether two lists hold the very same items. */
export function haveSameItems(known: readonly unknown[], given: readonly unknown[]): boolean {
  if (known.length !== given.length) return false;
  for (let index = 0; index < known.length; index++) if (known[index] !== given[index]) return false;
  return true;
}

/** Appends to the list under `key`, starting one if there is none. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** `a, b and 3 more`. */
export function abbreviateList(names: readonly string[], most: number): string {
  const rest = names.length > most ? ` and ${names.length - most} more` : '';
  return names.slice(0, most).join(', ') + rest;
}
