import { schemaCoordinate } from '../analysis/resolver-map.js';
import type { ResolverModel } from './model.js';
import type { ResolverFile } from './resolver-files.js';

/**
 * Finds the resolver file that wraps `file`, as `secret.guarded.ts` wraps `secret.ts`. An importer wraps `file` if it
 * defines one of the same fields, or if it imports the resolver map and is not an aggregator. Importing only a helper
 * does not count.
 */
export function wrappingFileOf({ files, importersOf }: ResolverModel, file: ResolverFile): ResolverFile | undefined {
  if (file.aggregatorLevel) return undefined;
  const mapNames = new Set(['*', ...file.exported.map(({ name }) => name)]);
  const fields = new Set(file.definitions.map(schemaCoordinate));
  for (const { path, names } of importersOf(file.path)) {
    const importer = files.get(path);
    if (!importer || importer === file || names.length === 0) continue;
    const importsMap =
      !importer.aggregatorLevel && importer.exported.length > 0 && names.some((name) => mapNames.has(name));
    if (importsMap || importer.definitions.some((resolver) => fields.has(schemaCoordinate(resolver)))) return importer;
  }
  return undefined;
}
