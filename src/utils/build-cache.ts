import { haveSameItems } from './lists.js';

/**
 * Gives the value that `compute` gave for this key before, if each of the inputs is still the very same.
 * @param holds a further test of a kept value, for what only `compute` can know that it reads
 */
export type Memo = <T>(
  key: unknown,
  inputs: readonly unknown[],
  compute: () => T,
  isValid?: (value: T) => boolean,
) => T;

/** What one build leaves for the next. Each step of the pipeline keeps its results in tables of its own. */
export interface BuildCache {
  memo(table: string): Memo;
  /**
   * Call between builds. In each table that the last one opened, it drops the keys that were not asked for.
   * What a kept value asked for while it was computed stays with it.
   */
  evictUnused(): void;
}

interface Entry {
  inputs: readonly unknown[];
  value: unknown;
  /** The last build that asked for it. */
  round: number;
  /** The entries that were asked for while it was computed. */
  parts: Entry[] | undefined;
  /** How often it is among the parts of others. */
  users: number;
}

function release(entry: Entry | undefined): void {
  if (!entry?.parts) return;
  for (const part of entry.parts) part.users--;
  entry.parts = undefined;
}

export function createBuildCache(): BuildCache {
  const tables = new Map<string, Map<unknown, Entry>>();
  const opened = new Set<Map<unknown, Entry>>();
  let round = 0;
  let computing: Entry | undefined;

  function computed(inputs: readonly unknown[], compute: () => unknown): Entry {
    const outer = computing;
    const entry: Entry = (computing = { inputs, value: undefined, round, parts: undefined, users: 0 });
    try {
      entry.value = compute();
      return entry;
    } catch (thrown) {
      release(entry);
      throw thrown;
    } finally {
      computing = outer;
    }
  }

  function memo(name: string): Memo {
    const table = tables.get(name) ?? new Map<unknown, Entry>();
    tables.set(name, table);
    opened.add(table);
    return <T>(key: unknown, inputs: readonly unknown[], compute: () => T, isValid?: (value: T) => boolean): T => {
      let entry = table.get(key);
      if (entry && haveSameItems(entry.inputs, inputs) && (!isValid || isValid(entry.value as T))) entry.round = round;
      else {
        const former = entry;
        table.set(key, (entry = computed(inputs, compute)));
        release(former);
      }
      if (computing) {
        (computing.parts ??= []).push(entry);
        entry.users++;
      }
      return entry.value as T;
    };
  }

  // The parts of what is dropped may last until the next call.
  function evictUnused(): void {
    for (const table of opened) {
      table.forEach((entry, key) => {
        if (entry.round === round || entry.users > 0) return;
        table.delete(key);
        release(entry);
      });
    }
    opened.clear();
    round++;
  }

  return { memo, evictUnused };
}
