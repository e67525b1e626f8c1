import type { SourceFile } from '../../typescript/source-file.js';
import { cachedWeakly } from '../../utils/cached.js';
import { schemaCoordinate, type ResolverDefinition } from '../analysis/resolver-map.js';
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

/** Returns `Mutation.save` for each `raw.Mutation.save` in a file. */
const memberPathsIn = cachedWeakly(
  ({ text }: SourceFile) =>
    new Set([...text.matchAll(/\.(\w+)[?!]?(?=\.(\w+))/g)].map(([, type, field]) => `${type}.${field}`)),
);

/**
 * True for a resolver such as `save: guard(raw.Mutation.save)`, where `raw` is an aggregator. It needs that aggregator to
 * have a resolver for the field, so it does not count as an implementation.
 */
export function wrapsAggregator(
  { aggregators, project }: ResolverModel,
  { type, field, key: { file } }: ResolverDefinition,
): boolean {
  if (aggregators.has(file.absolute) || !memberPathsIn(file).has(`${type}.${field}`)) return false;
  return project.code.importsOf(file.absolute).some(({ path, names }) => names.length > 0 && aggregators.has(path));
}
