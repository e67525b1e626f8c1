import { readdirSync, statSync, type Dirent, type Stats } from 'node:fs';
import { currentOverlay } from './overlay.js';
import { dirname, isAbsolute, join, relative, resolve } from './portable-path.js';

/** Returns a path for display: relative to `root`, with forward slashes. */
export function relativePath(root: string, path: string): string {
  return relative(root, path) || '.';
}

/** True if a result of `relativePath` is outside its root: above it, or on another drive. */
export function leavesFolder(path: string): boolean {
  return /^\.\.(\/|$)/.test(path) || isAbsolute(path);
}

/** Like `statSync`, but returns undefined on any error. Follows symlinks. */
export function tryStat(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  const text = currentOverlay().get(path);
  return text === undefined ? (tryStat(path)?.isFile() ?? false) : text !== null;
}

export function errorCode(thrown: unknown): string | undefined {
  return (thrown as NodeJS.ErrnoException | undefined)?.code;
}

export type FolderEntry = Pick<Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>;

/** Adds the files and folders that only the overlay has, and removes the files that it hides. */
function withOverlayEntries(folder: string, entries: FolderEntry[]): FolderEntry[] {
  const paths = [...currentOverlay()].filter(([path]) => path !== folder && isInside(folder, path));
  if (paths.length === 0) return entries;
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  for (const [path, text] of paths) {
    const [name, ...rest] = relative(folder, path).split('/');
    const isFolder = rest.length > 0;
    if (text === null && !isFolder) byName.delete(name);
    else if (text !== null && !byName.has(name))
      byName.set(name, { name, isFile: () => !isFolder, isDirectory: () => isFolder, isSymbolicLink: () => false });
  }
  return [...byName.values()];
}

/**
 * Returns a folder's entries sorted by name, or [] if it does not exist. Returns undefined if it cannot be listed, in
 * which case its files may still be readable.
 */
export function listFolder(folder: string): FolderEntry[] | undefined {
  let entries: FolderEntry[] = [];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (thrown) {
    if (errorCode(thrown) !== 'ENOENT') return undefined;
  }
  return withOverlayEntries(folder, entries).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/**
 * Returns the path in the Unicode form (NFC or NFD) that exists on disk. `é` can be one code point or two, and the
 * config and the folder may come from systems that differ in this. A segment that does not exist is left unchanged.
 */
export function matchUnicodeOnDisk(root: string, path: string): string {
  if (path.normalize('NFC') === path.normalize('NFD')) return path;
  const negation = path.startsWith('!') ? '!' : '';
  const segments: string[] = [];
  for (const segment of path.slice(negation.length).split('/')) {
    const forms = [segment, segment.normalize('NFC'), segment.normalize('NFD')];
    segments.push(forms.find((form) => tryStat(resolve(root, [...segments, form].join('/')))) ?? segment);
  }
  return negation + segments.join('/');
}

/** True if `path` is `folder` itself or anything below it. Both must be absolute and normalized. */
export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** Returns the folder and all its ancestors, nearest first. */
export function folderAndAncestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...folderAndAncestors(dirname(folder))];
}

/** Turns `from/a.ts` into `to/a.ts`. A path outside `from` is returned unchanged. */
export function rebasePath(path: string, from: string, to: string): string {
  return isInside(from, path) ? join(to, path.slice(from.length)) : path;
}
