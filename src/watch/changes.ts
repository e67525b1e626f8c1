import { setTimeout as sleep } from 'node:timers/promises';
import { startDebounce, waitUntilSettled } from './debounce.js';
import { foldersToWatch } from './folders.js';
import { changesBetween, type Snapshot } from './snapshot.js';

export interface DetectedChange {
  now: Snapshot;
  /** Set if the build starts before the debounce ends. Resolves to false if files changed again: discard the build. */
  isSettled?: () => Promise<boolean>;
}

export interface ChangeListener {
  /**
   * Waits until the files differ from `built` and have stopped changing. Returns undefined if aborted.
   * @param eager return a single save at once, with `isSettled` set, so that the build overlaps the debounce
   */
  next(built: Snapshot, eager: boolean): Promise<DetectedChange | undefined>;
  close(): Promise<void>;
}

const POLL_MS = 1000;
/** After a scan that finds no change, sleep for this many times the duration of the scan. */
const SLEEP_TO_SCAN_RATIO = 4;

/**
 * @param onPolling called once if the system cannot watch files, when polling starts instead
 * @param onTouch called for each file system event, with its path if known
 */
export async function listenForChanges(
  root: string,
  scan: () => Promise<Snapshot>,
  signal: AbortSignal,
  onPolling: (reason: unknown) => void,
  onTouch?: (path?: string) => void,
): Promise<ChangeListener> {
  let wake = (): void => {};
  let poll: NodeJS.Timeout | undefined;
  function onEvent(path?: string): void {
    onTouch?.(path);
    wake();
  }
  const { createDirectoryWatcher } = await import('./directory-watcher.js');
  const watcher = createDirectoryWatcher(onEvent, (thrown) => {
    if (!poll) onPolling(thrown);
    poll ??= setInterval(() => onEvent(), POLL_MS);
  });
  signal.addEventListener('abort', () => wake());
  await watcher.setFolders(await foldersToWatch(root, await scan()));

  async function next(built: Snapshot, eager: boolean): Promise<DetectedChange | undefined> {
    while (!signal.aborted) {
      // Start listening before scanning, so that no change is missed between the two.
      const woken = new Promise<void>((resolve) => (wake = resolve));
      const started = performance.now();
      const now = await scan();
      if (changesBetween(built, now).length > 0) {
        const isSettled = eager && !signal.aborted ? startDebounce(root, built, now, scan) : undefined;
        if (isSettled) return { now, isSettled };
        const settled = await waitUntilSettled(root, built, now, scan, signal);
        if (changesBetween(built, settled).length > 0 && !signal.aborted) return { now: settled };
      } else if (!(await watcher.setFolders(await foldersToWatch(root, now)))) {
        // Sleep too, so that a growing log file in a watched folder does not keep a core busy.
        await Promise.all([woken, sleep(Math.min(POLL_MS, SLEEP_TO_SCAN_RATIO * (performance.now() - started)))]);
      }
    }
    return undefined;
  }

  async function close(): Promise<void> {
    clearInterval(poll);
    await watcher.close();
  }

  return { next, close };
}
