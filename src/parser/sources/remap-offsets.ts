import type { Origin, SourceChunk } from '../source-chunk.js';

/** Rewrites the start offset of every node in a chunk. The chunk is mutated, so no other file may share it. */
export function remapOffsets(chunk: SourceChunk, mapOffset: (start: number) => number): void {
  const seen = new Set<unknown>([chunk]);
  function move(value: unknown): void {
    if (typeof value !== 'object' || value === null || seen.has(value)) return;
    seen.add(value);
    if ('chunk' in value) (value as Origin).start = mapOffset((value as Origin).start);
    Object.values(value).forEach(move);
  }
  move(chunk.definitions);
}
