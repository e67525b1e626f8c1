import type { Origin, Piece } from '../source-chunk.js';

/** Changes where the nodes of a piece say that they begin. The piece must be one that no other file shares. */
export function moveNodes(piece: Piece, to: (start: number) => number): void {
  const seen = new Set<unknown>([piece]);
  function move(value: unknown): void {
    if (typeof value !== 'object' || value === null || seen.has(value)) return;
    seen.add(value);
    if ('piece' in value) (value as Origin).start = to((value as Origin).start);
    Object.values(value).forEach(move);
  }
  move(piece.definitions);
}
