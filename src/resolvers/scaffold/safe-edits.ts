import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/resolvers.js';
import { placeAt } from '../../diagnostics/place.js';
import type { FileEdits } from '../analysis/code-index.js';
import { fieldResolvers, schemaCoordinate, type Coordinate, type StaticResolverMap } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';
import type { Project } from '../model/project.js';
import { definitionId, regressedFields } from '../model/regressions.js';
import { mentionsResolvers } from '../model/resolver-files.js';
import { draftEdits, type Draft } from './draft.js';
import { findObsoleteStubs } from './stubs.js';

export interface SafeEditsResult {
  warnings: Diagnostic[];
  /** Files that needed an edit or removal, but were left alone to protect the user's code. */
  leftAlone: string[];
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
  code.clearValues();
  const mapOf = (path: string): StaticResolverMap => code.mainExport(path).map;
  const formerMaps = [[entry, before.served] as const, ...before.aggregators];
  const regressed = formerMaps.flatMap(([path, map]) => regressedFields(schema, map, mapOf(path)));
  if (regressed.length === 0) return undefined;

  const signatures = (map: StaticResolverMap | undefined, field: Coordinate): string =>
    map ? fieldResolvers(map, field).map(definitionId).join('\n\n') : '';
  const affectedBy = (path: string): Coordinate[] =>
    regressed.filter((field) => signatures(before.aggregators.get(path), field) !== signatures(mapOf(path), field));
  const culprits = [...edited].filter((path) => affectedBy(path).length > 0);
  const existsOnDisk = (path: string): boolean => code.textOnDisk(path) !== undefined;
  // An edit also affects its importers, so blame the most deeply imported file. Prefer files that already exist.
  const path = culprits.find(existsOnDisk) ?? culprits.at(-1) ?? [...edited].find(existsOnDisk) ?? [...edited][0];
  const fields = affectedBy(path);
  return { path, fields: [...new Set((fields.length > 0 ? fields : regressed).map(schemaCoordinate))] };
}

/** Edits `project.code` in memory. If an aggregator's edit would change which resolvers run, retries without it. */
export function applySafeEdits(before: ResolverModel, entry: string, sources: readonly string[]): SafeEditsResult {
  const { project } = before;
  const { code } = project;
  const obsolete = findObsoleteStubs(before);
  const initialChanges = new Map(code.changes);
  const frozen = findUnresolvedAggregators(before);
  let result: Draft;
  for (;;) {
    result = draftEdits(before, entry, obsolete, frozen);
    const regression = findRegression(before, entry, result.edited);
    if (!regression) break;
    frozen.set(regression.path, messages.changedBehaviorReason(regression.fields));
    code.restore(initialChanges);
  }

  const warnings = [...result.manualEdits].map(([path, { add, remove }]) => {
    const file = code.file(path);
    const exportOffset = file.body.findLast(({ type }) => type.startsWith('Export'))?.start ?? 0;
    const location = code.textOnDisk(path) === file.text ? placeAt(file, exportOffset, 'export'.length) : file.path;
    return diagnose(messages.aggregatorLeftAlone(file.path, frozen.get(path), add, remove), location);
  });
  const importers = removeUnimported(project, sources, [...obsolete, ...result.emptied]);
  const kept = [...importers].filter(([path]) => obsolete.has(path));
  for (const [path, importer] of kept) {
    const importerPath = code.file(importer).path;
    warnings.push(diagnose(messages.stubInUse(code.file(path).path, importerPath), importerPath));
  }
  return { warnings, leftAlone: [...result.manualEdits.keys(), ...kept.map(([path]) => path)] };
}
