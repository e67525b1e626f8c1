import type { MergedModule } from '../../merger/supergraph.js';
import type { SourcePosition } from '../../typescript/source-file.js';
import {
  dynamicCodeIn,
  resolversIn,
  schemaCoordinate,
  type Coordinate,
  type ResolverDefinition,
} from '../analysis/resolver-map.js';
import { dynamicCodeAt, dynamicCodeOfModule } from './dynamic-code.js';
import type { ModuleLayout } from './layout.js';
import { mapsOf, type ResolverModel } from './model.js';
import type { RequiredResolver } from './required-resolvers.js';
import { definitionsOfGateway, modulesWithoutPart } from './shared-fields.js';
import { isUneditedStub } from './unedited-stubs.js';

export interface MissingResolver extends Coordinate {
  /** Where its stub belongs. */
  module: ModuleLayout;
  /** Computed code that may resolve it, and whose place a stub could take. */
  hiddenAt?: SourcePosition;
}

/**
 * The marked fields that have no definition anywhere in the project, running or not, and likewise a gateway's parts.
 * @param leaving files that do not count
 */
export function missingResolvers(model: ResolverModel, leaving: ReadonlySet<string> = new Set()): MissingResolver[] {
  const { schema, layout } = model.project;
  const files = [...model.files.values()];
  const maps = files.flatMap((file) => mapsOf(model, file));
  function counts(resolver: ResolverDefinition): boolean {
    const { absolute } = resolver.key.file;
    // What a removed module left behind serves nothing.
    const isLeftBehind = !model.files.get(absolute)?.module && !model.reached.has(absolute) && isUneditedStub(resolver);
    return !leaving.has(absolute) && !isLeftBehind;
  }
  const written = new Set(
    [...maps.flatMap(resolversIn), ...files.flatMap(({ definitions: own }) => own)]
      .filter(counts)
      .map(schemaCoordinate),
  );
  const computed = maps.filter((map) => dynamicCodeIn(map).length > 0);
  const unitOf = new Map(layout.modules.map((unit) => [unit.schemaModule, unit]));
  const hasStandIn = (mark: Coordinate): boolean =>
    schema.fallbacksFor(mark, (other) => (written.has(schemaCoordinate(other)) ? [other] : [])).length > 0;

  function lacking(mark: RequiredResolver): MergedModule[] {
    if (!written.has(schemaCoordinate(mark)))
      return hasStandIn(mark) ? [] : mark.modules.slice(0, mark.isShared ? undefined : 1);
    return mark.isShared ? modulesWithoutPart(model, mark, definitionsOfGateway(model, mark).filter(counts)) : [];
  }

  return [...schema.requiredResolvers.values()].flatMap((mark) =>
    lacking(mark).map((module) => ({
      type: mark.type,
      field: mark.field,
      module: unitOf.get(module)!,
      hiddenAt: computed
        .map((map) => (mark.isShared ? dynamicCodeOfModule(model, mark, module, map) : dynamicCodeAt(model, mark, map)))
        .find(Boolean),
    })),
  );
}
