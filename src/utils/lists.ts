/** A shared empty array, which saves allocating one for each AST node. */
export const EMPTY_LIST: readonly never[] = Object.freeze([]);

/** Copies a long-lived array to save memory: V8 reserves 16 or more spare slots in an array grown by `push`. */
export function shrinkToFit<Item>(list: Item[]): Item[] {
  return list.slice();
}

/** True if both lists have identical (`===`) items in the same order. */
export function haveSameItems(first: readonly unknown[], second: readonly unknown[]): boolean {
  if (first.length !== second.length) return false;
  for (let index = 0; index < first.length; index++) if (first[index] !== second[index]) return false;
  return true;
}

/** Appends `item` to the list stored under `key`, creating the list if needed. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Joins the first `limit` names and counts the others: `a, b and 3 more`. */
export function abbreviateList(names: readonly string[], limit: number): string {
  const rest = names.length > limit ? ` and ${names.length - limit} more` : '';
  return names.slice(0, limit).join(', ') + rest;
}

export function pluralize(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
