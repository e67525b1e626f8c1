import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/resolvers.js';
import { placeAt } from '../../diagnostics/place.js';
import type { FileEdits } from '../analysis/code-index.js';
import { fieldResolvers, schemaCoordinate, type Coordinate, type StaticResolverMap } from '../analysis/resolver-map.js';
import { guardsOf, type SkippedGuard } from '../model/guards.js';
import { buildModel, type ResolverModel } from '../model/model.js';
import type { Project } from '../model/project.js';
import { definitionId, regressedFields } from '../model/regressions.js';
import { mentionsResolvers } from '../model/resolver-files.js';
import { draftEdits, type Draft } from './draft.js';
import { findObsoleteStubs } from './stubs.js';
import {
  findGuardedMap,
  findNewBypasses,
  findRepeatedMutations,
  findRepeatedResolvers,
  type WiringOverrides,
} from './unsafe-fields.js';

export interface SafeEditsResult {
  warnings: Diagnostic[];
  /** Files that needed an edit or removal, but were left alone to protect the user's code. */
  leftAlone: string[];
  /** The model of the code with all edits applied. */
  after: ResolverModel;
  /** The fields that were left unwired, because they would have lost a guard or run twice. */
  withheldFields: Set<string>;
  /** The guards that those fields would have lost. */
  withheldGuards: SkippedGuard[];
}

/** Removes each file in `paths` that nothing imports. Returns a map from each kept file to a file importing it. */
function removeUnimported(project: Project, sources: readonly string[], paths: Iterable<string>): Map<string, string> {
  const { code } = project;
  const removals: FileEdits = new Map([...paths].map((path) => [path, null]));
  const importers = new Map<string, string>();
  for (const importer of removals.size > 0 ? new Set([...sources, ...code.changes.keys()]) : []) {
    if (!mentionsResolvers(project, importer)) continue;
    for (const { path } of code.importsOf(importer)) if (removals.delete(path)) importers.set(path, importer);
  }
  code.applyEdits(removals);
  return importers;
}

/** Maps each aggregator with an unresolved import to a message. Editing it is unsafe: it may import any resolver. */
function findUnresolvedAggregators({ aggregators }: ResolverModel): Map<string, string> {
  const reasons = new Map<string, string>();
  for (const { failures } of aggregators.values()) {
    for (const { cause, position, diagnostic } of failures)
      if (cause === 'unresolved')
        reasons.set(position.file.absolute, messages.unresolvedImportReason(diagnostic.place!.line));
  }
  return reasons;
}

/** Finds the edited aggregator that changed which resolvers run, and the fields affected. Returns undefined if none. */
function findRegression(
  before: ResolverModel,
  entry: string,
  edited: ReadonlySet<string>,
): { path: string; fields: string[] } | undefined {
  const { code, schema } = before.project;
  if (edited.size === 0) return undefined;
  const served = code.evaluateEntry(entry).map;
  const mapOf = (path: string): StaticResolverMap => (path === entry ? served : code.mainExport(path).map);
  const formerMaps = [[entry, before.served] as const, ...before.aggregators];
  const regressed = formerMaps.flatMap(([path, map]) => regressedFields(schema, map, mapOf(path)));
  if (regressed.length === 0) return undefined;

  const signatures = (map: StaticResolverMap | undefined, field: Coordinate): string =>
    map ? fieldResolvers(map, field).map(definitionId).join('\n\n') : '';
  const affectedBy = (path: string): Coordinate[] =>
    regressed.filter((field) => signatures(before.aggregators.get(path), field) !== signatures(mapOf(path), field));
  const levelOf = (path: string): number =>
    path === entry ? 2 : Number(before.files.get(path)?.aggregatorLevel === 'module');
  const culprits = [...edited].filter((path) => affectedBy(path).length > 0).sort((a, b) => levelOf(a) - levelOf(b));
  const existsOnDisk = (path: string): boolean => code.textOnDisk(path) !== undefined;
  // An edit also affects its importers, so blame the most deeply imported file. Prefer files that already exist.
  const path = culprits.find(existsOnDisk) ?? culprits.at(-1) ?? [...edited].find(existsOnDisk) ?? [...edited][0];
  const fields = affectedBy(path);
  return { path, fields: [...new Set((fields.length > 0 ? fields : regressed).map(schemaCoordinate))] };
}

