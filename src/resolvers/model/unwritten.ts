import type { Site } from '../../parser/code-file.js';
import { computedIn, resolversIn, subjectOf, type Coordinate } from '../code/resolver-map.js';
import { hiddenAt } from './hidden.js';
import type { Unit } from './layout.js';
import { mapsOf, type Model } from './model.js';
import { isUntouched } from './untouched.js';

export interface Unwritten extends Coordinate {
  /** Where its stub belongs. */
  unit: Unit;
  /** Computed code that may resolve it, and whose place a stub could take. */
  hiddenAt?: Site;
}

/**
 * The marked fields that have no definition anywhere in the project, running or not.
 * @param leaving files that do not count
 */
export function unwrittenIn(model: Model, leaving: ReadonlySet<string> = new Set()): Unwritten[] {
  const { schema, layout } = model.project;
  const files = [...model.files.values()];
  const maps = files.flatMap((file) => mapsOf(model, file));
  const written = new Set(
    [...maps.flatMap(resolversIn), ...files.flatMap(({ own }) => own)]
      .filter((resolver) => {
        const { absolute } = resolver.key.file;
        // What a removed module left behind serves nothing.
        const isLeftBehind = !model.files.get(absolute)?.unit && !model.reached.has(absolute) && isUntouched(resolver);
        return !leaving.has(absolute) && !isLeftBehind;
      })
      .map(subjectOf),
  );
  const computed = maps.filter((map) => computedIn(map).length > 0);
  const unitOf = new Map(layout.units.map((unit) => [unit.module, unit]));
  return [...schema.marked.values()]
    .filter((mark) => ![mark, ...schema.inherits(mark)].some((field) => written.has(subjectOf(field))))
    .map(({ type, field, modules }) => ({
      type,
      field,
      unit: unitOf.get(modules[0])!,
      hiddenAt: computed.map((map) => hiddenAt(model, { type, field }, map)).find(Boolean),
    }));
}
