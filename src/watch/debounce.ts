import { setTimeout as sleep } from 'node:timers/promises';
import { isGitBusy } from './git.js';
import { changesBetween, isAbsent, type Snapshot } from './snapshot.js';

/** How long files must rest: after one plain save, and after anything that looks like the start of more. */
const QUIET_MS = { save: 20, upheaval: 120 };

/** A file that is written without a pause is built this often. */
const LONGEST_WAIT_MS = 2000;

/** The file that was saved, if that is all that happened. */
function oneSave(built: Snapshot, now: Snapshot): string | undefined {
  const changed = changesBetween(built, now);
  const state = now.files.get(changed[0]);
  // Editors empty a file, or move it away, just before they write it.
  return changed.length === 1 && !isAbsent(state) && state!.text !== '' ? changed[0] : undefined;
}

/**
 * After one plain save, starts the wait, so that a build can be prepared meanwhile.
 * @returns a question for when that is done: have the files rested as `saved` shows them? It is looked into once.
 */
export function startResting(
  root: string,
  built: Snapshot,
  saved: Snapshot,
  look: () => Promise<Snapshot>,
): (() => Promise<boolean>) | undefined {
  const path = oneSave(built, saved);
  // A change to code is known only by its event, which a build that is under way would keep waiting.
  if (!path || !saved.named.includes(path)) return undefined;
  const waited = sleep(QUIET_MS.save);
  let answer: Promise<boolean> | undefined;
  return () =>
    (answer ??= waited.then(async () => !isGitBusy(root) && changesBetween(saved, await look()).length === 0));
}

/** Waits until the files have stopped changing, and gives them as they then are. */
export async function settle(
  root: string,
  built: Snapshot,
  first: Snapshot,
  look: () => Promise<Snapshot>,
  signal: AbortSignal,
): Promise<Snapshot> {
  const deadline = Date.now() + LONGEST_WAIT_MS;
  for (let before = first; ;) {
    await sleep(oneSave(built, before) ? QUIET_MS.save : QUIET_MS.upheaval);
    const busy = isGitBusy(root);
    const now = await look();
    const atRest = changesBetween(before, now).length === 0 || Date.now() > deadline;
    if ((atRest && !busy) || signal.aborted) return now;
    before = now;
  }
}
