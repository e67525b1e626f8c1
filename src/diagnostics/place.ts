import { cachedWeakly } from '../utils/cached.js';
import type { Place } from './diagnostic.js';

export interface TextFile {
  /** Relative to the project, with forward slashes. */
  path: string;
  /** The decoded contents, with line endings normalized to `\n`. */
  text: string;
}

const EXCERPT_WIDTH = 160;

const lineStartsOf = cachedWeakly(({ text }: TextFile): number[] => {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
});

export function placeAt(file: TextFile, offset: number, length = 1): Place {
  const starts = lineStartsOf(file);
  let line = 0;
  for (let high = starts.length - 1; line < high;) {
    const middle = (line + high + 1) >> 1;
    if (starts[middle] <= offset) line = middle;
    else high = middle - 1;
  }
  const start = starts[line];
  const end = line + 1 < starts.length ? starts[line + 1] - 1 : file.text.length;
  const from = end - start > EXCERPT_WIDTH ? Math.max(start, offset - EXCERPT_WIDTH / 2) : start;
  const to = Math.min(end, from + EXCERPT_WIDTH);
  return {
    path: file.path,
    line: line + 1,
    column: offset - start + 1,
    length: Math.max(1, Math.min(length, to - offset)),
    excerpt: file.text.slice(from, to),
    excerptColumn: from - start + 1,
  };
}
