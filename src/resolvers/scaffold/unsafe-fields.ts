// Finds the fields that a draft would serve without a guard, and decides what to wire for them instead.
import type { ExportedMap } from '../analysis/code-index.js';
import { guardId } from '../analysis/guard-chain.js';
import { allResolvers, fieldResolvers, schemaCoordinate, type Coordinate } from '../analysis/resolver-map.js';
import { guardsOf, type SkippedGuard } from '../model/guards.js';
import type { ResolverModel } from '../model/model.js';
import { createTestOnlyCheck } from '../model/test-only-files.js';

/** For each `Type.field` whose resolver must not be wired as it is: the guarded map to wire instead, or null for none. */
export type WiringOverrides = Map<string, Pick<ExportedMap, 'path' | 'name'> | null>;

const bypassIds = ({ guard, field, innermostIds }: SkippedGuard): string[] =>
  innermostIds.map((id) => `${schemaCoordinate(field)} ${guardId(guard)} ${id}`);

/**
 * Returns the guards that a resolver bypasses in `after` but not in `before`. A bypass that the user wired is only
 * reported, because `axolotl resolvers` never changes what already runs.
 */
export function findNewBypasses(before: ResolverModel, after: ResolverModel): SkippedGuard[] {
  const known = new Set(guardsOf(before)?.skipped.flatMap(bypassIds));
  return guardsOf(after)?.skipped.filter((skipped) => bypassIds(skipped).some((id) => !known.has(id))) ?? [];
}

/** Returns the mutations that would run more resolvers than before, and so repeat their side effects. */
export function findRepeatedMutations(before: ResolverModel, after: ResolverModel): Coordinate[] {
  const { schema } = after.project;
  const count = ({ served }: ResolverModel, field: Coordinate): number =>
    fieldResolvers(served, field).filter(({ isStub }) => !isStub).length;
  return allResolvers(after.served).filter((field) => {
    if (!schema.mustRunOnce(field) || count(after, field) <= Math.max(1, count(before, field))) return false;
    // Several modules may each resolve a part of a mutation's result. If none is wired, as after the aggregators were
    // deleted, allow wiring them all again.
    return count(before, field) > 0 || !schema.mergesResults(field);
  });
}

/** Returns the fields for which one resolver would newly run twice: once inside a guard, and once without it. */
export function findRepeatedResolvers(before: ResolverModel, after: ResolverModel): Coordinate[] {
  const repeatedIn = (model: ResolverModel): SkippedGuard[] =>
    guardsOf(model)?.skipped.filter(({ alsoRunsGuarded }) => alsoRunsGuarded) ?? [];
  const known = new Set(repeatedIn(before).flatMap(bypassIds));
  return repeatedIn(after).flatMap((skipped) => (bypassIds(skipped).every((id) => known.has(id)) ? [] : skipped.field));
}

/** Finds the one exported map that serves a field with all of the given guards, if there is exactly one. */
export function findGuardedMap(
  model: ResolverModel,
  field: Coordinate,
  skipped: readonly SkippedGuard[],
): ExportedMap | undefined {
  const { project, files, entry, sources } = model;
  const isTestOnly = createTestOnlyCheck(project, sources);
  const exported = [...files.values()].flatMap((file) => (file.aggregatorLevel ? [] : file.exported));
  const candidates = [...exported, ...guardsOf(model)!.barrels]
    .filter(({ map }) => fieldResolvers(map, field).length > 0)
    .map((source) => ({ source, imports: project.code.filesReachedFrom(source.path) }))
    .filter(
      ({ imports }) => !imports.has(entry!) && skipped.every(({ guard }) => imports.has(guard.position.file.absolute)),
    )
    .filter(({ source }) => !isTestOnly(source.path));
  const outermost = candidates
    .map(({ source }) => source)
    .filter(({ path }) => !candidates.some((other) => other.source.path !== path && other.imports.has(path)));
  if (new Set(outermost.map(({ path }) => path)).size !== 1) return undefined;
  return outermost.length === 1 ? outermost[0] : outermost.find(({ name }) => name === 'default');
}
