import { schemaCoordinate } from '../analysis/resolver-map.js';
import type { ResolverFile } from './files.js';
import type { ResolverModel } from './model.js';

/**
 * The resolver file that this one is part of: one that takes its map, or takes anything of it to define one of the same
 * fields. An aggregator takes maps as its job, so only the second makes it a host. Sharing a helper makes none.
 */
export function wrappingFileOf({ files, importersOf }: ResolverModel, file: ResolverFile): ResolverFile | undefined {
  if (file.aggregatorLevel) return undefined;
  const maps = new Set(['*', ...file.exported.map(({ name }) => name)]);
  const fields = new Set(file.definitions.map(schemaCoordinate));
  for (const { path, names } of importersOf(file.path)) {
    const host = files.get(path);
    if (!host || host === file || names.length === 0) continue;
    const takesMap = !host.aggregatorLevel && host.exported.length > 0 && names.some((name) => maps.has(name));
    if (takesMap || host.definitions.some((resolver) => fields.has(schemaCoordinate(resolver)))) return host;
  }
  return undefined;
}
