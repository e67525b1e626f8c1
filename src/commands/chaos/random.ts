import { createHash } from 'node:crypto';

export interface Random {
  /** Returns an integer from 0 to `limit - 1`. */
  below(limit: number): number;
  pick<T>(list: readonly T[]): T;
  /** Returns up to `max` distinct items, in random order. */
  sample<T>(list: readonly T[], max: number): T[];
}

/** Numbers come from a hash of the seed and a counter, so a seed gives the same sequence on every machine. */
export function createRandom(seed: number): Random {
  let block = Buffer.alloc(0);
  let draws = 0;

  function below(limit: number): number {
    const offset = (draws++ % 8) * 4;
    if (offset === 0) block = createHash('sha256').update(`${seed} ${draws}`).digest();
    return block.readUInt32LE(offset) % limit;
  }

  function sample<T>(list: readonly T[], max: number): T[] {
    const remaining = [...list];
    return Array.from({ length: Math.min(max, list.length) }, () => remaining.splice(below(remaining.length), 1)[0]);
  }

  return { below, sample, pick: (list) => list[below(list.length)] };
}
