import { watch, type FSWatcher } from 'chokidar';
import { resolve } from '../input/portable-path.js';
import type { FolderIds } from './folders.js';

/** Reports that something happened in a set of folders. Compare snapshots to find out what changed. */
export interface DirectoryWatcher {
  /** Watches exactly these folders. Resolves to true if the watcher restarted, and so may have missed events. */
  setFolders(folders: FolderIds): Promise<boolean>;
  close(): Promise<void>;
}

const DEFAULT_POLL_MS = 1000;

/** Whether the user asked for polling. This reads the variable as chokidar does, which obeys it over any option. */
function isPollingRequested(): boolean {
  return !['', '0', 'false'].includes(process.env.CHOKIDAR_USEPOLLING?.toLowerCase() ?? '');
}

/**
 * Reports at an interval that anything may have changed. chokidar's own polling would miss saves: we give it only
 * folders, and saving a file in place does not change its folder.
 */
function createPollingWatcher(onEvent: () => void): DirectoryWatcher {
  const requested = Number(process.env.CHOKIDAR_INTERVAL);
  const timer = setInterval(() => onEvent(), requested > 0 ? requested : DEFAULT_POLL_MS);
  return { setFolders: async () => false, close: async () => clearInterval(timer) };
}

/** @param onEvent called for each file system event, with its path if the system provides one */
export function createDirectoryWatcher(
  onEvent: (path?: string) => void,
  onError: (thrown: unknown) => void,
): DirectoryWatcher {
  if (isPollingRequested()) return createPollingWatcher(onEvent);
  let watcher: FSWatcher | undefined;
  let watchedKey = '';

  async function setFolders(folders: FolderIds): Promise<boolean> {
    const key = JSON.stringify([...folders].sort());
    if (key === watchedKey) return false;
    watchedKey = key;
    await watcher?.close();
    // Use raw events: they include ignored files, and they skip the throttling that could drop a second save.
    const opened = (watcher = watch([...folders.keys()], {
      depth: 0,
      // With `atomic`, chokidar skips folders named like an editor's temporary file, such as `old~`.
      atomic: false,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path) => !folders.has(resolve(path)),
    }));
    opened.on('error', onError).on('raw', (_, name, details) => {
      const folder = (details as { watchedPath?: string } | undefined)?.watchedPath;
      onEvent(folder && name ? resolve(folder, name) : undefined);
    });
    await new Promise<void>((ready) => opened.once('ready', ready));
    // Events during startup were missed, so report that anything may have changed.
    onEvent();
    return true;
  }

  return { setFolders, close: async () => watcher?.close() };
}
