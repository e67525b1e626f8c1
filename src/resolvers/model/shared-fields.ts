import type { MergedModule } from '../../merger/supergraph.js';
import type { SourcePosition } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import {
  contains,
  positionId,
  resolversIn,
  resolversOf,
  schemaCoordinate,
  type ResolverDefinition,
} from '../analysis/resolver-map.js';
import { cachedPerModel, mapsOf, type ResolverModel } from './model.js';
import type { RequiredResolver } from './required-resolvers.js';

interface Held {
  resolver: ResolverDefinition;
  /** None for the root's files. */
  module?: MergedModule;
}

/** For each gateway, the definitions that the files of each unit have or pass on. */
const heldIn = cachedPerModel((model) => {
  const held = new Map<string, Held[]>();
  for (const file of model.files.values()) {
    for (const resolver of file.module ? [...mapsOf(model, file).flatMap(resolversIn), ...file.definitions] : []) {
      const subject = schemaCoordinate(resolver);
      if (model.project.schema.requiredResolvers.get(subject)?.isShared)
        addTo(held, subject, { resolver, module: file.module!.schemaModule });
    }
  }
  return held;
});

/** A gateway's definitions that run, or that are where `resolvers` looks for them. */
export function definitionsOfGateway(model: ResolverModel, gateway: RequiredResolver): ResolverDefinition[] {
  const held = heldIn(model).get(schemaCoordinate(gateway)) ?? [];
  return [...resolversOf(model.served, gateway), ...held.map(({ resolver }) => resolver)];
}

/** The modules of a gateway to which none of the definitions belongs. One that is in no module may be the whole. */
export function modulesWithoutPart(
  model: ResolverModel,
  gateway: RequiredResolver,
  given: readonly ResolverDefinition[],
): MergedModule[] {
  const held = heldIn(model).get(schemaCoordinate(gateway)) ?? [];
  // Whatever holds a definition has its key or its innermost part, so that the rest need not be compared.
  const near = new Map<SourcePosition | string, Held[]>();
  for (const each of held) {
    const { key, layers: parts } = each.resolver;
    addTo(near, key, each);
    if (parts.length > 0) addTo(near, positionId(parts.at(-1)!), each);
  }
  const isIn = (outer: ResolverDefinition, inner: ResolverDefinition): boolean =>
    outer.key === inner.key || contains(outer, inner);
  const owners = [...new Set(given)].map((each) =>
    [each.key, ...each.layers.map(positionId)]
      .flatMap((clue) => near.get(clue) ?? [])
      .flatMap(({ resolver, module }) => (module && isIn(each, resolver) ? module : [])),
  );
  if (owners.some(({ length }) => length === 0)) return [];
  const present = new Set(owners.flat());
  return gateway.modules.filter((module) => !present.has(module));
}
