import type { MergedModule } from '../../merger/supergraph.js';
import type { SourcePosition } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import {
  dynamicCodeFor,
  dynamicCodeIn,
  positionId,
  type Coordinate,
  type ResolverMap,
} from '../analysis/resolver-map.js';
import { cachedPerModel, mapsOf, type ResolverModel } from './model.js';

/** For each piece of computed code, the modules whose maps it is part of. */
const ownersOf = cachedPerModel((model) => {
  const owners = new Map<string, MergedModule[]>();
  for (const file of model.files.values()) {
    const module = file.module?.schemaModule;
    if (module)
      for (const position of mapsOf(model, file).flatMap(dynamicCodeIn)) addTo(owners, positionId(position), module);
  }
  return owners;
});

/** The computed code in `map` that may resolve a field. A module's hides only the fields that it declares. */
export function dynamicCodeAt(
  model: ResolverModel,
  field: Coordinate,
  map: ResolverMap = model.served,
): SourcePosition | undefined {
  const { schema, config } = model.project;
  const positions = dynamicCodeFor(map, field.type);
  if (!config.federated || !schema.declares(field)) return positions[0];
  return positions.find(
    (position) =>
      ownersOf(model)
        .get(positionId(position))
        ?.some((owner) => schema.declares(field, owner)) ?? true,
  );
}

/** The computed code in `map` that may give one module's part of a gateway: its own, or that of no module. */
export function dynamicCodeOfModule(
  model: ResolverModel,
  { type }: Coordinate,
  module: MergedModule,
  map: ResolverMap,
): SourcePosition | undefined {
  return dynamicCodeFor(map, type).find(
    (position) => ownersOf(model).get(positionId(position))?.includes(module) ?? true,
  );
}
