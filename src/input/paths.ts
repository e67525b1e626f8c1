import { readdirSync, statSync, type Dirent, type Stats } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

/** A path as users see it: relative to `root`, with forward slashes. */
export function relativePath(root: string, path: string): string {
  return relative(root, path).split(sep).join('/') || '.';
}

/** Follows links. Nothing comes back for a path that cannot be reached, whatever the reason. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function errorCode(thrown: unknown): string | undefined {
  return (thrown as NodeJS.ErrnoException | undefined)?.code;
}

/**
 * Sorted, and empty for a folder that does not exist. Nothing comes back for one that cannot be listed, though its
 * files may still be read.
 */
export function listingOf(folder: string): Dirent[] | undefined {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (thrown) {
    return errorCode(thrown) === 'ENOENT' ? [] : undefined;
  }
}

/**
 * A path as the disk spells it. `é` can be one character or two, and a config that was saved on one system may
 * name a folder that was made on another. What does not exist in either form stays as it was written.
 */
export function asOnDisk(root: string, path: string): string {
  if (path.normalize('NFC') === path.normalize('NFD')) return path;
  const negation = path.startsWith('!') ? '!' : '';
  const spelt: string[] = [];
  for (const segment of path.slice(negation.length).split('/')) {
    const forms = [segment, segment.normalize('NFC'), segment.normalize('NFD')];
    spelt.push(forms.find((form) => statOf(resolve(root, [...spelt, form].join('/')))) ?? segment);
  }
  return negation + spelt.join('/');
}

/** True if `path` is `folder` itself or anything below it. Both must be absolute and normalized. */
export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The folder itself, then each one above it. */
export function foldersUp(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUp(dirname(folder))];
}

/** Turns `from/a.ts` into `to/a.ts`. A path outside `from` is returned unchanged. */
export function rebasePath(path: string, from: string, to: string): string {
  return isInside(from, path) ? join(to, path.slice(from.length)) : path;
}
