import { pathToFileURL } from 'node:url';
import type * as PrettierModule from 'prettier';
import { isFile, tryStat } from '../../input/paths.js';
import { dirname, fromFileUrl, join, resolveModule } from '../../input/portable-path.js';

export type Prettier = typeof PrettierModule;

function resolveFrom(root: string, name: string): string | undefined {
  try {
    return resolveModule(join(root, 'package.json'), name);
  } catch {
    return undefined;
  }
}

/** Prefers the project's Prettier to the bundled one. Output differs by version and must pass the project's checks. */
export async function loadPrettier(root: string): Promise<Prettier> {
  const path = resolveFrom(root, 'prettier');
  const installed: Prettier | undefined = path && (await import(pathToFileURL(path).href)).default;
  return installed && parseInt(installed.version) >= 2 ? installed : import('prettier');
}

/** Resolves a plugin name from the project root. Prettier would use the working directory, which may be elsewhere. */
export async function locatePlugin<T>(root: string, plugin: T): Promise<T | string> {
  if (typeof plugin !== 'string') return plugin;
  const path = resolveFrom(root, plugin);
  if (path) return path;
  // `require.resolve` cannot find a package that has only an `import` export condition.
  const { createImporter } = await import('../../input/importer.js');
  const url = createImporter(join(root, 'package.json')).esmResolve(plugin, { try: true });
  if (!url) throw new Error(`its plugin "${plugin}" is not installed`);
  return url.startsWith('file:') ? fromFileUrl(url) : url;
}

/** Finds the nearest `.prettierignore` up to the repository root, since workspace packages often have none. */
export function findIgnoreFile(folder: string): string | undefined {
  const path = join(folder, '.prettierignore');
  if (isFile(path)) return path;
  return tryStat(join(folder, '.git')) || dirname(folder) === folder ? undefined : findIgnoreFile(dirname(folder));
}

/** Whether the `prettier` command skips a file when it runs in `root`. Since version 3, it also reads `.gitignore`. */
export async function isIgnoredByCommand(prettier: Prettier, root: string, path: string): Promise<boolean> {
  const own = join(root, '.prettierignore');
  const ignorePath = parseInt(prettier.version) < 3 ? own : [join(root, '.gitignore'), own];
  return (await prettier.getFileInfo(path, { ignorePath, withNodeModules: true, resolveConfig: false })).ignored;
}
