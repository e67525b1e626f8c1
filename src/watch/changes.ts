import { setTimeout as sleep } from 'node:timers/promises';
import { settle, startResting } from './debounce.js';
import { foldersToWatch } from './folders.js';
import { changesBetween, type Snapshot } from './snapshot.js';

export interface DetectedChange {
  now: Snapshot;
  /** There if the files have yet to prove that they are at rest. Until it says so, write and report nothing. */
  hasRested?: () => Promise<boolean>;
}

export interface ChangeListener {
  /**
   * Sleeps until the files differ from `built` and have come to rest. Nothing comes back once it is aborted.
   * @param eager one plain save comes back at once
   */
  next(built: Snapshot, eager: boolean): Promise<DetectedChange | undefined>;
  close(): Promise<void>;
}

const POLL_MS = 1000;
/** After a look that found nothing, it rests for this many times as long as the look took. */
const REST_FACTOR = 4;

/**
 * @param onPolling called once, if the system refuses to watch
 * @param onTouch called for each event, with its path if that is known
 */
export async function listenForChanges(
  root: string,
  look: () => Promise<Snapshot>,
  signal: AbortSignal,
  onPolling: (reason: unknown) => void,
  onTouch?: (path?: string) => void,
): Promise<ChangeListener> {
  let ring = (): void => {};
  let poll: NodeJS.Timeout | undefined;
  function hear(path?: string): void {
    onTouch?.(path);
    ring();
  }
  const { createDirectoryWatcher: createAlarm } = await import('./directory-watcher.js');
  const alarm = createAlarm(hear, (thrown) => {
    if (!poll) onPolling(thrown);
    poll ??= setInterval(() => hear(), POLL_MS);
  });
  signal.addEventListener('abort', () => ring());
  await alarm.cover(await foldersToWatch(root, await look()));

  async function next(built: Snapshot, eager: boolean): Promise<DetectedChange | undefined> {
    while (!signal.aborted) {
      // Listening begins before looking, so that no change falls between the two.
      const rung = new Promise<void>((wake) => (ring = wake));
      const started = performance.now();
      const now = await look();
      if (changesBetween(built, now).length > 0) {
        const hasRested = eager && !signal.aborted ? startResting(root, built, now, look) : undefined;
        if (hasRested) return { now, hasRested };
        const settled = await settle(root, built, now, look, signal);
        if (changesBetween(built, settled).length > 0 && !signal.aborted) return { now: settled };
      } else if (!(await alarm.cover(await foldersToWatch(root, now)))) {
        // A log that grows in a watched folder must not keep a core busy.
        await Promise.all([rung, sleep(Math.min(POLL_MS, REST_FACTOR * (performance.now() - started)))]);
      }
    }
    return undefined;
  }

  async function close(): Promise<void> {
    clearInterval(poll);
    await alarm.close();
  }

  return { next, close };
}
