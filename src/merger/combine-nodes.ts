import type { Named } from '../sdl/nodes.js';
import { addTo, haveSameItems } from '../utils/lists.js';

/** Groups nodes by name, in order of first appearance. */
export function groupByName<T extends Named>(lists: Iterable<Iterable<T>>): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const list of lists) {
    for (const node of list) addTo(groups, node.name.value, node);
  }
  return groups;
}

/** Concatenates the lists, keeping one node per name. `combine` merges duplicates. By default the first one wins. */
export function unionByName<T extends Named>(lists: readonly (readonly T[])[], combine?: (group: T[]) => T): T[] {
  const union: T[] = [];
  const indexes = new Map<string, number>();
  const repeats = new Map<number, T[]>();
  function add(node: T): void {
    const index = indexes.get(node.name.value);
    if (index === undefined) indexes.set(node.name.value, union.push(node) - 1);
    else if (combine) addTo(repeats, index, node);
  }
  lists.forEach((list) => list.forEach(add));
  if (repeats.size === 0) return union;
  return union.map((first, index) => (repeats.has(index) ? combine!([first, ...repeats.get(index)!]) : first));
}

function isShallowEqual(before: unknown, after: unknown): boolean {
  return before === after || (Array.isArray(before) && Array.isArray(after) && haveSameItems(before, after));
}

/** Returns a copy of `node` with `changes`, or `node` itself if nothing differs, so that later caches still hit. */
export function withChanges<T extends object>(node: T, changes: Record<string, unknown>): T {
  for (const key in changes) if (!isShallowEqual(node[key as keyof T], changes[key])) return { ...node, ...changes };
  return node;
}
