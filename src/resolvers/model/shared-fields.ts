import type { MergedModule } from '../../merger/supergraph.js';
import type { SourcePosition } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import {
  allResolvers,
  fieldResolvers,
  isOrWraps,
  positionId,
  schemaCoordinate,
  type ResolverDefinition,
} from '../analysis/resolver-map.js';
import { cachedPerModel, exportedMapsOf, type ResolverModel } from './model.js';
import type { RequiredResolver } from './required-resolvers.js';

interface ModuleDefinition {
  resolver: ResolverDefinition;
  /** Undefined if the file belongs to the root. */
  module?: MergedModule;
}

/** For each shared field, by `Type.field`, the definitions that each module's files contain or re-export. */
const sharedFieldDefinitions = cachedPerModel((model) => {
  const definitions = new Map<string, ModuleDefinition[]>();
  for (const file of model.files.values()) {
    if (!file.module) continue;
    for (const resolver of [...exportedMapsOf(model, file).flatMap(allResolvers), ...file.definitions]) {
      const coordinate = schemaCoordinate(resolver);
      if (model.project.schema.requiredResolvers.get(coordinate)?.isShared)
        addTo(definitions, coordinate, { resolver, module: file.module.schemaModule });
    }
  }
  return definitions;
});

/** Returns a shared field's definitions: those that run, and those in the files of a module or of the root. */
export function definitionsOfShared(model: ResolverModel, field: RequiredResolver): ResolverDefinition[] {
  const definitions = sharedFieldDefinitions(model).get(schemaCoordinate(field)) ?? [];
  return [...fieldResolvers(model.served, field), ...definitions.map(({ resolver }) => resolver)];
}

/**
 * Returns the modules that share a field but own none of the given definitions. Returns none if a definition is outside
 * every module, because that definition may resolve the entire field.
 */
export function modulesWithoutPartial(
  model: ResolverModel,
  field: RequiredResolver,
  given: readonly ResolverDefinition[],
): MergedModule[] {
  const definitions = sharedFieldDefinitions(model).get(schemaCoordinate(field)) ?? [];
  // Index the definitions by key and by innermost layer. If one definition includes another, they share one of those.
  const index = new Map<SourcePosition | string, ModuleDefinition[]>();
  for (const each of definitions) {
    const { key, layers } = each.resolver;
    addTo(index, key, each);
    if (layers.length > 0) addTo(index, positionId(layers.at(-1)!), each);
  }
  const includes = (outer: ResolverDefinition, inner: ResolverDefinition): boolean =>
    outer.key === inner.key || isOrWraps(outer, inner);
  const owners = [...new Set(given)].map((each) =>
    [each.key, ...each.layers.map(positionId)]
      .flatMap((indexKey) => index.get(indexKey) ?? [])
      .flatMap(({ resolver, module }) => (module && includes(each, resolver) ? module : [])),
  );
  if (owners.some(({ length }) => length === 0)) return [];
  const present = new Set(owners.flat());
  return field.modules.filter((module) => !present.has(module));
}
