import { readFileSync } from 'node:fs';
import type { Options } from 'prettier';
import { listFolder } from '../../input/paths.js';
import { basename, dirname, join } from '../../input/portable-path.js';
import { cached } from '../../utils/cached.js';
import type { Prettier } from './load-prettier.js';

type FileMatcher = (folder: string, name: string) => boolean;
export type SettingsFinder = (path: string) => Promise<Options | null>;

/** Whether a file might hold Prettier settings. True for an unreadable package.json, so that Prettier reports it. */
function mayBeConfig(folder: string, name: string): boolean {
  if (!/^package\.json$/i.test(name)) return /prettier|^package\.(yaml|json5)$|^\.config$/i.test(name);
  try {
    return 'prettier' in JSON.parse(readFileSync(join(folder, name), 'utf8'));
  } catch {
    return true;
  }
}

/** Returns a cached lookup of the nearest folder, at or above a given one, that may contain a matching file. */
function createFolderFinder(matches: FileMatcher): (folder: string) => string | undefined {
  const findFrom = cached((folder: string): string | undefined => {
    const isHere = listFolder(folder)?.some(({ name }) => matches(folder, name)) ?? true;
    return isHere ? folder : dirname(folder) === folder ? undefined : findFrom(dirname(folder));
  });
  return findFrom;
}

/** Creates a faster `prettier.resolveConfig`. The original tries about 20 names in every folder, even a missing one. */
export function createSettingsFinder(prettier: Prettier): SettingsFinder {
  // Prettier 2 has different search rules, so let it do the search.
  if (parseInt(prettier.version) < 3) return (path) => prettier.resolveConfig(path, { editorconfig: true });
  const nearestConfig = createFolderFinder(mayBeConfig);
  const nearestEditorconfig = createFolderFinder((_, name) => name.toLowerCase() === '.editorconfig');
  const configs = new Map<string, Promise<string | null>>();

  return async (path) => {
    const start = nearestConfig(dirname(path));
    if (start && !configs.has(start)) configs.set(start, prettier.resolveConfigFile(join(start, basename(path))));
    const config = (start && (await configs.get(start))) ?? undefined;
    const editorconfig = nearestEditorconfig(dirname(path)) !== undefined;
    return config || editorconfig ? prettier.resolveConfig(path, { config, editorconfig }) : null;
  };
}
