import { CODE_EXTENSIONS } from '../../input/file-kinds.js';
import { dirname, extname, resolve } from '../../input/portable-path.js';
import { cached } from '../../utils/cached.js';
import { isInNodeModules, type AliasCandidates } from './alias-candidates.js';
import { DECLARATION_FILE, fileCandidates } from './file-candidates.js';

/**
 * A file of the project, or:
 * - `package`: a dependency, installed or not, or a file that holds no code. It is not read.
 * - `missing`: a relative import whose file is gone.
 * - `unresolved`: an alias that leads to no file.
 */
export type Resolution = { path: string } | 'package' | 'missing' | 'unresolved';

export type ImportResolver = (from: string, specifier: string) => Resolution;

/**
 * Resolves imports as tsc does, but maps build output back to its source file.
 * @param exists must account for planned changes. Its results are not cached.
 */
export function createImportResolver(
  root: string,
  exists: (path: string) => boolean,
  aliasCandidates: AliasCandidates,
): ImportResolver {
  const candidatesOf = cached((from: string) => cached((specifier: string) => aliasCandidates(from, specifier)));
  const pathOf = cached((from: string) => cached((specifier: string) => resolve(dirname(from), specifier)));
  const toResolution = cached((path: string): Resolution =>
    isInNodeModules(root, path) || !CODE_EXTENSIONS.includes(extname(path)) ? 'package' : { path },
  );

  return (from, specifier) => {
    if (/^(node|npm|jsr|https?):|^axolotl-codegen\b|^@aexol\//.test(specifier)) return 'package';
    if (specifier.startsWith('.')) {
      for (const path of fileCandidates(pathOf(from)(specifier))) if (exists(path)) return toResolution(path);
      return 'missing';
    }
    const { files, fallback } = candidatesOf(from)(specifier);
    const path = files.find((file) => exists(file));
    if (!path) return fallback;
    return DECLARATION_FILE.test(path) ? 'package' : toResolution(path);
  };
}