interface SafeDraft extends Pick<SafeEditsResult, 'after' | 'withheldFields' | 'withheldGuards'> {
  draft: Draft;
  /** The paths of the stubs that the draft unwired. */
  obsolete: Set<string>;
  /** Maps each aggregator that must not be edited to the reason. */
  frozen: Map<string, string>;
}

/**
 * Drafts edits until they are safe. Each unsafe draft is rolled back, and the next one is allowed less:
 * - An aggregator whose edit changes what already runs is left alone.
 * - A field that would lose a guard is wired from the one file that guards it. Failing that, it is not wired.
 * - A mutation or a resolver that would run twice is not wired.
 */
function findSafeDraft(before: ResolverModel, entry: string, sources: readonly string[]): SafeDraft {
  const { project } = before;
  const { code } = project;
  const initialChanges = new Map(code.changes);
  const frozen = findUnresolvedAggregators(before);
  const overrides: WiringOverrides = new Map();
  const lostGuards = new Map<string, SkippedGuard[]>();
  // Read the guards now, while the code is as `before` describes it.
  guardsOf(before);

  /** Restricts the next draft. Returns false if this draft is safe. */
  function restrict({ edited }: Draft, after: ResolverModel): boolean {
    const bypasses = findNewBypasses(before, after);
    const repeated = [...findRepeatedMutations(before, after), ...findRepeatedResolvers(before, after)];
    const unsafe = [...bypasses.map(({ field }) => field), ...repeated];
    const fields = new Map(unsafe.map((field) => [schemaCoordinate(field), field]));
    const wired = [...fields].filter(([name]) => overrides.get(name) !== null);
    for (const [name, field] of wired) {
      const lost = bypasses.filter((each) => schemaCoordinate(each.field) === name);
      lostGuards.set(name, lost);
      overrides.set(name, (lost.length > 0 && !overrides.has(name) && findGuardedMap(after, field, lost)) || null);
    }
    if (wired.length > 0) return true;
    // No new line wires these fields, so the cause is another edit, such as the removal of a guard's import.
    const culprit = fields.size > 0 ? [...edited].at(-1) : undefined;
    if (culprit) frozen.set(culprit, messages.changedBehaviorReason([...fields.keys()]));
    return culprit !== undefined;
  }

  for (; ; code.restore(initialChanges)) {
    const obsolete = findObsoleteStubs(before, overrides);
    const draft = draftEdits(before, entry, obsolete, frozen, overrides);
    const regression = findRegression(before, entry, draft.edited);
    if (regression) {
      frozen.set(regression.path, messages.changedBehaviorReason(regression.fields));
      continue;
    }
    const isUnchanged =
      entry === before.entry &&
      code.changes.size === initialChanges.size &&
      [...code.changes].every(([path, text]) => initialChanges.get(path) === text);
    const after = isUnchanged ? before : buildModel(project, entry, sources);
    if (restrict(draft, after)) continue;
    const withheld = [...overrides.keys()].filter((name) => overrides.get(name) === null);
    return {
      draft,
      obsolete,
      after,
      frozen,
      withheldFields: new Set(withheld),
      withheldGuards: withheld.flatMap((name) => lostGuards.get(name)!),
    };
  }
}

/** Edits `project.code` in memory, without changing what already runs and without bypassing a guard. */
export function applySafeEdits(before: ResolverModel, entry: string, sources: readonly string[]): SafeEditsResult {
  const { project } = before;
  const { code } = project;
  const { draft, frozen, obsolete, ...result } = findSafeDraft(before, entry, sources);

  const warnings = [...draft.manualEdits].map(([path, { add, remove }]) => {
    const file = code.file(path);
    const exportOffset = file.body.findLast(({ type }) => type.startsWith('Export'))?.start ?? 0;
    const location = code.textOnDisk(path) === file.text ? placeAt(file, exportOffset, 'export'.length) : file.path;
    return diagnose(messages.aggregatorLeftAlone(file.path, frozen.get(path), add, remove), location);
  });
  const unneeded = [...obsolete, ...draft.emptied];
  const importers = removeUnimported(project, sources, unneeded);
  const kept = [...importers].filter(([path]) => obsolete.has(path));
  for (const [path, importer] of kept) {
    const importerPath = code.file(importer).path;
    warnings.push(diagnose(messages.stubInUse(code.file(path).path, importerPath), importerPath));
  }
  const after = importers.size < unneeded.length ? buildModel(project, entry, sources) : result.after;
  return { ...result, after, warnings, leftAlone: [...draft.manualEdits.keys(), ...kept.map(([path]) => path)] };
}
