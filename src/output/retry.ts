import { renameSync, rmSync } from 'node:fs';
import { retryifySync } from 'stubborn-utils';
import { errorCode } from '../input/paths.js';

const TIMEOUT_MS = 5000;
const PAUSE_MS = 20;

/**
 * True if an error may mean that another program, such as an editor or virus scanner, has a file open on Windows. That
 * also happens on Windows drives mounted in WSL, but outside Windows EPERM is a permanent error.
 */
function isLockError(thrown: unknown): boolean {
  const code = errorCode(thrown);
  return code === 'EBUSY' || code === 'EACCES' || (code === 'EPERM' && process.platform === 'win32');
}

/** On a lock error, sleeps and returns true. `retryifySync` alone would busy-loop and slow the locking program. */
function pauseIfLocked(thrown: unknown): boolean {
  if (!isLockError(thrown)) return false;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
  return true;
}

/** Runs a file operation, and retries it for a few seconds while another program has the file locked. */
export function retryWhileLocked(step: () => void): void {
  retryifySync(step, { isRetriable: pauseIfLocked })({ timeout: TIMEOUT_MS })();
}

export const rename = (from: string, to: string): void => retryWhileLocked(() => renameSync(from, to));
export const remove = (path: string): void => retryWhileLocked(() => rmSync(path, { force: true }));
