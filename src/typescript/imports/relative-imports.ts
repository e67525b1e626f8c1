import { lstatSync } from 'node:fs';
import { errorCode, folderAndAncestors, isFile, rebasePath, tryStat } from '../../input/paths.js';
import { dirname, join, realPath, resolve } from '../../input/portable-path.js';
import type { Tsconfig } from '../tsconfig.js';

/** Returns the paths that a relative import may refer to, in order of preference. No extension is added. */
export function relativeTargets(from: string, specifier: string, configs: readonly Tsconfig[]): string[] {
  const targetFrom = (importer: string): string => resolve(dirname(importer), specifier.replaceAll('\\', '/'));
  const target = targetFrom(from);
  const inOtherRoots = configs.flatMap(({ rootDirs }) => {
    const own = folderAndAncestors(target).find((folder) => rootDirs.includes(folder));
    return own ? rootDirs.map((other) => rebasePath(target, own, other)) : [];
  });
  // If the importer is behind a symlink, tsc starts from the link, and Node from the real file.
  return [...new Set([target, ...inOtherRoots, targetFrom(realPath(from))])];
}

/** True for a broken symlink, and for a path in a folder that we have no permission to enter. */
function isInaccessible(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined && !tryStat(path);
  } catch (thrown) {
    return errorCode(thrown) !== 'ENOTDIR';
  }
}

/**
 * Call this when none of an import's candidate `files` was found. Returns false if the file may still exist: it may be
 * inaccessible, or belong to a package or one of the `rootDirs` that has not been built yet.
 */
export function isCertainlyGone(
  targets: readonly string[],
  files: readonly string[],
  configs: readonly Tsconfig[],
): boolean {
  if (targets.length > 1 && configs.some(({ rootDirs }) => !rootDirs.every(tryStat))) return false;
  if (targets.some((target) => isFile(join(target, 'package.json')))) return false;
  return ![...targets.flatMap(folderAndAncestors), ...files].some(isInaccessible);
}
