import { isDeepStrictEqual } from 'node:util';

type Query = (...args: string[]) => unknown;

/** An object whose methods take strings and return plain data. */
type Queries<Source> = Record<keyof Source, Query>;

export interface RecordedCall<Source> {
  name: keyof Source;
  args: string[];
  result: unknown;
}

/** Wraps `source` in memoized methods that append each distinct call, with its result, to `calls`. */
export function recordCalls<Source extends Queries<Source>>(source: Source, calls: RecordedCall<Source>[]): Source {
  function recorded(name: keyof Source): Query {
    const results = new Map<string, unknown>();
    return (...args) => {
      const key = args.join('\0');
      if (!results.has(key)) {
        const result = source[name](...args);
        results.set(key, result);
        calls.push({ name, args, result });
      }
      return results.get(key);
    };
  }
  const names = Object.keys(source) as (keyof Source)[];
  return { ...source, ...Object.fromEntries(names.map((name) => [name, recorded(name)])) };
}

/** Replays recorded calls on `source`. If all results match, anything computed from them is still valid. */
export function givesSameResults<Source extends Queries<Source>>(
  source: Source,
  calls: readonly RecordedCall<Source>[],
): boolean {
  return calls.every(({ name, args, result }) => {
    const current = source[name](...args);
    return current === result || isDeepStrictEqual(current, result);
  });
}
