import { resolve } from 'node:path';
import { hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { PlannedFile } from '../../emitters/planned-file.js';
import { brokenImports, syntaxErrors } from '../checks/broken-code.js';
import { duplicateResolvers } from '../checks/duplicates.js';
import { skippedStubs } from '../checks/dynamic-code.js';
import { notWired } from '../checks/not-wired.js';
import { orphans } from '../checks/orphans.js';
import { sharedFolders } from '../checks/shared-folders.js';
import { entryToWrite } from '../model/entry.js';
import { buildModel } from '../model/model.js';
import type { Project } from '../model/project.js';
import { axolotlFiles } from './axolotl-files.js';
import { missingContext } from './context-type.js';
import { startAggregators, unusedStarts, type Shape } from './empty-aggregators.js';
import { mendConflicts } from './git-conflicts.js';
import { dropLeftModules } from './removed-modules.js';
import { settleEdits } from './safe-edits.js';

export interface ScaffoldPlan {
  files: PlannedFile[];
  /** Absolute paths. */
  leftAlone: string[];
}

/** Does what comes before any wiring can be judged, and gives the entry as it was and as it is to be. */
function prepare(project: Project, sources: readonly string[], warnings: Diagnostic[]): { from: string; to: string } {
  const { code, layout } = project;
  const { root, modules: units } = layout;
  mendConflicts(project, [
    ...new Set([...sources.filter((path) => /[\\/](resolvers|index)\.\w+$/.test(path)), entryToWrite(project)]),
  ]);
  const to = entryToWrite(project);
  const from = [to, root.topLevelFile, root.aggregator].find((path) => code.exists(path)) ?? to;
  const shapes = units.map((unit): Shape => ({ level: 'module', path: unit.aggregator, unit }));
  code.change(axolotlFiles(project));
  code.change(
    startAggregators(project, to === root.aggregator ? shapes : [...shapes, { level: 'root', path: to, unit: root }]),
  );
  dropLeftModules(project, from, warnings);
  return { from, to };
}

/** Decides every stub and aggregator. Nothing comes back if resolver code cannot be read, or would not load. */
export function planScaffolds(
  project: Project,
  sources: readonly string[],
  diagnostics: Diagnostic[],
): ScaffoldPlan | undefined {
  const { code, config } = project;
  const fail = (errors: readonly Diagnostic[]): undefined => void errors.forEach((error) => diagnostics.push(error));

  const warnings: Diagnostic[] = [];
  const entry = prepare(project, sources, warnings);
  const before = buildModel(project, entry.from, sources);
  const errors = [...missingContext(project), ...sharedFolders(before), ...syntaxErrors(before)];
  if (errors.length > 0) return fail(errors);

  const prepared = new Map(code.changes);
  const settled = settleEdits(before, entry.to, sources);
  const isSame =
    code.changes.size === prepared.size && [...code.changes].every(([path, text]) => prepared.get(path) === text);
  const after = isSame && entry.from === entry.to ? before : buildModel(project, entry.to, sources);
  const broken = brokenImports(after);
  if (hasErrors(broken)) return fail(broken.filter(({ severity }) => severity === 'error'));

  const orphaned = orphans(after, new Set(settled.leftAlone));
  const unwired = notWired(after, settled.leftAlone.length > 0);
  for (const found of [
    ...warnings,
    ...broken,
    ...orphaned,
    ...skippedStubs(after),
    ...settled.warnings,
    ...unwired,
    ...duplicateResolvers(after),
  ])
    diagnostics.push(found);

  code.change(unusedStarts(after));
  // Files are written in this order, so that a kill never leaves one that imports what is not there yet.
  const heightOf = (path: string): number =>
    path === entry.to ? 3 : [undefined, 'type', 'module'].indexOf(after.files.get(path)?.aggregatorLevel);
  const files = [...code.changes]
    .sort(([a], [b]) => heightOf(a) - heightOf(b))
    .map(([path, text]) => ({
      path,
      text,
      description: 'a scaffold',
      basedOn: code.textOnDisk(path) ?? null,
    }));
  return { files, leftAlone: [...orphaned.map(({ path }) => resolve(config.root, path!)), ...settled.leftAlone] };
}
