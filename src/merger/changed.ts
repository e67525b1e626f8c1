import { areSame } from '../lists.js';

function isAlike(was: unknown, now: unknown): boolean {
  return was === now || (Array.isArray(was) && Array.isArray(now) && areSame(was, now));
}

/** A copy of the node with these changes or, if they change nothing, the very node: later steps know it already. */
export function changed<T extends object>(node: T, changes: Record<string, unknown>): T {
  for (const key in changes) if (!isAlike(node[key as keyof T], changes[key])) return { ...node, ...changes };
  return node;
}
