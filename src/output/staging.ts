import { chmodSync, closeSync, openSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Buffers, Content } from '../emitters/chunks.js';
import { errorCode } from '../input/paths.js';

const STAGED_NAME = /^\.axolotl-(\d+)-\w+\.tmp$/;

/** A new name beside `target`, so that a rename moves it into place in one step. It tells whose it is. */
export function stagingPath(target: string): string {
  return join(dirname(target), `.axolotl-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

const BATCH_BYTES = 256 * 1024;
let batch: Buffer | undefined;

/** A call for each chunk would be slow, and joining them all would take as much memory again. */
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

export function stage(path: string, content: Content, mode: number | undefined): void {
  const file = openSync(path, 'wx', mode);
  try {
    if (typeof content === 'string') writeFileSync(file, content);
    else writeChunks(file, content);
  } finally {
    closeSync(file);
  }
  // The umask has trimmed the mode that the file was created with.
  if (mode !== undefined) chmodSync(path, mode);
}

/** For tidying up, where a failure must not hide the outcome of the work itself. */
export function ignoreErrors(step: () => void): void {
  try {
    step();
  } catch {
    return;
  }
}

function isRunning(pid: number): boolean {
  // Staging is synchronous, so a file under our own id is from an earlier process that had it, as in a container.
  if (pid === process.pid) return false;
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return errorCode(thrown) === 'EPERM';
  }
}

/** Removes what a killed build staged. What a running one has staged stays. */
export function clearLeftovers(folders: Iterable<string>): void {
  for (const folder of folders) {
    ignoreErrors(() => {
      for (const name of readdirSync(folder)) {
        const pid = STAGED_NAME.exec(name)?.[1];
        if (pid && !isRunning(Number(pid))) rmSync(join(folder, name), { force: true });
      }
    });
  }
}
