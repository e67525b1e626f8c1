import type { Config } from '../../config/config.js';
import type { FileSystem } from '../../input/file-system.js';
import { folderAndAncestors, rebasePath } from '../../input/paths.js';
import { basename, dirname, join } from '../../input/portable-path.js';
import { cached } from '../../utils/cached.js';

/**
 * Creates a function that gives each file one path, so that it is read once. If the module `src/a` is a symlink to
 * `packages/a`, then `packages/a/x.ts` becomes `src/a/x.ts`. Without such a module, every path stays as it is.
 */
export function createCanonicalPath(config: Config, disk: FileSystem): (path: string) => string {
  const realRoot = disk.realPath(config.root);
  const realFolder = (folder: string): string => rebasePath(disk.realPath(folder), realRoot, config.root);
  const folders = [config, ...config.modules].map(({ models }) => dirname(models));
  if (folders.every((folder) => realFolder(folder) === folder)) return (path) => path;

  const configured = new Map(folders.map((folder) => [realFolder(folder), folder]));
  // If the config names one folder both by a link and by its real path, keep the real path.
  for (const folder of folders) if (configured.has(folder)) configured.set(folder, folder);
  const canonicalFolder = cached((folder: string) => {
    const real = realFolder(folder);
    const module = folderAndAncestors(real).find((above) => configured.has(above));
    return module ? rebasePath(real, module, configured.get(module)!) : real;
  });
  return cached((path) => join(canonicalFolder(dirname(path)), basename(path)));
}
