import type { MergedModule } from '../../merger/supergraph.js';
import type { SourcePosition } from '../../typescript/source-file.js';
import {
  allDynamicCode,
  allResolvers,
  schemaCoordinate,
  type Coordinate,
  type ResolverDefinition,
  type StaticResolverMap,
} from '../analysis/resolver-map.js';
import { findDynamicCode, findDynamicPartial } from './dynamic-code.js';
import type { ModuleLayout } from './layout.js';
import { exportedMapsOf, type ResolverModel } from './model.js';
import type { RequiredResolver } from './required-resolvers.js';
import { definitionsOfShared, modulesWithoutPartial } from './shared-fields.js';
import { isUneditedStub } from './unedited-stubs.js';
import { wrapsAggregator } from './wrapping-file.js';

export interface MissingResolver extends Coordinate {
  /** The module in which to create the stub. */
  module: ModuleLayout;
  /** Dynamic code that may already resolve the field. A stub could override it, so none is created. */
  hiddenAt?: SourcePosition;
}

/** Finds the required resolvers and partial resolvers that no file defines, ignoring the files in `excluded`. */
export function missingResolvers(model: ResolverModel, excluded: ReadonlySet<string> = new Set()): MissingResolver[] {
  const { schema, layout } = model.project;
  const files = [...model.files.values()];
  const maps = files.flatMap((file) => exportedMapsOf(model, file));
  function isCounted(resolver: ResolverDefinition): boolean {
    const { absolute } = resolver.key.file;
    // An unedited stub that a removed module left behind never runs, so it does not count.
    const isLeftBehind = !model.files.get(absolute)?.module && !model.reached.has(absolute) && isUneditedStub(resolver);
    return !excluded.has(absolute) && !isLeftBehind && !wrapsAggregator(model, resolver);
  }
  const definitions = [...maps.flatMap(allResolvers), ...files.flatMap((file) => file.definitions)];
  const defined = new Set(definitions.filter(isCounted).map(schemaCoordinate));
  const dynamicMaps = maps.filter((map) => allDynamicCode(map).length > 0);
  const layouts = new Map(layout.modules.map((module) => [module.schemaModule, module]));
  const hasFallback = (required: Coordinate): boolean =>
    schema.fallbacksFor(required, (other) => (defined.has(schemaCoordinate(other)) ? [other] : [])).length > 0;

  function modulesLacking(required: RequiredResolver): MergedModule[] {
    const { isShared, modules } = required;
    if (!defined.has(schemaCoordinate(required))) return hasFallback(required) ? [] : isShared ? modules : [modules[0]];
    if (!isShared) return [];
    return modulesWithoutPartial(model, required, definitionsOfShared(model, required).filter(isCounted));
  }

  return [...schema.requiredResolvers.values()].flatMap((required) =>
    modulesLacking(required).map((module) => {
      const findIn = (map: StaticResolverMap): SourcePosition | undefined =>
        required.isShared ? findDynamicPartial(model, required, module, map) : findDynamicCode(model, required, map);
      const hiddenAt = dynamicMaps.map(findIn).find(Boolean);
      return { type: required.type, field: required.field, module: layouts.get(module)!, hiddenAt };
    }),
  );
}
