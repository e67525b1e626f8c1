import type { Place } from './diagnostic.js';

export interface TextFile {
  /** Relative to the project, with forward slashes. */
  path: string;
  /** Decoded, with `\n` line ends. */
  text: string;
}

const EXCERPT_WIDTH = 160;
const lineStarts = new WeakMap<TextFile, number[]>();

function startsOf(file: TextFile): number[] {
  let starts = lineStarts.get(file);
  if (!starts) {
    starts = [0];
    for (let at = file.text.indexOf('\n'); at >= 0; at = file.text.indexOf('\n', at + 1)) starts.push(at + 1);
    lineStarts.set(file, starts);
  }
  return starts;
}

export function placeAt(file: TextFile, offset: number, length = 1): Place {
  const starts = startsOf(file);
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
