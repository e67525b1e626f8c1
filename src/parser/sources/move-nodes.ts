import type { Origin, SourceChunk } from '../source-chunk.js';

/** Changes where the nodes of a chunk say that they begin. The chunk must be one that no other file shares. */
export function moveNodes(chunk: SourceChunk, to: (start: number) => number): void {
  const seen = new Set<unknown>([chunk]);
  function move(value: unknown): void {
    if (typeof value !== 'object' || value === null || seen.has(value)) return;
    seen.add(value);
    if ('chunk' in value) (value as Origin).start = to((value as Origin).start);
    Object.values(value).forEach(move);
  }
  move(chunk.definitions);
}
