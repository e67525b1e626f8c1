import type { Dirent } from 'node:fs';
import { basename, dirname } from 'node:path';
import { createBuildCache, type BuildCache } from '../utils/build-cache.js';
import { cached } from '../utils/cached.js';
import { versionOf } from './file-version.js';
import { isFile, listingOf } from './paths.js';
import { tryReadText } from './read-text.js';

/** The files as one run sees them. Each question goes to the system once. */
export interface FileSystem {
  /** Sorted. A folder that cannot be listed has none. */
  entries(folder: string): readonly Dirent[];
  isFile(path: string): boolean;
  text(path: string): string | undefined;
}

/** File systems differ in which names they take for the same, but agree on these, case aside. */
const PLAIN_NAME = /^[\w.-]*\w$/;

/** @param memory keeps the text of files that have not changed */
export function createFileSystem(cache: BuildCache = createBuildCache()): FileSystem {
  const texts = cache.memo('code texts');
  const listings = new Map<string, Dirent[] | undefined>();
  const byName = cached((folder: string) => {
    const entries = listings.get(folder);
    if (!entries?.every(({ name }) => PLAIN_NAME.test(name))) return undefined;
    return new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  });

  /** Most paths that are asked about are guesses at an extension, or in a folder that is yet to be made. */
  const isAbsent = cached((path: string): boolean => {
    const [folder, name] = [dirname(path), basename(path)];
    if (folder === path) return false;
    if (!listings.has(folder)) return isAbsent(folder);
    return PLAIN_NAME.test(name) && byName(folder)?.has(name.toLowerCase()) === false;
  });

  function isListedFile(path: string): boolean {
    const name = basename(path);
    const entry = byName(dirname(path))?.get(name.toLowerCase());
    return entry?.name === name && entry.isFile();
  }

  return {
    entries(folder) {
      if (!listings.has(folder)) listings.set(folder, isAbsent(folder) ? [] : listingOf(folder));
      return listings.get(folder) ?? [];
    },
    isFile: cached((path) => isListedFile(path) || (!isAbsent(path) && isFile(path))),
    text: cached((path) => {
      if (isAbsent(path)) return undefined;
      // A failure to read is not kept: it may pass by itself.
      return texts(path, [versionOf(path)], () => tryReadText(path)) ?? tryReadText(path);
    }),
  };
}
