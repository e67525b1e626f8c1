import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { errorCode } from '../input/paths.js';

/** Where a write to `path` must land for its links to survive, even if that file or its folder does not exist yet. */
export function realTarget(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (thrown) {
    if (errorCode(thrown) !== 'ENOENT' || dirname(path) === path) throw thrown;
  }
  const folder = realTarget(dirname(path));
  const target = join(folder, basename(path));
  const isLink = lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? realTarget(resolve(folder, readlinkSync(target))) : target;
}

/** The same text for two real paths that name one file on this system. */
export function fileKey(realPath: string): string {
  return process.platform === 'linux' ? realPath : realPath.toLowerCase();
}
