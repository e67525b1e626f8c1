import { haveSameItems } from './lists.js';

/**
 * Returns the value cached under `key` if all `inputs` are identical (`===`) to last time. Otherwise calls `compute`.
 * @param isValid an extra check of the cached value, for dependencies that are only discovered during `compute`
 */
export type Memo = <T>(
  key: unknown,
  inputs: readonly unknown[],
  compute: () => T,
  isValid?: (value: T) => boolean,
) => T;

/** Keeps results from one build to the next. Each step of the pipeline uses its own named tables. */
export interface BuildCache {
  memo(table: string): Memo;
  /**
   * Call between builds. Evicts the entries that the last build did not request, from the tables that it used. The
   * dependencies of an entry are kept while it is cached, and may outlive it by one call.
   */
  evictUnused(): void;
}

interface CacheEntry {
  inputs: readonly unknown[];
  value: unknown;
  /** The number of the last build that requested this entry. */
  lastUsed: number;
  /** The entries that were requested while this entry was being computed. */
  dependencies: CacheEntry[] | undefined;
  /** How many times this entry appears in the `dependencies` of other entries. */
  refCount: number;
}

function releaseDependencies(entry: CacheEntry | undefined): void {
  if (!entry?.dependencies) return;
  for (const dependency of entry.dependencies) dependency.refCount--;
  entry.dependencies = undefined;
}

export function createBuildCache(): BuildCache {
  const tables = new Map<string, Map<unknown, CacheEntry>>();
  const usedTables = new Set<Map<unknown, CacheEntry>>();
  let build = 0;
  let computing: CacheEntry | undefined;

  function computeEntry(inputs: readonly unknown[], compute: () => unknown): CacheEntry {
    const outer = computing;
    const entry: CacheEntry = { inputs, value: undefined, lastUsed: build, dependencies: undefined, refCount: 0 };
    computing = entry;
    try {
      entry.value = compute();
      return entry;
    } catch (thrown) {
      releaseDependencies(entry);
      throw thrown;
    } finally {
      computing = outer;
    }
  }

  function memo(name: string): Memo {
    const table = tables.get(name) ?? new Map<unknown, CacheEntry>();
    tables.set(name, table);
    usedTables.add(table);
    return <T>(key: unknown, inputs: readonly unknown[], compute: () => T, isValid?: (value: T) => boolean): T => {
      let entry = table.get(key);
      if (entry && haveSameItems(entry.inputs, inputs) && (!isValid || isValid(entry.value as T)))
        entry.lastUsed = build;
      else {
        const previous = entry;
        table.set(key, (entry = computeEntry(inputs, compute)));
        releaseDependencies(previous);
      }
      if (computing) {
        (computing.dependencies ??= []).push(entry);
        entry.refCount++;
      }
      return entry.value as T;
    };
  }

  function evictUnused(): void {
    for (const table of usedTables) {
      table.forEach((entry, key) => {
        if (entry.lastUsed === build || entry.refCount > 0) return;
        table.delete(key);
        releaseDependencies(entry);
      });
    }
    usedTables.clear();
    build++;
  }

  return { memo, evictUnused };
}
