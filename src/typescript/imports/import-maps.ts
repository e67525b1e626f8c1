import { join } from 'node:path';
import type { PathConditionsMap } from 'resolve-pkg-maps';
import { isObject, stringsOf, type JsonObject } from '../json.js';
import { resolvePkgMaps } from './libraries.js';
import { createPathAliases } from './path-aliases.js';

export interface Conditions {
  format: 'import' | 'require';
  custom: readonly string[];
}

const HIDDEN = './\0';

/**
 * resolve-pkg-maps stops at the first condition that applies, whose file may be absent or hold only types. So it is
 * asked again with fewer and fewer conditions, down to `default`, as the compiler goes on to the next.
 */
function mappedTargets(
  field: 'resolveExports' | 'resolveImports',
  map: unknown,
  request: string,
  { format, custom }: Conditions,
): string[] {
  const resolveMap = resolvePkgMaps()[field];
  // The library answers alike for a `null`, which ends the search, and for no match, which does not.
  const marked: unknown = JSON.parse(JSON.stringify(map ?? {}), (_, value: unknown) => value ?? HIDDEN);
  const extras = [['types', ...custom], custom, ['types'], []];
  const attempts = [['node', format], [format], []].flatMap((base) => extras.map((extra) => [...base, ...extra]));
  const targets = attempts.flatMap((conditions) => {
    try {
      return resolveMap(marked as PathConditionsMap, request, conditions);
    } catch {
      // It throws for a name that the map hides or lacks, and for a map that Node would refuse.
      return [];
    }
  });
  return [...new Set(targets.includes(HIDDEN) ? targets.slice(0, targets.indexOf(HIDDEN)) : targets)];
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
