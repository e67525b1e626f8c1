import { allResolvers } from '../../resolvers/analysis/resolver-map.js';
import { fieldsOf, findByName } from '../../sdl/nodes.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { CompiledSchema } from '../build/build.js';
import { isGraphqlFile } from '../../parser/embedded/snippets.js';
import { openProject } from '../../resolvers/model/project.js';
import { occurrencesInFile } from './graphql-names.js';
import type { Occurrence } from './occurrences.js';

/** Finds the type and field keys in a file's calls of `createResolvers`. */
function resolverKeysIn({ config, supergraph }: CompiledSchema, path: string, cache: BuildCache): Occurrence[] {
  const { code } = openProject(config, supergraph, cache);
  const keys = code
    .createResolversCalls(path)
    .flatMap((map) => [
      ...[...map.types].map(([type, { key }]) => ({ type, field: undefined, key })),
      ...allResolvers(map),
    ]);
  // A key's position is that of its property, which may start with a quote or with `async`.
  const prefixAt = (start: number): string => /^(async\s+)?[*\s'"]*/.exec(code.text(path).slice(start))![0];
  return keys
    .filter(({ key }) => key.file.absolute === path)
    .map(({ type, field, key }) => ({ type, field, start: key.start + prefixAt(key.start).length }));
}

/** Returns the schema's type or field that is named at an offset, in GraphQL or as a resolver's key. */
export async function findNameAt(
  compiled: CompiledSchema,
  path: string,
  offset: number,
  cache: BuildCache,
): Promise<{ coordinate: string; start: number; end: number } | undefined> {
  const inCode = isGraphqlFile(path) ? [] : resolverKeysIn(compiled, path, cache);
  for (const { type, field, start } of [...(await occurrencesInFile(compiled, path, [])), ...inCode]) {
    const end = start + (field ?? type).length;
    const definition = compiled.supergraph.types.get(type);
    if (offset < start || offset > end || !definition) continue;
    if (field === undefined) return { coordinate: type, start, end };
    if (findByName(fieldsOf(definition), field)) return { coordinate: `${type}.${field}`, start, end };
  }
  return undefined;
}
