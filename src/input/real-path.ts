import { realpathSync } from 'node:fs';
import { basename, dirname, join, toPortable } from './portable-path.js';

/** Resolves symlinks in the part of the path that exists. */
export function realPath(path: string): string {
  try {
    return toPortable(realpathSync.native(path));
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}
