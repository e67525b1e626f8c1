import { join } from 'node:path';
import type { PathConditionsMap } from 'resolve-pkg-maps';
import { resolvePkgMaps } from './libraries.js';
import { isObject, stringsOf, type JsonObject } from './lookup.js';
import { createPathAliases } from './path-aliases.js';

export interface Conditions {
  format: 'import' | 'require';
  custom: readonly string[];
}

/**
 * resolve-pkg-maps stops at the first condition that applies, whose file may be absent or hold only types. So it is
 * asked again without the conditions that only the compiler knows, down to what Node would run.
 */
function mappedTargets(
  field: 'resolveExports' | 'resolveImports',
  map: unknown,
  request: string,
  { format, custom }: Conditions,
): string[] {
  const resolveMap = resolvePkgMaps()[field];
  const targets = [['types', ...custom], custom, ['types'], []].flatMap((extra) => {
    try {
      return resolveMap(map as PathConditionsMap, request, ['node', format, ...extra]);
    } catch {
      // It throws for a name that the map hides or lacks, and for a map that Node would refuse.
      return [];
    }
  });
  return [...new Set(targets)];
}

/** As written in `imports`: relative paths and names of packages. */
export function importTargets(manifest: JsonObject, specifier: string, conditions: Conditions): string[] {
  return mappedTargets('resolveImports', manifest.imports, specifier, conditions);
}

/**
 * The absolute paths that the package in `folder` gives for a subpath.
 * @param subpath empty for the package itself
 */
export function packageTargets(
  folder: string,
  manifest: JsonObject,
  subpath: string,
  conditions: Conditions,
): string[] {
  const { exports, typesVersions } = manifest;
  const inFolder = (target: string): string => join(folder, target);
  if (exports) return mappedTargets('resolveExports', exports, subpath, conditions).map(inFolder);
  const targets = subpath ? [subpath] : stringsOf([manifest.typings, manifest.types, manifest.main, 'index']);
  // A range with an upper bound is there for old compilers.
  const current = Object.entries(isObject(typesVersions) ? typesVersions : {}).find(([range]) => !range.includes('<'));
  const typed = current
    ? createPathAliases(folder, { paths: current[1] }).targetsOf(targets[0].replace(/^\.\//, ''))
    : [];
  return [...typed, ...targets.map(inFolder)];
}
