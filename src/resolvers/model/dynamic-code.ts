import type { MergedModule } from '../../merger/supergraph.js';
import type { SourcePosition } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import {
  allDynamicCode,
  dynamicCodeForType,
  positionId,
  type Coordinate,
  type StaticResolverMap,
} from '../analysis/resolver-map.js';
import { cachedPerModel, exportedMapsOf, type ResolverModel } from './model.js';

/** Maps the position ID of each dynamic expression to the modules whose resolver maps include it. */
const ownersOf = cachedPerModel((model) => {
  const owners = new Map<string, MergedModule[]>();
  for (const file of model.files.values()) {
    const module = file.module?.schemaModule;
    if (!module) continue;
    const positions = exportedMapsOf(model, file).flatMap(allDynamicCode);
    for (const position of positions) addTo(owners, positionId(position), module);
  }
  return owners;
});

/** Finds dynamic code in `map` that may resolve a field. A module's code counts only for the fields it declares. */
export function findDynamicCode(
  model: ResolverModel,
  field: Coordinate,
  map = model.served,
): SourcePosition | undefined {
  const { schema, config } = model.project;
  const positions = dynamicCodeForType(map, field.type);
  if (!config.federated || !schema.declares(field)) return positions[0];
  const declaresField = (module: MergedModule): boolean => schema.declares(field, module);
  return positions.find((position) => ownersOf(model).get(positionId(position))?.some(declaresField) ?? true);
}

/** Finds dynamic code in `map` that may be a module's partial resolver: code in that module, or in no module. */
export function findDynamicPartial(
  model: ResolverModel,
  { type }: Coordinate,
  module: MergedModule,
  map: StaticResolverMap,
): SourcePosition | undefined {
  const positions = dynamicCodeForType(map, type);
  return positions.find((position) => ownersOf(model).get(positionId(position))?.includes(module) ?? true);
}
