import { realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isInside, statOf } from '../input/paths.js';
import type { Snapshot } from './snapshot.js';

/** From a folder's path to a text that changes when another folder takes its place. */
export type Folders = Map<string, string>;

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

async function foldersUnder(base: string, glob: string): Promise<string[]> {
  if (!glob.includes('/') && !glob.includes('**')) return [];
  const { globSync } = await import('tinyglobby');
  const dot = /(^|[/{,(|])\./.test(glob.slice(0, glob.lastIndexOf('/')));
  const found = globSync('**', { cwd: base, onlyDirectories: true, dot, ignore: ['**/{node_modules,.git}/**'] });
  return found.map((path) => resolve(base, path));
}

/**
 * The folders in which any change to a snapshot must show. Folders are watched and not files, which editors replace;
 * and the folders above them too, in which a deleted one comes back.
 */
export async function foldersToWatch(root: string, { named, codeFolders, globs, outputs }: Snapshot): Promise<Folders> {
  const folders: Folders = new Map();

  function add(path: string): void {
    if (folders.has(path)) return;
    const stats = statOf(path);
    // A folder made just after another was removed often gets the same inode.
    if (stats?.isDirectory()) folders.set(path, `${stats.ino} ${stats.birthtimeMs}`);
    const isBelowRoot = path !== root && isInside(root, path);
    if ((isBelowRoot || !folders.has(path)) && dirname(path) !== path) add(dirname(path));
  }

  for (const path of [...named, ...outputs.keys()]) for (const name of [path, realPath(path)]) add(dirname(name));
  for (const { base, glob } of globs) [base, ...(await foldersUnder(base, glob))].forEach(add);
  for (const folder of codeFolders) add(folder);
  return folders;
}
