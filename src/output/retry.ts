import { retryifySync } from 'stubborn-utils';
import { errorCode } from '../input/paths.js';

const PATIENCE_MS = 5000;
const PAUSE_MS = 20;

/**
 * Windows refuses to replace or remove a file while an editor, an indexer or a virus scanner has it open. So do its
 * drives when they are mounted elsewhere, as in WSL, but there EPERM means a refusal that lasts.
 */
function isHeld(thrown: unknown): boolean {
  const code = errorCode(thrown);
  return code === 'EBUSY' || code === 'EACCES' || (code === 'EPERM' && process.platform === 'win32');
}

/** The library tries again at once, which would starve the program that holds the file. */
function pauseIfHeld(thrown: unknown): boolean {
  if (!isHeld(thrown)) return false;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
  return true;
}

/** Takes a step again for as long as its file is held, up to a few seconds. */
export function retryWhileLocked(step: () => void): void {
  retryifySync(step, { isRetriable: pauseIfHeld })({ timeout: PATIENCE_MS })();
}
