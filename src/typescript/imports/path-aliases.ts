import { isAbsolute, join, resolve } from '../../input/portable-path.js';
import { isObject, stringsOf, type JsonObject } from '../json.js';
import { loadGetTsconfig } from './libraries.js';

export interface PathAliases {
  /** Returns the absolute paths that the specifier maps to, in order of preference. */
  targetsOf(specifier: string): string[];
  /** Whether the specifier matches a `paths` key other than the catch-all `*`. */
  hasAlias(specifier: string): boolean;
}

const isValidPattern = (text: string): boolean => text.split('*').length <= 2;

/** Applies tsconfig `paths` and `baseUrl`. Invalid entries are dropped, or get-tsconfig would reject all of `paths`. */
export function createPathAliases(folder: string, options: JsonObject): PathAliases {
  const matcher = (compilerOptions: JsonObject): ((specifier: string) => string[]) =>
    loadGetTsconfig().createPathsMatcher({ path: join(folder, 'tsconfig.json'), config: { compilerOptions } })!;
  const written = isObject(options.paths) ? options.paths : {};
  const keys = Object.keys(written).filter(isValidPattern);
  const targetsAt = (key: string): string[] =>
    stringsOf(written[key])
      .filter(isValidPattern)
      .map((target) => target.replace(/^\$\{configDir\}/, () => folder))
      .map((target) => (isAbsolute(target) ? target : `./${target}`));

  // The spread copies the symbol property in which get-tsconfig stores the base folder of inherited `paths`.
  const all = matcher({
    ...options,
    baseUrl: stringsOf(options.baseUrl)[0],
    paths: Object.fromEntries(keys.map((key) => [key, targetsAt(key)])),
  });
  const named = matcher({ paths: Object.fromEntries(keys.filter((key) => key !== '*').map((key) => [key, ['.']])) });
  return {
    targetsOf: (specifier) => all(specifier).map((target) => resolve(target)),
    hasAlias: (specifier) => named(specifier).length > 0,
  };
}
