import type { MergedModule } from '../../merger/supergraph.js';
import type { Site } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import { computedIn, idOf, openFor, type Coordinate, type ResolverMap } from '../analysis/resolver-map.js';
import { askedOnce, mapsOf, type Model } from './model.js';

/** For each piece of computed code, the modules whose maps it is part of. */
const ownersOf = askedOnce((model) => {
  const owners = new Map<string, MergedModule[]>();
  for (const file of model.files.values()) {
    const module = file.unit?.module;
    if (module) for (const site of mapsOf(model, file).flatMap(computedIn)) addTo(owners, idOf(site), module);
  }
  return owners;
});

/** The computed code in `map` that may resolve a field. A module's hides only the fields that it declares. */
export function hiddenAt(model: Model, field: Coordinate, map: ResolverMap = model.served): Site | undefined {
  const { schema, config } = model.project;
  const sites = openFor(map, field.type);
  if (!config.federated || !schema.declares(field)) return sites[0];
  return sites.find(
    (site) =>
      ownersOf(model)
        .get(idOf(site))
        ?.some((owner) => schema.declares(field, owner)) ?? true,
  );
}

/** The computed code in `map` that may give one module's part of a gateway: its own, or that of no module. */
export function partHiddenAt(
  model: Model,
  { type }: Coordinate,
  module: MergedModule,
  map: ResolverMap,
): Site | undefined {
  return openFor(map, type).find((site) => ownersOf(model).get(idOf(site))?.includes(module) ?? true);
}
