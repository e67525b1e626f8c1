import { isInside, tryStat } from '../input/paths.js';
import { dirname, realPath, resolve } from '../input/portable-path.js';
import type { Snapshot } from './snapshot.js';

/** Maps each folder's path to an id that changes when the folder is replaced. */
export type FolderIds = Map<string, string>;

async function foldersUnder(base: string, glob: string): Promise<string[]> {
  if (!glob.includes('/') && !glob.includes('**')) return [];
  const { globSync } = await import('tinyglobby');
  const dot = /(^|[/{,(|])\./.test(glob.slice(0, glob.lastIndexOf('/')));
  const found = globSync('**', { cwd: base, onlyDirectories: true, dot, ignore: ['**/{node_modules,.git}/**'] });
  return found.map((path) => resolve(base, path));
}

/**
 * Returns the folders that hold a build's inputs and outputs. Files are not watched, because editors replace them.
 * Parent folders are included, to notice when a deleted folder comes back.
 */
export async function foldersToWatch(root: string, snapshot: Snapshot): Promise<FolderIds> {
  const { explicitPaths, codeFolders, globs, outputs } = snapshot;
  const folders: FolderIds = new Map();

  function add(path: string): void {
    if (folders.has(path)) return;
    const stats = tryStat(path);
    // The inode alone is not enough: a new folder often reuses the inode of one that was just removed.
    if (stats?.isDirectory()) folders.set(path, `${stats.ino} ${stats.birthtimeMs}`);
    const isBelowRoot = path !== root && isInside(root, path);
    if ((isBelowRoot || !folders.has(path)) && dirname(path) !== path) add(dirname(path));
  }

  for (const path of [...explicitPaths, ...outputs.keys()])
    for (const name of [path, realPath(path)]) add(dirname(name));
  for (const { base, glob } of globs) [base, ...(await foldersUnder(base, glob))].forEach(add);
  for (const folder of codeFolders) add(folder);
  return folders;
}
