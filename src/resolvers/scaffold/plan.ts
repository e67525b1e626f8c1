import { sep } from 'node:path';
import type { Config } from '../../config/config.js';
import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { sharedFolder } from '../../diagnostics/messages/resolvers.js';
import type { PlannedFile } from '../../emitters/planned-file.js';
import { relativePath } from '../../input/paths.js';
import type { Supergraph } from '../../merger/supergraph.js';
import { CodeIndex } from '../code/code-index.js';
import { survey } from '../code/survey.js';
import { layoutOf, type Layout } from '../layout.js';
import { markedFields, schemaHas } from '../schema-fields.js';
import { moduleAggregators, rootAggregator, typeAggregators } from './aggregators.js';
import { axolotlFiles } from './axolotl-files.js';
import { Names } from './names.js';
import { emptyAggregators, leaversOf, removals, warnOfOrphans } from './removals.js';
import { needlessStubs, newStubs } from './stubs.js';
import { unwire } from './unwire.js';
import { isTypeAggregator, packagesOf, type Workspace } from './workspace.js';

export interface ScaffoldPlan {
  files: PlannedFile[];
  /** Absolute paths. */
  leftAlone: string[];
}

function openWorkspace(config: Config, supergraph: Supergraph, diagnostics: Diagnostic[]): Workspace {
  const index = new CodeIndex(config.root);
  const root = layoutOf(index, config.models);
  const units = supergraph.modules.map((module) => ({ ...layoutOf(index, module.models), module }));
  const outside = [root, ...units]
    .map(({ folder }) => folder)
    .filter((folder) => !(folder + sep).startsWith(config.root + sep));
  const found = survey(index, config, supergraph, [config.root, ...outside]);
  const packages = packagesOf(index, root);
  return {
    config,
    supergraph,
    inSchema: schemaHas(supergraph),
    index,
    found,
    root,
    units,
    packages,
    diagnostics,
    leftAlone: new Set(),
  };
}

function folderClashes({ config, root, units }: Workspace): Diagnostic[] {
  const owners = new Map<string, Layout>(config.federated ? [[root.folder, root]] : []);
  return units.flatMap((unit) => {
    const owner = owners.get(unit.folder);
    owners.set(unit.folder, owner ?? unit);
    const [first, second] = [owner ?? unit, unit].map(({ models }) => relativePath(config.root, models));
    return owner ? diagnose(sharedFolder(first, second), second) : [];
  });
}

/** Decides every stub and aggregator. Nothing comes back if any resolver code cannot be read. */
export function planScaffolds(
  config: Config,
  supergraph: Supergraph,
  diagnostics: Diagnostic[],
): ScaffoldPlan | undefined {
  const workspace = openWorkspace(config, supergraph, diagnostics);
  const { index, found, root, units } = workspace;
  const entryPaths = [...new Set([root.top, ...units.flatMap((unit) => [unit.top, unit.aggregator])])].filter((path) =>
    index.exists(path),
  );
  const entries = entryPaths.map((path) => index.entry(path).map);
  const failures = [...entries, ...found.files.flatMap(({ exported }) => exported.map(({ map }) => map))].flatMap(
    (map) => map.failures,
  );
  const errors = new Set([
    ...folderClashes(workspace),
    ...found.files.flatMap(({ error }) => error ?? []),
    ...failures.filter(({ isSyntax }) => isSyntax).map(({ diagnostic }) => diagnostic),
  ]);
  for (const error of errors) diagnostics.push(error);
  if (errors.size > 0) return undefined;

  const marked = markedFields(supergraph);
  const names = new Names();
  const needless = needlessStubs(workspace, marked);
  const files = (): string[] =>
    [...new Set([...found.files.map(({ path }) => path), ...index.changes.keys()])].filter(
      (path) => !needless.has(path),
    );
  const aggregators = (): Set<string> => new Set([...files().filter(isTypeAggregator), ...entryPaths]);

  warnOfOrphans(workspace, needless);
  index.change(new Map([...axolotlFiles(workspace), ...newStubs(workspace, marked, entries, needless, names)]));
  index.change(unwire(workspace, aggregators(), leaversOf(workspace, needless)));
  index.change(typeAggregators(workspace, files(), names));
  const empty = emptyAggregators(workspace, files());
  if (empty.size > 0) index.change(unwire(workspace, aggregators(), (path) => empty.has(path)));
  index.change(moduleAggregators(workspace, files()));
  index.change(rootAggregator(workspace));
  index.change(removals(workspace, needless, empty));

  const planned = [...index.changes].map(([path, text]) => ({
    path,
    text,
    role: 'a scaffold',
    basedOn: index.textOnDisk(path) ?? null,
  }));
  return { files: planned, leftAlone: [...workspace.leftAlone] };
}
