// `node:path`, with one form of result on every system: forward slashes, and an upper-case drive letter. Paths in that
// form sort and compare the same way everywhere, and Windows accepts them.
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as native from 'node:path';
import { fileURLToPath } from 'node:url';

/** Converts a path or glob that the user wrote. A backslash separates folders on every system, as in axolotl.json. */
export const withForwardSlashes = (text: string): string => text.replaceAll('\\', '/');

/** Converts a path that comes from the system or from a library. */
export const toPortable = (path: string): string =>
  native.sep === '/' ? path : withForwardSlashes(path).replace(/^[a-z]:/, (drive) => drive.toUpperCase());

/** Converts a path for code that needs the system's own separator. */
export const toNative = (path: string): string => path.replaceAll('/', native.sep);

export const join = (...paths: string[]): string => toPortable(native.join(...paths));
export const resolve = (...paths: string[]): string => toPortable(native.resolve(...paths));
export const normalize = (path: string): string => toPortable(native.normalize(path));
/** Returns an absolute path if `to` is on another drive. */
export const relative = (from: string, to: string): string => toPortable(native.relative(from, to));

export const workingDirectory = (): string => toPortable(process.cwd());
export const fromFileUrl = (url: string | URL): string => toPortable(fileURLToPath(url));
/** Like `require.resolve(name)` in the file `from`, which is a path or a file URL. Throws if nothing is found. */
export const resolveModule = (from: string, name: string): string => toPortable(createRequire(from).resolve(name));
/** Resolves symlinks and letter case. Throws if the path does not exist. */
export const existingRealPath = (path: string): string => toPortable(realpathSync.native(path));

/** Resolves symlinks and letter case in the part of the path that exists. */
export function realPath(path: string): string {
  try {
    return existingRealPath(path);
  } catch {
    const folder = native.dirname(path);
    return folder === path ? path : join(realPath(folder), native.basename(path));
  }
}

// These need no conversion, because they never add a separator or a drive letter.
export { basename, dirname, extname, isAbsolute, parse } from 'node:path';
