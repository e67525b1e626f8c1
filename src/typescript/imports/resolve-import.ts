import { CODE_EXTENSIONS } from '../../input/file-kinds.js';
import { dirname, extname, join, resolve } from '../../input/portable-path.js';
import { cached } from '../../utils/cached.js';
import { DECLARATION_FILE, extensionCandidates, indexCandidates, isRelative, namesFolder } from './file-candidates.js';
import { isInNodeModules } from './import-candidates.js';
import type { ImportHost } from './import-host.js';

/**
 * A file of the project, or:
 * - `package`: a dependency, installed or not, or a file that holds no code. It is not read.
 * - `missing`: a relative import whose file is certainly gone.
 * - `unresolved`: an import whose file was not found but may exist, such as an alias that only a bundler knows.
 */
export type Resolution = { path: string } | 'package' | 'missing' | 'unresolved';

export type ImportResolver = (from: string, specifier: string) => Resolution;

/**
 * Resolves imports as tsc does, but maps build output back to its source file.
 * @param exists must account for planned changes. Its results are not cached.
 * @param canonicalPath picks one path for a file that symlinks give several
 */
export function createImportResolver(
  root: string,
  exists: (path: string) => boolean,
  host: ImportHost,
  canonicalPath: (path: string) => string = (path) => path,
): ImportResolver {
  const candidatesOf = cached((from: string) => cached((specifier: string) => host.importCandidates(from, specifier)));
  const pathOf = cached((from: string) => cached((specifier: string) => resolve(dirname(from), specifier)));
  const toResolution = cached((path: string): Resolution => {
    const hasCode = CODE_EXTENSIONS.includes(extname(path)) && !DECLARATION_FILE.test(path);
    return hasCode && !isInNodeModules(root, path) ? { path } : 'package';
  });
  let usesSuffixes: boolean | undefined;

  function firstExisting(paths: Iterable<string>): Resolution | undefined {
    for (const path of paths) if (exists(canonicalPath(path))) return toResolution(canonicalPath(path));
    return undefined;
  }

  /** The fast path, for a relative import that names a file, or a folder with an index file and no package.json. */
  function resolvePlain(from: string, specifier: string): Resolution | undefined {
    if (!isRelative(specifier) || (usesSuffixes ??= host.usesModuleSuffixes())) return undefined;
    const path = pathOf(from)(specifier);
    const file = namesFolder(specifier) ? undefined : firstExisting(extensionCandidates(path));
    return file ?? (exists(join(path, 'package.json')) ? undefined : firstExisting(indexCandidates(path)));
  }

  function resolveWithConfigs(from: string, specifier: string): Resolution {
    const { files, fallback } = candidatesOf(from)(specifier);
    const found = firstExisting(files);
    if (found || fallback === 'package' || !isRelative(specifier)) return found ?? fallback;
    // A missing relative import gets removed, so first ask a resolver that knows more forms than tsc does.
    const onDisk = host.resolveOnDisk(from, specifier);
    return firstExisting(onDisk ? [onDisk] : []) ?? fallback;
  }

  return (from, specifier) => {
    if (/^(node|npm|jsr|https?):|^axolotl-codegen\b|^@aexol\//.test(specifier)) return 'package';
    return resolvePlain(from, specifier) ?? resolveWithConfigs(from, specifier);
  };
}
