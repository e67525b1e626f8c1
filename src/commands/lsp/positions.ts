// Converts between the protocol's URIs and positions, and the pipeline's paths and places. Both count UTF-16 code units,
// and both end a line at `\n`, `\r\n` or `\r`. They differ only in that the pipeline drops a byte-order mark (BOM).
import { pathToFileURL } from 'node:url';
import type { Location, Position, Range } from 'vscode-languageserver';
import type { Place } from '../../diagnostics/diagnostic.js';
import { normalizeLineEndings } from '../../input/decode.js';
import { currentOverlay } from '../../input/overlay.js';
import { fromFileUrl, resolve } from '../../input/portable-path.js';

export const uriOf = (path: string): string => pathToFileURL(path).href;

/** Returns undefined for a document that is not a file, such as `untitled:1` or `git:/…`. */
export function pathOf(uri: string): string | undefined {
  try {
    return resolve(fromFileUrl(uri));
  } catch {
    return undefined;
  }
}

/** Returns an editor's text as the pipeline reads it: with `\n` line endings and no BOM. */
export const normalizeText = (text: string): string => normalizeLineEndings(text.replace(/^\ufeff+/, ''));

/** Most editors hide a BOM. One that sends it also counts it, in the positions of the first line. */
function columnShift(path: string, line: number): number {
  return line === 0 ? /^\ufeff*/.exec(currentOverlay().get(path) ?? '')![0].length : 0;
}

export function rangeOf(root: string, { path, line, column, length }: Place): Range {
  const character = column - 1 + columnShift(resolve(root, path), line - 1);
  return { start: { line: line - 1, character }, end: { line: line - 1, character: character + length } };
}

export function locationOf(root: string, place: Place): Location {
  return { uri: uriOf(resolve(root, place.path)), range: rangeOf(root, place) };
}

/** Converts a position in the editor to an offset in `text`, which is the normalized text of the file at `path`. */
export function offsetAt(path: string, text: string, { line, character }: Position): number {
  let start = 0;
  for (let skipped = 0; skipped < line; skipped++) {
    start = text.indexOf('\n', start) + 1;
    if (start === 0) return text.length;
  }
  const end = text.indexOf('\n', start);
  return Math.min(start + Math.max(0, character - columnShift(path, line)), end < 0 ? text.length : end);
}

/** The inverse of `offsetAt`. */
export function positionAt(path: string, text: string, offset: number): Position {
  const lines = text.slice(0, offset).split('\n');
  const line = lines.length - 1;
  return { line, character: lines[line].length + columnShift(path, line) };
}
