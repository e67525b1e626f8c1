import { createHash } from 'node:crypto';

export interface Dice {
  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number;
  pick<T>(list: readonly T[]): T;
  /** Up to `most` items, in any order. */
  some<T>(list: readonly T[], most: number): T[];
}

/** Each roll is a hash of the seed and a count, so a seed means the same on every machine. */
export function createDice(seed: number): Dice {
  let block = Buffer.alloc(0);
  let rolls = 0;

  function below(limit: number): number {
    const at = (rolls++ % 8) * 4;
    if (at === 0) block = createHash('sha256').update(`${seed} ${rolls}`).digest();
    return block.readUInt32LE(at) % limit;
  }

  function some<T>(list: readonly T[], most: number): T[] {
    const left = [...list];
    return Array.from({ length: Math.min(most, list.length) }, () => left.splice(below(left.length), 1)[0]);
  }

  return { below, some, pick: (list) => list[below(list.length)] };
}
