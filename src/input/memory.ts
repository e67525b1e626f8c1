/** Gives the value that `compute` gave for this key before, if each of the inputs is still the very same. */
export type Memo = <T>(key: unknown, inputs: readonly unknown[], compute: () => T) => T;

/** What one build leaves for the next. Each step of the pipeline keeps its results in tables of its own. */
export interface Memory {
  memo(table: string): Memo;
  /** Call between builds. In each table that the last one opened, it drops the keys that were not asked for. */
  forgetUnused(): void;
}

interface Entry {
  inputs: readonly unknown[];
  value: unknown;
  /** The last build that asked for it. */
  round: number;
}

function areSame(known: readonly unknown[], given: readonly unknown[]): boolean {
  return known.length === given.length && known.every((input, index) => input === given[index]);
}

export function createMemory(): Memory {
  const tables = new Map<string, Map<unknown, Entry>>();
  const opened = new Set<Map<unknown, Entry>>();
  let round = 0;

  function memo(name: string): Memo {
    const table = tables.get(name) ?? new Map<unknown, Entry>();
    tables.set(name, table);
    opened.add(table);
    return <T>(key: unknown, inputs: readonly unknown[], compute: () => T): T => {
      let entry = table.get(key);
      if (entry && areSame(entry.inputs, inputs)) entry.round = round;
      else table.set(key, (entry = { inputs, value: compute(), round }));
      return entry.value as T;
    };
  }

  function forgetUnused(): void {
    for (const table of opened) table.forEach((entry, key) => entry.round !== round && table.delete(key));
    opened.clear();
    round++;
  }

  return { memo, forgetUnused };
}
