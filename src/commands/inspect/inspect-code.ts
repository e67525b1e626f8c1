import { diagnose, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import {
  ADD_TO_MAP_FIX,
  entryMissing,
  entryNotFound,
  entryNotLoadable,
  WRITE_RESOLVER_FIX,
} from '../../diagnostics/messages/resolvers.js';
import { relativePath } from '../../input/paths.js';
import { dirname } from '../../input/portable-path.js';
import { readText } from '../../input/read-text.js';
import type { Locator } from '../../parser/locate.js';
import { findSources, isJavaScript } from '../../resolvers/analysis/find-sources.js';
import { syntaxErrors, unresolvedImports } from '../../resolvers/checks/broken-code.js';
import { checkDuplicates } from '../../resolvers/checks/duplicates.js';
import { checkDynamicFields } from '../../resolvers/checks/dynamic-fields.js';
import { checkPresetStubs } from '../../resolvers/checks/empty-resolvers.js';
import { checkEntryIsServed } from '../../resolvers/checks/entry-not-served.js';
import { checkMisplaced } from '../../resolvers/checks/misplaced.js';
import { checkPartialResolvers } from '../../resolvers/checks/missing-partial-resolvers.js';
import { checkOmittedByWrapper } from '../../resolvers/checks/not-wired.js';
import { checkOmittedTypes } from '../../resolvers/checks/omitted-types.js';
import { checkRootFields } from '../../resolvers/checks/root-unresolved.js';
import { checkShadowed } from '../../resolvers/checks/shadowed.js';
import { checkSkippedGuards } from '../../resolvers/checks/skipped-guards.js';
import { checkUnknownResolvers } from '../../resolvers/checks/unknown.js';
import { checkUnreached } from '../../resolvers/checks/unreached.js';
import { checkUnusedExtensions } from '../../resolvers/checks/unused-extensions.js';
import { possibleEntries } from '../../resolvers/model/entry.js';
import { chooseEntry, findEntryCandidates, readEntry } from '../../resolvers/model/find-entry.js';
import { buildModel, type ResolverModel } from '../../resolvers/model/model.js';
import { openProject } from '../../resolvers/model/project.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { CompiledSchema } from '../build/build.js';
import { listFieldStatuses, type FieldStatuses } from './field-status.js';
import type { FieldGuards } from './list-guards.js';
import { countRootFields, type RootFieldCount } from './root-count.js';

export interface EntryOptions {
  /**
   * The entry file, with or without its extension. Defaults to the config's `resolvers`, or else the first that exists
   * of `resolvers.ts`, `resolvers/resolvers.ts`, the project's `lib/resolvers.js` and `resolvers/index.ts`. The `.ts`
   * paths are relative to the root models' folder. If none exists, it is the file whose resolver map includes all others.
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
  /** The entry, if it was found by searching the project. */
  foundEntry?: string;
  /** Present only if there is an entry, and no field has `@resolver`. */
  rootFields?: RootFieldCount;
}

const NO_STATUSES: FieldStatuses = { fields: [], unmarked: [] };

const CHECKS: ((model: ResolverModel, locator: Locator) => Diagnostic[])[] = [
  checkUnknownResolvers,
  checkUnreached,
  checkOmittedTypes,
  checkOmittedByWrapper,
  (model) => checkSkippedGuards(model),
  checkShadowed,
  checkDuplicates,
  checkMisplaced,
  checkPartialResolvers,
  checkDynamicFields,
  checkRootFields,
  checkPresetStubs,
  checkUnusedExtensions,
  checkEntryIsServed,
];

/** Adapts a finding to a project that does not use `axolotl resolvers`: it is a warning, and is fixed by hand. */
function asAdvice(found: Diagnostic): Diagnostic {
  if (found.code === 'root-unresolved') return { ...found, fix: WRITE_RESOLVER_FIX };
  const isWiringFix = found.code === 'resolver-unreached' && found.fix.includes('axolotl resolvers');
  return { ...found, severity: 'warning', fix: isWiringFix ? ADD_TO_MAP_FIX : found.fix };
}

export async function inspectCode(
  { config, supergraph, locator }: CompiledSchema,
  options: EntryOptions & { isCodegenProject: boolean; onModel?(model: ResolverModel): void },
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<CodeReport> {
  const { root } = config;
  const report = (found: readonly Diagnostic[]): void => found.forEach((each) => diagnostics.push(each));
  const project = openProject(config, supergraph, cache);
  const { disk } = project.code;
  const entryPaths = possibleEntries(project, options.resolvers);
  const known = options.resolvers ? entryPaths[0] : entryPaths.find((path) => project.code.exists(path));
  const usesDirective = project.schema.requiredResolvers.size > 0;
  // A project that uses `axolotl resolvers` has its entry at a known path. If that file is missing, report it instead
  // of searching for another.
  const shouldSearch = !known && !config.resolvers && (options.isCodegenProject || !usesDirective);
  const candidates = shouldSearch ? findEntryCandidates(project, findSources(config, { disk }).files) : [];
  const found = chooseEntry(candidates);
  const entry = known ?? found?.path;
  if (!entry && (options.isCodegenProject || candidates.length > 0)) {
    const missing = diagnose(entryNotFound([...new Set(candidates.map(({ path }) => relativePath(root, path)))]));
    report([options.isCodegenProject ? missing : asAdvice(missing)]);
    return NO_STATUSES;
  }
  if (options.load && found && found.kind !== 'main') {
    report([diagnose(entryNotLoadable(relativePath(root, found.path)))]);
    return NO_STATUSES;
  }
  if (entry && !readText(root, entry, diagnostics)) return NO_STATUSES;

  const compiled = known !== undefined && isJavaScript(known);
  const under = entry && (options.resolvers || compiled) ? dirname(entry) : undefined;
  let model = buildModel(project, entry, findSources(config, { under, compiled, disk }).files, () =>
    readEntry(project, entry!, found?.kind),
  );
  if (under && !compiled) model = { ...model, serverSources: findSources(config, { disk }).files };
  options.onModel?.(model);
  if (!entry) {
    const isNeeded = usesDirective || config.resolvers !== undefined;
    const missing = diagnose(entryMissing(entryPaths.map((path) => relativePath(root, path))), config.resolvers?.place);
    if (isNeeded || model.files.size > 0) report([{ ...missing, severity: isNeeded ? 'error' : 'warning' }]);
    report(checkRootFields(model, locator));
    return listFieldStatuses(model, locator);
  }

  const onlyAdvises = !usesDirective && (options.isCodegenProject || found !== undefined);
  const reportFindings = (findings: Diagnostic[]): void => report(onlyAdvises ? findings.map(asAdvice) : findings);
  report(syntaxErrors(model));
  if (!options.load) reportFindings(unresolvedImports(model));
  const guards = options.guards && (await import('./list-guards.js')).listGuards(model, locator);
  if (options.load && !hasErrors(diagnostics)) {
    const { loadResolvers } = await import('./load.js');
    const served = await loadResolvers(root, project.code.file(entry), model.served, diagnostics);
    if (!served) return NO_STATUSES;
    model = { ...model, served };
  }
  for (const check of CHECKS) reportFindings(check(model, locator));
  return {
    ...listFieldStatuses(model, locator),
    ...(guards && { guards }),
    ...(found && { foundEntry: relativePath(root, found.path) }),
    ...(!usesDirective && { rootFields: countRootFields(model) }),
  };
}
