// `node:path`, with one form of result on every system: forward slashes, and an upper-case drive letter. Paths in that
// form sort and compare the same way everywhere, and Windows accepts them.
import * as native from 'node:path';

/** Converts a path that comes from outside, such as from `node:fs`, a library or the command line. */
export const toPortable: (path: string) => string =
  native.sep === '/'
    ? (path) => path
    : (path) => path.replaceAll('\\', '/').replace(/^[a-z]:/, (drive) => drive.toUpperCase());

export const join = (...paths: string[]): string => toPortable(native.join(...paths));
export const resolve = (...paths: string[]): string => toPortable(native.resolve(...paths));
export const normalize = (path: string): string => toPortable(native.normalize(path));
export const relative = (from: string, to: string): string => toPortable(native.relative(from, to));

// These return a part of their argument, or no path at all.
export { basename, dirname, extname, isAbsolute, parse } from 'node:path';
