// Records which objects `mergeAxolotls` copied. `fields` is the object that holds one type's resolvers.
import { globalState } from './global-state.js';

// A copy refers to its sources and never the reverse, so an unused copy is garbage collected.
const sourcesByCopy = globalState('sourcesByCopy', () => new WeakMap<object, readonly object[]>());
const copied = globalState('copiedFields', () => new WeakSet<object>());

export function recordCopy(copy: object, sources: readonly object[]): void {
  sourcesByCopy.set(copy, sources);
  for (const source of sources) copied.add(source);
}

export const wasCopied = (fields: object): boolean => copied.has(fields);

export const isCopy = (fields: object): boolean => sourcesByCopy.has(fields);

/** Returns `fields` and every object that was merged into it, directly or through other merges. */
export function withSources(fields: object): object[] {
  const found = new Set([fields]);
  for (const each of found) for (const source of sourcesByCopy.get(each) ?? []) found.add(source);
  return [...found];
}
