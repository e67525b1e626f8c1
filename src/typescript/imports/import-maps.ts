import type { PathConditionsMap } from 'resolve-pkg-maps';
import { join } from '../../input/portable-path.js';
import { isObject, stringsOf, type JsonObject } from '../json.js';
import { loadResolvePkgMaps } from './libraries.js';
import { createPathAliases } from './path-aliases.js';

export interface Conditions {
  format: 'import' | 'require';
  custom: readonly string[];
}

const NULL_TARGET = './\0';

/**
 * Returns every possible target in a package's `exports` or `imports`. resolve-pkg-maps stops at the first matching
 * condition, whose file may be missing or hold only types. tsc then tries the next, so retry with fewer conditions.
 */
function mappedTargets(
  field: 'resolveExports' | 'resolveImports',
  map: unknown,
  request: string,
  { format, custom }: Conditions,
): string[] {
  const resolveMap = loadResolvePkgMaps()[field];
  // A `null` target must end the search, but the library reports it as no match. A sentinel tells the two apart.
  const withSentinels: unknown = JSON.parse(JSON.stringify(map ?? {}), (_, value: unknown) => value ?? NULL_TARGET);
  const extras = [['types', ...custom], custom, ['types'], []];
  const attempts = [['node', format], [format], []].flatMap((base) => extras.map((extra) => [...base, ...extra]));
  const targets = attempts.flatMap((conditions) => {
    try {
      return resolveMap(withSentinels as PathConditionsMap, request, conditions);
    } catch {
      // The library throws if the map blocks or lacks the name, or if Node would reject the map.
      return [];
    }
  });
  return [...new Set(targets.includes(NULL_TARGET) ? targets.slice(0, targets.indexOf(NULL_TARGET)) : targets)];
}

/** Returns a specifier's targets as written in package.json `imports`: relative paths and package names. */
export function importTargets(pkg: JsonObject, specifier: string, conditions: Conditions): string[] {
  return mappedTargets('resolveImports', pkg.imports, specifier, conditions);
}

/** Returns the absolute paths that the package in `folder` maps a subpath to. Pass `''` for its main entry. */
export function packageTargets(folder: string, pkg: JsonObject, subpath: string, conditions: Conditions): string[] {
  const { exports, typesVersions } = pkg;
  const inFolder = (target: string): string => join(folder, target);
  if (exports) return mappedTargets('resolveExports', exports, subpath, conditions).map(inFolder);
  const targets = subpath ? [subpath] : stringsOf([pkg.typings, pkg.types, pkg.main, 'index']);
  // A version range with an upper bound is meant for old TypeScript versions, so skip it.
  const current = Object.entries(isObject(typesVersions) ? typesVersions : {}).find(([range]) => !range.includes('<'));
  const aliases = current && createPathAliases(folder, { paths: current[1] });
  const typed = aliases?.targetsOf(targets[0].replace(/^\.\//, '')) ?? [];
  return [...typed, ...targets.map(inFolder)];
}
