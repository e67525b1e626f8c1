import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Options } from 'prettier';
import { listingOf } from '../../input/paths.js';
import { cached } from '../../utils/cached.js';
import type { Prettier } from './project-prettier.js';

export type SettingsFinder = (path: string) => Promise<Options | null>;

/** Says yes to more than Prettier would read, and to whatever it would refuse. */
function mayBeConfig(folder: string, name: string): boolean {
  if (!/^package\.json$/i.test(name)) return /prettier|^package\.(yaml|json5)$|^\.config$/i.test(name);
  try {
    return 'prettier' in JSON.parse(readFileSync(join(folder, name), 'utf8'));
  } catch {
    return true;
  }
}

/** Finds the nearest folder, at or above a given one, that may hold such a file. */
function nearest(isWanted: (folder: string, name: string) => boolean): (folder: string) => string | undefined {
  const from = cached((folder: string): string | undefined => {
    const isHere = listingOf(folder)?.some(({ name }) => isWanted(folder, name)) ?? true;
    return isHere ? folder : dirname(folder) === folder ? undefined : from(dirname(folder));
  });
  return from;
}

/** Gives what `resolveConfig` does, which would try some twenty names in each folder, even one that is yet to be made. */
export function createSettingsFinder(prettier: Prettier): SettingsFinder {
  // Prettier 2 searches by other rules.
  if (parseInt(prettier.version) < 3) return (path) => prettier.resolveConfig(path, { editorconfig: true });
  const nearestConfig = nearest(mayBeConfig);
  const nearestEditorconfig = nearest((_, name) => name.toLowerCase() === '.editorconfig');
  const configs = new Map<string, Promise<string | null>>();

  return async (path) => {
    const start = nearestConfig(dirname(path));
    if (start && !configs.has(start)) configs.set(start, prettier.resolveConfigFile(join(start, basename(path))));
    const config = (start && (await configs.get(start))) ?? undefined;
    const editorconfig = nearestEditorconfig(dirname(path)) !== undefined;
    return config || editorconfig ? prettier.resolveConfig(path, { config, editorconfig }) : null;
  };
}
