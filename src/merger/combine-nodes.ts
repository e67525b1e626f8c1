import type { Named } from '../sdl/nodes.js';
import { addTo, haveSameItems } from '../utils/lists.js';

/** Gathers nodes under their names, in first-seen order. */
export function groupByName<T extends Named>(lists: Iterable<Iterable<T>>): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const list of lists) {
    for (const node of list) addTo(groups, node.name.value, node);
  }
  return groups;
}

/** One node for each name. `combine` sees only names that came more than once. */
export function unionByName<T extends Named>(lists: readonly (readonly T[])[], combine?: (group: T[]) => T): T[] {
  const union: T[] = [];
  const places = new Map<string, number>();
  const repeats = new Map<number, T[]>();
  function add(node: T): void {
    const place = places.get(node.name.value);
    if (place === undefined) places.set(node.name.value, union.push(node) - 1);
    else if (combine) addTo(repeats, place, node);
  }
  lists.forEach((list) => list.forEach(add));
  if (repeats.size === 0) return union;
  return union.map((first, place) => (repeats.has(place) ? combine!([first, ...repeats.get(place)!]) : first));
}

function isAlike(was: unknown, now: unknown): boolean {
  return was === now || (Array.isArray(was) && Array.isArray(now) && haveSameItems(was, now));
}

/** A copy of the node with these changes or, if they change nothing, the very node: later steps know it already. */
export function changed<T extends object>(node: T, changes: Record<string, unknown>): T {
  for (const key in changes) if (!isAlike(node[key as keyof T], changes[key])) return { ...node, ...changes };
  return node;
}
