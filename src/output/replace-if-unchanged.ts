// Replaces a file that a person may be saving at the same moment. Checking the file and then renaming over it would lose
// a save that lands between the two steps. So the file is first moved aside and checked there, and the new file is then
// created in a way that fails if a save has taken the path.
import { constants, copyFileSync, linkSync, readFileSync } from 'node:fs';
import { errorCode } from '../input/paths.js';
import { remove, rename, retryWhileLocked } from './retry.js';
import { asidePath, ignoreErrors, stagingPath } from './staging.js';

/** Called when a file's earlier text was kept at `backup`, because a newer file had taken its path. */
export type OnBackup = (path: string, backup: string) => void;

/** Creates `to` as a hard link or a copy of `from`. Returns false, and changes nothing, if `to` already exists. */
function createFrom(from: string, to: string): boolean {
  try {
    try {
      linkSync(from, to);
    } catch (thrown) {
      if (errorCode(thrown) === 'EEXIST') throw thrown;
      // Some file systems, such as FAT and shared folders of virtual machines, have no hard links.
      retryWhileLocked(() => copyFileSync(from, to, constants.COPYFILE_EXCL));
    }
    return true;
  } catch (thrown) {
    if (errorCode(thrown) === 'EEXIST') return false;
    throw thrown;
  }
}

/** Removes a moved file that is no longer needed. It is renamed first, so that no later run puts it back. */
function discard(aside: string): void {
  const garbage = stagingPath(aside);
  ignoreErrors(() => {
    rename(aside, garbage);
    remove(garbage);
  });
}

/** Moves a file back to `path`. If a newer file is there, keeps it as `<path>.orig` instead, and returns false. */
export function putBack(aside: string, path: string, onBackup: OnBackup): boolean {
  const isBack = createFrom(aside, path);
  if (!isBack && !readFileSync(aside).equals(readFileSync(path))) {
    let backup = `${path}.orig`;
    for (let count = 2; !createFrom(aside, backup); count++) backup = `${path}.${count}.orig`;
    onBackup(path, backup);
  }
  discard(aside);
  return isBack;
}

/** Returns undefined if there is no file to move. */
function moveAside(path: string): string | undefined {
  const aside = asidePath(path);
  try {
    rename(path, aside);
    return aside;
  } catch (thrown) {
    if (errorCode(thrown) === 'ENOENT') return undefined;
    throw thrown;
  }
}

/**
 * Creates, replaces or removes the file at `path`. Returns false, and keeps that file, if it is not as expected.
 * @param expected the content that the file must have, or undefined if it must not exist
 * @param staged the file with the new content, or undefined to remove the file. The caller removes it afterwards
 */
export function replaceIfUnchanged(
  path: string,
  expected: Buffer | undefined,
  staged: string | undefined,
  onBackup: OnBackup,
): boolean {
  if (!expected) return createFrom(staged!, path);
  const aside = moveAside(path);
  if (!aside) return !staged;
  let isReplaced = false;
  try {
    if (!readFileSync(aside).equals(expected) || (staged && !createFrom(staged, path))) return false;
    // `discard` ignores errors: the new file is already in place, so a leftover copy of the old one is harmless.
    if (staged) discard(aside);
    else remove(aside);
    isReplaced = true;
    return true;
  } finally {
    if (!isReplaced) putBack(aside, path, onBackup);
  }
}
