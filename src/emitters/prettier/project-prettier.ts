import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as PrettierModule from 'prettier';
import { isFile, statOf } from '../../input/paths.js';

export type Prettier = typeof PrettierModule;

function resolveFrom(root: string, name: string): string | undefined {
  try {
    return createRequire(join(root, 'package.json')).resolve(name);
  } catch {
    return undefined;
  }
}

/** Versions differ in what they print, so the project's own check agrees only with its own copy. */
export async function projectPrettier(root: string): Promise<Prettier> {
  const path = resolveFrom(root, 'prettier');
  const own: Prettier | undefined = path && (await import(pathToFileURL(path).href)).default;
  return own && parseInt(own.version) >= 2 ? own : import('prettier');
}

/** Prettier looks for a plugin from the working folder, which need not be the project. */
export async function locatePlugin<T>(root: string, plugin: T): Promise<T | string> {
  if (typeof plugin !== 'string') return plugin;
  const path = resolveFrom(root, plugin);
  if (path) return path;
  // A package that exports only to `import`.
  const { createImporter } = await import('../../input/importer.js');
  const url = createImporter(join(root, 'package.json')).esmResolve(plugin, { try: true });
  if (!url) throw new Error(`its plugin "${plugin}" is not installed`);
  return url.startsWith('file:') ? fileURLToPath(url) : url;
}

/** The nearest one in the repository: a package of a workspace often has none of its own. */
export function ignoreFileOf(folder: string): string | undefined {
  const path = join(folder, '.prettierignore');
  if (isFile(path)) return path;
  return statOf(join(folder, '.git')) || dirname(folder) === folder ? undefined : ignoreFileOf(dirname(folder));
}
