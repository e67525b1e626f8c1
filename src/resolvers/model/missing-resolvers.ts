import type { MergedModule } from '../../merger/supergraph.js';
import type { Site } from '../../typescript/source-file.js';
import { computedIn, resolversIn, subjectOf, type Coordinate, type Resolver } from '../analysis/resolver-map.js';
import { hiddenAt, partHiddenAt } from './dynamic-code.js';
import type { Unit } from './layout.js';
import { mapsOf, type Model } from './model.js';
import type { MarkedField } from './required-resolvers.js';
import { definitionsOfGateway, modulesWithoutPart } from './shared-fields.js';
import { isUntouched } from './unedited-stubs.js';

export interface Unwritten extends Coordinate {
  /** Where its stub belongs. */
  unit: Unit;
  /** Computed code that may resolve it, and whose place a stub could take. */
  hiddenAt?: Site;
}

/**
 * The marked fields that have no definition anywhere in the project, running or not, and likewise a gateway's parts.
 * @param leaving files that do not count
 */
export function unwrittenIn(model: Model, leaving: ReadonlySet<string> = new Set()): Unwritten[] {
  const { schema, layout } = model.project;
  const files = [...model.files.values()];
  const maps = files.flatMap((file) => mapsOf(model, file));
  function counts(resolver: Resolver): boolean {
    const { absolute } = resolver.key.file;
    // What a removed module left behind serves nothing.
    const isLeftBehind = !model.files.get(absolute)?.unit && !model.reached.has(absolute) && isUntouched(resolver);
    return !leaving.has(absolute) && !isLeftBehind;
  }
  const written = new Set(
    [...maps.flatMap(resolversIn), ...files.flatMap(({ own }) => own)].filter(counts).map(subjectOf),
  );
  const computed = maps.filter((map) => computedIn(map).length > 0);
  const unitOf = new Map(layout.units.map((unit) => [unit.module, unit]));
  const hasStandIn = (mark: Coordinate): boolean =>
    schema.standIns(mark, (other) => (written.has(subjectOf(other)) ? [other] : [])).length > 0;

  function lacking(mark: MarkedField): MergedModule[] {
    if (!written.has(subjectOf(mark)))
      return hasStandIn(mark) ? [] : mark.modules.slice(0, mark.isGateway ? undefined : 1);
    return mark.isGateway ? modulesWithoutPart(model, mark, definitionsOfGateway(model, mark).filter(counts)) : [];
  }

  return [...schema.marked.values()].flatMap((mark) =>
    lacking(mark).map((module) => ({
      type: mark.type,
      field: mark.field,
      unit: unitOf.get(module)!,
      hiddenAt: computed
        .map((map) => (mark.isGateway ? partHiddenAt(model, mark, module, map) : hiddenAt(model, mark, map)))
        .find(Boolean),
    })),
  );
}
