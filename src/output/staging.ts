import { chmodSync, closeSync, openSync, writeFileSync } from 'node:fs';
import type { Buffers, Content } from '../emitters/chunks.js';
import { basename, dirname, join } from '../input/portable-path.js';

/** Matches the names below. The groups are the process id and, for a moved file, its original name. */
export const TEMPORARY_NAME = /^\.axolotl-(\d+)-\w+\.(?:tmp|was\.(.+))$/;

const temporaryPath = (target: string, suffix: string): string =>
  join(dirname(target), `.axolotl-${process.pid}-${Math.random().toString(36).slice(2)}.${suffix}`);

/** Returns a path for the new content of `target`. It is in the same folder, so that renaming it is atomic. */
export const stagingPath = (target: string): string => temporaryPath(target, 'tmp');

/** Returns a path to move `target` to while it is being replaced. */
export const asidePath = (target: string): string => temporaryPath(target, `was.${basename(target)}`);

const BATCH_BYTES = 256 * 1024;
let batch: Buffer | undefined;

/** Writes chunks in batches. One write per chunk would be slow, and joining them all would double the memory used. */
function writeChunks(file: number, chunks: Buffers): void {
  batch ??= Buffer.allocUnsafeSlow(BATCH_BYTES);
  let filled = 0;
  for (const chunk of chunks) {
    if (filled + chunk.length > BATCH_BYTES) {
      writeFileSync(file, batch.subarray(0, filled));
      filled = 0;
    }
    if (chunk.length > BATCH_BYTES) writeFileSync(file, chunk);
    else {
      batch.set(chunk, filled);
      filled += chunk.length;
    }
  }
  writeFileSync(file, batch.subarray(0, filled));
}

export function writeStagedFile(path: string, content: Content, mode: number | undefined): void {
  const file = openSync(path, 'wx', mode);
  try {
    if (typeof content === 'string') writeFileSync(file, content);
    else writeChunks(file, content);
  } finally {
    closeSync(file);
  }
  // The umask may have cleared some bits of the mode passed to `openSync`.
  if (mode !== undefined) chmodSync(path, mode);
}

/** Runs a cleanup step whose failure must not hide the result of the main work. */
export function ignoreErrors(step: () => void): void {
  try {
    step();
  } catch {
    return;
  }
}
