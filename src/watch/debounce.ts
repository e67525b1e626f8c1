import { setTimeout as sleep } from 'node:timers/promises';
import { isGitBusy } from './git.js';
import { changesBetween, isAbsent, type Snapshot } from './snapshot.js';

/** How long files must stay unchanged before a build: after a single save, and after the start of a bulk change. */
const DEBOUNCE_MS = { save: 20, bulkChange: 120 };

/** The longest debounce. A file that never stops changing is built at this interval. */
const MAX_WAIT_MS = 2000;

/** Returns the saved file's path if the only change between the snapshots is one completed save. */
function singleSavedFile(built: Snapshot, now: Snapshot): string | undefined {
  const changed = changesBetween(built, now);
  const state = now.files.get(changed[0]);
  // An empty or missing file is not a completed save: editors truncate or move a file just before writing it.
  return changed.length === 1 && !isAbsent(state) && state!.text !== '' ? changed[0] : undefined;
}

/**
 * Starts the debounce for a single save, so that a build can run meanwhile. Returns undefined for other changes. The
 * returned function waits for the debounce, then checks once that the files still match `saved`.
 */
export function startDebounce(
  root: string,
  built: Snapshot,
  saved: Snapshot,
  scan: () => Promise<Snapshot>,
): (() => Promise<boolean>) | undefined {
  const path = singleSavedFile(built, saved);
  // Source code is excluded: its changes are detected only by events, which a running build would delay.
  if (!path || !saved.explicitPaths.includes(path)) return undefined;
  const waited = sleep(DEBOUNCE_MS.save);
  let answer: Promise<boolean> | undefined;
  return () =>
    (answer ??= waited.then(async () => !isGitBusy(root) && changesBetween(saved, await scan()).length === 0));
}

/** Waits until the files have stopped changing and git is idle. Returns the final snapshot. */
export async function waitUntilSettled(
  root: string,
  built: Snapshot,
  first: Snapshot,
  scan: () => Promise<Snapshot>,
  signal: AbortSignal,
): Promise<Snapshot> {
  const deadline = Date.now() + MAX_WAIT_MS;
  for (let before = first; ;) {
    await sleep(singleSavedFile(built, before) ? DEBOUNCE_MS.save : DEBOUNCE_MS.bulkChange);
    const busy = isGitBusy(root);
    const now = await scan();
    const isSettled = changesBetween(before, now).length === 0 || Date.now() > deadline;
    if ((isSettled && !busy) || signal.aborted) return now;
    before = now;
  }
}
