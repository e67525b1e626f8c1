import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { createBuildCache, type BuildCache } from '../utils/build-cache.js';
import { cached } from '../utils/cached.js';
import { fileVersion } from './file-version.js';
import { isFile, listFolder, type FolderEntry } from './paths.js';
import { basename, dirname, realPath } from './portable-path.js';
import { readText, tryReadText } from './read-text.js';

/** A cached view of the file system for one run. Each lookup reaches the disk at most once. */
export interface FileSystem {
  /** Returns a folder's entries sorted by name, or [] if it cannot be listed. */
  entries(folder: string): readonly FolderEntry[];
  isFile(path: string): boolean;
  /** Returns undefined if the file is missing or unreadable. */
  text(path: string): string | undefined;
  /** Explains why `text` returned undefined. The message shows the path relative to `root`. */
  readError(root: string, path: string): Diagnostic | undefined;
  /** Resolves symlinks in the part of the path that exists. */
  realPath(path: string): string;
}

/** Matches simple ASCII file names. Apart from letter case, all file systems compare such names the same way. */
const PLAIN_NAME = /^[\w.-]*\w$/;

/** @param cache keeps the text of unchanged files between runs */
export function createFileSystem(cache: BuildCache = createBuildCache()): FileSystem {
  const texts = cache.memo('code texts');
  const listings = new Map<string, FolderEntry[] | undefined>();
  const entriesByName = cached((folder: string) => {
    const entries = listings.get(folder);
    if (!entries?.every(({ name }) => PLAIN_NAME.test(name))) return undefined;
    return new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  });

  /** True if a cached listing shows that the path is missing. Most lookups are guessed extensions or new folders. */
  const isKnownMissing = cached((path: string): boolean => {
    const [folder, name] = [dirname(path), basename(path)];
    if (folder === path) return false;
    if (!listings.has(folder)) return isKnownMissing(folder);
    return PLAIN_NAME.test(name) && entriesByName(folder)?.has(name.toLowerCase()) === false;
  });

  function isListedFile(path: string): boolean {
    const name = basename(path);
    const entry = entriesByName(dirname(path))?.get(name.toLowerCase());
    return entry?.name === name && entry.isFile();
  }

  return {
    entries(folder) {
      if (!listings.has(folder)) listings.set(folder, isKnownMissing(folder) ? [] : listFolder(folder));
      return listings.get(folder) ?? [];
    },
    isFile: cached((path) => isListedFile(path) || (!isKnownMissing(path) && isFile(path))),
    text: cached((path) => {
      if (isKnownMissing(path)) return undefined;
      // Retry a failed read instead of trusting the cache, because the failure may be temporary.
      return texts(path, [fileVersion(path)], () => tryReadText(path)) ?? tryReadText(path);
    }),
    readError(root, path) {
      const diagnostics: Diagnostic[] = [];
      return readText(root, path, diagnostics) ? undefined : diagnostics[0];
    },
    realPath: cached(realPath),
  };
}
