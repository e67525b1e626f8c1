import { chmodSync, closeSync, openSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import type { Buffers, Content } from '../emitters/chunks.js';
import { errorCode } from '../input/paths.js';
import { dirname, join } from '../input/portable-path.js';

const STAGED_NAME = /^\.axolotl-(\d+)-\w+\.tmp$/;

/** Returns a temporary path beside `target`, so that renaming it is atomic. The name includes this process's id. */
export function stagingPath(target: string): string {
  return join(dirname(target), `.axolotl-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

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

function isRunning(pid: number): boolean {
  // Staging is synchronous, so a file with our pid is from an earlier process. Containers often reuse a pid.
  if (pid === process.pid) return false;
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return errorCode(thrown) === 'EPERM';
  }
}

/** Removes the temporary files that killed builds left behind. Keeps those of builds that are still running. */
export function removeStaleStagedFiles(folders: Iterable<string>): void {
  for (const folder of folders) {
    ignoreErrors(() => {
      for (const name of readdirSync(folder)) {
        const pid = STAGED_NAME.exec(name)?.[1];
        if (pid && !isRunning(Number(pid))) rmSync(join(folder, name), { force: true });
      }
    });
  }
}
