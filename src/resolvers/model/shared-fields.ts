import type { MergedModule } from '../../merger/supergraph.js';
import type { Site } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import { contains, idOf, resolversIn, resolversOf, subjectOf, type Resolver } from '../analysis/resolver-map.js';
import { askedOnce, mapsOf, type Model } from './model.js';
import type { MarkedField } from './required-resolvers.js';

interface Held {
  resolver: Resolver;
  /** None for the root's files. */
  module?: MergedModule;
}

/** For each gateway, the definitions that the files of each unit have or pass on. */
const heldIn = askedOnce((model) => {
  const held = new Map<string, Held[]>();
  for (const file of model.files.values()) {
    for (const resolver of file.unit ? [...mapsOf(model, file).flatMap(resolversIn), ...file.own] : []) {
      const subject = subjectOf(resolver);
      if (model.project.schema.marked.get(subject)?.isGateway)
        addTo(held, subject, { resolver, module: file.unit!.module });
    }
  }
  return held;
});

/** A gateway's definitions that run, or that are where `resolvers` looks for them. */
export function definitionsOfGateway(model: Model, gateway: MarkedField): Resolver[] {
  const held = heldIn(model).get(subjectOf(gateway)) ?? [];
  return [...resolversOf(model.served, gateway), ...held.map(({ resolver }) => resolver)];
}

/** The modules of a gateway to which none of the definitions belongs. One that is in no module may be the whole. */
export function modulesWithoutPart(model: Model, gateway: MarkedField, given: readonly Resolver[]): MergedModule[] {
  const held = heldIn(model).get(subjectOf(gateway)) ?? [];
  // Whatever holds a definition has its key or its innermost part, so that the rest need not be compared.
  const near = new Map<Site | string, Held[]>();
  for (const each of held) {
    const { key, parts } = each.resolver;
    addTo(near, key, each);
    if (parts.length > 0) addTo(near, idOf(parts.at(-1)!), each);
  }
  const isIn = (outer: Resolver, inner: Resolver): boolean => outer.key === inner.key || contains(outer, inner);
  const owners = [...new Set(given)].map((each) =>
    [each.key, ...each.parts.map(idOf)]
      .flatMap((clue) => near.get(clue) ?? [])
      .flatMap(({ resolver, module }) => (module && isIn(each, resolver) ? module : [])),
  );
  if (owners.some(({ length }) => length === 0)) return [];
  const present = new Set(owners.flat());
  return gateway.modules.filter((module) => !present.has(module));
}
