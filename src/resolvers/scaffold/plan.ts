import type { Config } from '../../config/config.js';
import { hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { PlannedFile } from '../../emitters/planned-file.js';
import { resolve } from '../../input/portable-path.js';
import type { Supergraph } from '../../merger/supergraph.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { findSources } from '../analysis/find-sources.js';
import { brokenImports, syntaxErrors } from '../checks/broken-code.js';
import { checkDuplicates } from '../checks/duplicates.js';
import { skippedStubs } from '../checks/dynamic-fields.js';
import { checkEntryIsServed } from '../checks/entry-not-served.js';
import { checkNotWired } from '../checks/not-wired.js';
import { checkOrphans } from '../checks/orphans.js';
import { checkSharedFolders } from '../checks/shared-folders.js';
import { checkSkippedGuards } from '../checks/skipped-guards.js';
import { entryToWrite } from '../model/entry.js';
import { buildModel } from '../model/model.js';
import { openProject, type Project } from '../model/project.js';
import { createAxolotlFiles } from './axolotl-files.js';
import { checkContextFile, checkContextIsUsed } from './context-type.js';
import { discardUnusedAggregators, initAggregators, type AggregatorSpec } from './empty-aggregators.js';
import { resolveGitConflicts } from './git-conflicts.js';
import { unwireRemovedModules } from './removed-modules.js';
import { applySafeEdits } from './safe-edits.js';

export interface ScaffoldPlan {
  files: PlannedFile[];
  /** The absolute paths of files that needed an edit or removal, but were left alone to protect the user's code. */
  leftAlone: string[];
}

/** Resolves git conflicts, creates missing files and unwires removed modules. Returns the old and new entry paths. */
function prepare(project: Project, sources: readonly string[], warnings: Diagnostic[]): { from: string; to: string } {
  const { code, layout } = project;
  const { root, modules } = layout;
  const aggregators = sources.filter((path) => /\/(resolvers|index)\.\w+$/.test(path));
  resolveGitConflicts(project, [...new Set([...aggregators, entryToWrite(project)])]);
  const to = entryToWrite(project);
  const from = [to, root.topLevelFile, root.aggregator].find((path) => code.exists(path)) ?? to;
  const specs = modules.map((module): AggregatorSpec => ({ level: 'module', path: module.aggregator, module }));
  if (to !== root.aggregator) specs.push({ level: 'root', path: to, module: root });
  code.applyEdits(createAxolotlFiles(project));
  code.applyEdits(initAggregators(project, specs));
  unwireRemovedModules(project, from, sources, warnings);
  return { from, to };
}

/** Plans all stubs and aggregator edits. Returns undefined if resolver code cannot be parsed or would not load. */
export function planScaffolds(
  config: Config,
  supergraph: Supergraph,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): ScaffoldPlan | undefined {
  const project = openProject(config, supergraph, cache);
  const { code } = project;
  const sources = findSources(config, { disk: code.disk }).files;
  const fail = (errors: readonly Diagnostic[]): undefined => void errors.forEach((error) => diagnostics.push(error));

  const warnings: Diagnostic[] = [];
  const entry = prepare(project, sources, warnings);
  const before = buildModel(project, entry.from, sources);
  const errors = [...checkContextFile(project), ...checkSharedFolders(before), ...syntaxErrors(before)];
  if (errors.length > 0) return fail(errors);

  const edits = applySafeEdits(before, entry.to, sources);
  const { after } = edits;
  const broken = brokenImports(after);
  if (hasErrors(broken)) return fail(broken.filter(({ severity }) => severity === 'error'));

  const orphaned = checkOrphans(after, new Set(edits.leftAlone));
  const unwired = checkNotWired(after, edits.leftAlone.length > 0, edits.withheldFields);
  const guards = checkSkippedGuards(after, edits.withheldGuards);
  const lists = [
    warnings,
    broken,
    orphaned,
    skippedStubs(after),
    edits.warnings,
    guards,
    unwired,
    checkDuplicates(after),
    checkEntryIsServed(after),
    checkContextIsUsed(project),
  ];
  for (const diagnostic of lists.flat()) diagnostics.push(diagnostic);

  code.applyEdits(discardUnusedAggregators(after));
  // Write imported files before their importers, so that a killed process never leaves a broken import.
  const writeOrder = (path: string): number =>
    path === entry.to ? 3 : [undefined, 'type', 'module'].indexOf(after.files.get(path)?.aggregatorLevel);
  const files = [...code.changes]
    .sort(([a], [b]) => writeOrder(a) - writeOrder(b))
    .map(([path, text]) => ({
      path,
      text,
      description: 'a scaffold',
      isEdit: true,
      basedOn: code.textOnDisk(path) ?? null,
    }));
  return { files, leftAlone: [...orphaned.map(({ path }) => resolve(config.root, path!)), ...edits.leftAlone] };
}
