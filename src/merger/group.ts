import type { Named } from '../sdl/nodes.js';
import { addTo } from '../lists.js';

/** Gathers nodes under their names, in first-seen order. */
export function groupByName<T extends Named>(lists: Iterable<Iterable<T>>): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const list of lists) {
    for (const node of list) addTo(groups, node.name.value, node);
  }
  return groups;
}

/** One node for each name. `combine` sees only names that came more than once. */
export function unionByName<T extends Named>(lists: Iterable<Iterable<T>>, combine?: (group: T[]) => T): T[] {
  const groups = [...groupByName(lists).values()];
  return groups.map((group) => (combine && group.length > 1 ? combine(group) : group[0]));
}
