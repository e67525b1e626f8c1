import { isAbsolute, join, resolve } from 'node:path';
import { isObject, stringsOf, type JsonObject } from '../json.js';
import { getTsconfig } from './libraries.js';

export interface PathAliases {
  /** Absolute, best first. */
  targetsOf(specifier: string): string[];
  /** Whether a key other than the catch-all `*` matches. */
  names(specifier: string): boolean;
}

const isPattern = (text: string): boolean => text.split('*').length <= 2;

/** What `paths` and `baseUrl` give. get-tsconfig refuses all of `paths` for one bad entry, so those are left out. */
export function createPathAliases(folder: string, options: JsonObject): PathAliases {
  const matcher = (compilerOptions: JsonObject): ((specifier: string) => string[]) =>
    getTsconfig().createPathsMatcher({ path: join(folder, 'tsconfig.json'), config: { compilerOptions } })!;
  const written = isObject(options.paths) ? options.paths : {};
  const keys = Object.keys(written).filter(isPattern);
  const targetsAt = (key: string): string[] =>
    stringsOf(written[key])
      .filter(isPattern)
      .map((target) => target.replace(/^\$\{configDir\}/, () => folder))
      .map((target) => (isAbsolute(target) ? target : `./${target}`));

  // The spread keeps the symbol under which get-tsconfig notes the folder of inherited `paths`.
  const all = matcher({
    ...options,
    baseUrl: stringsOf(options.baseUrl)[0],
    paths: Object.fromEntries(keys.map((key) => [key, targetsAt(key)])),
  });
  const named = matcher({ paths: Object.fromEntries(keys.filter((key) => key !== '*').map((key) => [key, ['.']])) });
  return {
    targetsOf: (specifier) => all(specifier).map((target) => resolve(target)),
    names: (specifier) => named(specifier).length > 0,
  };
}
