import { watch, type FSWatcher } from 'chokidar';
import { resolve } from 'node:path';
import type { Folders } from './folders.js';

/** Rings when anything happens in some folders. What happened is for a snapshot to say. */
export interface DirectoryWatcher {
  /** Resolves to whether it had to start afresh, and so may have missed something. */
  cover(folders: Folders): Promise<boolean>;
  close(): Promise<void>;
}

/** @param ring is told the path concerned, where the system names one */
export function createDirectoryWatcher(
  ring: (path?: string) => void,
  onError: (thrown: unknown) => void,
): DirectoryWatcher {
  let watcher: FSWatcher | undefined;
  let covered = '';

  async function cover(folders: Folders): Promise<boolean> {
    const wanted = JSON.stringify([...folders].sort());
    if (wanted === covered) return false;
    covered = wanted;
    await watcher?.close();
    // Raw events come for ignored files too, and without the throttling that could swallow a second save.
    const opened = (watcher = watch([...folders.keys()], {
      depth: 0,
      // Or it would pass over each folder whose path looks like an editor's temporary file, such as `old~`.
      atomic: false,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path) => !folders.has(resolve(path)),
    }));
    opened.on('error', onError).on('raw', (_, name, details) => {
      const folder = (details as { watchedPath?: string } | undefined)?.watchedPath;
      ring(folder && name ? resolve(folder, name) : undefined);
    });
    await new Promise<void>((ready) => opened.once('ready', ready));
    // Nothing was heard while it started.
    ring();
    return true;
  }

  return { cover, close: async () => watcher?.close() };
}
