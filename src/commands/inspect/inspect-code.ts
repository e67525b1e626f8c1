import { diagnose, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { entryMissing } from '../../diagnostics/messages/resolvers.js';
import { relativePath } from '../../input/paths.js';
import { dirname } from '../../input/portable-path.js';
import { readText } from '../../input/read-text.js';
import type { Locator } from '../../parser/locate.js';
import { findSources, isJavaScript } from '../../resolvers/analysis/find-sources.js';
import { syntaxErrors, unresolvedImports } from '../../resolvers/checks/broken-code.js';
import { checkDuplicates } from '../../resolvers/checks/duplicates.js';
import { checkDynamicFields } from '../../resolvers/checks/dynamic-fields.js';
import { checkMisplaced } from '../../resolvers/checks/misplaced.js';
import { checkPartialResolvers } from '../../resolvers/checks/missing-partial-resolvers.js';
import { checkOmittedByWrapper } from '../../resolvers/checks/not-wired.js';
import { checkRootFields } from '../../resolvers/checks/root-unresolved.js';
import { checkShadowed } from '../../resolvers/checks/shadowed.js';
import { checkSkippedGuards } from '../../resolvers/checks/skipped-guards.js';
import { checkUnknownResolvers } from '../../resolvers/checks/unknown.js';
import { checkUnreached } from '../../resolvers/checks/unreached.js';
import { possibleEntries } from '../../resolvers/model/entry.js';
import { buildModel, type ResolverModel } from '../../resolvers/model/model.js';
import { openProject } from '../../resolvers/model/project.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { CompiledSchema } from '../build/build.js';
import { listFieldStatuses, type FieldStatuses } from './field-status.js';
import type { FieldGuards } from './list-guards.js';

export interface EntryOptions {
  /**
   * The entry file, with or without its extension. Defaults to the config's `resolvers`, or else the first that exists
   * of `resolvers.ts`, `resolvers/resolvers.ts`, the project's `lib/resolvers.js` and `resolvers/index.ts`. The `.ts`
   * paths are relative to the root models' folder.
   */
  resolvers?: string;
  /** Run the entry to find dynamically built resolvers, instead of only reading its source. */
  load?: boolean;
  /** List the guards of each root field, and of each other field that has one. */
  guards?: boolean;
}

export interface CodeReport extends FieldStatuses {
  /** Present only with the option `guards`. */
  guards?: FieldGuards[];
}

const NO_STATUSES: FieldStatuses = { fields: [], unmarked: [] };

const CHECKS: ((model: ResolverModel, locator: Locator) => Diagnostic[])[] = [
  checkUnknownResolvers,
  checkUnreached,
  checkOmittedByWrapper,
  (model) => checkSkippedGuards(model),
  checkShadowed,
  checkDuplicates,
  checkMisplaced,
  checkPartialResolvers,
  checkDynamicFields,
  checkRootFields,
];

export async function inspectCode(
  { config, supergraph, locator }: CompiledSchema,
  options: EntryOptions,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<CodeReport> {
  const { root } = config;
  const report = (found: readonly Diagnostic[]): void => found.forEach((each) => diagnostics.push(each));
  const project = openProject(config, supergraph, cache);
  const { disk } = project.code;
  const entryPaths = possibleEntries(project, options.resolvers);
  const entry = options.resolvers ? entryPaths[0] : entryPaths.find((path) => project.code.exists(path));
  if (entry && !readText(root, entry, diagnostics)) return NO_STATUSES;

  const compiled = entry !== undefined && isJavaScript(entry);
  const under = entry && (options.resolvers || compiled) ? dirname(entry) : undefined;
  let model = buildModel(project, entry, findSources(config, { under, compiled, disk }).files);
  if (under && !compiled) model = { ...model, serverSources: findSources(config, { disk }).files };
  if (!entry) {
    const isNeeded = project.schema.requiredResolvers.size > 0 || config.resolvers !== undefined;
    const missing = diagnose(entryMissing(entryPaths.map((path) => relativePath(root, path))), config.resolvers?.place);
    if (isNeeded || model.files.size > 0) report([{ ...missing, severity: isNeeded ? 'error' : 'warning' }]);
    report(checkRootFields(model, locator));
    return listFieldStatuses(model, locator);
  }

  report([...syntaxErrors(model), ...(options.load ? [] : unresolvedImports(model))]);
  const guards = options.guards && (await import('./list-guards.js')).listGuards(model, locator);
  if (options.load && !hasErrors(diagnostics)) {
    const { loadResolvers } = await import('./load.js');
    const served = await loadResolvers(root, project.code.file(entry), model.served, diagnostics);
    if (!served) return NO_STATUSES;
    model = { ...model, served };
  }
  for (const check of CHECKS) report(check(model, locator));
  return { ...listFieldStatuses(model, locator), ...(guards && { guards }) };
}
