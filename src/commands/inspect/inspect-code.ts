import { dirname } from 'node:path';
import type { Config } from '../../config/config.js';
import { diagnose, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { entryMissing } from '../../diagnostics/messages/resolvers.js';
import { relativePath } from '../../input/paths.js';
import { readText } from '../../input/read-text.js';
import type { Supergraph } from '../../merger/supergraph.js';
import type { Locator } from '../../parser/locate.js';
import { findSources, isJavaScript } from '../../resolvers/analysis/find-sources.js';
import { syntaxErrors, unresolvedImports } from '../../resolvers/checks/broken-code.js';
import { duplicateResolvers } from '../../resolvers/checks/duplicates.js';
import { dynamicFields } from '../../resolvers/checks/dynamic-code.js';
import { misplaced } from '../../resolvers/checks/misplaced.js';
import { missingPartialResolvers } from '../../resolvers/checks/missing-partial-resolvers.js';
import { omittedByWrapper } from '../../resolvers/checks/not-wired.js';
import { rootUnresolvedFields } from '../../resolvers/checks/root-unresolved.js';
import { shadowed } from '../../resolvers/checks/shadowed.js';
import { unknownResolvers } from '../../resolvers/checks/unknown.js';
import { unreached } from '../../resolvers/checks/unreached.js';
import { entriesToRead } from '../../resolvers/model/entry.js';
import { buildModel, type ResolverModel } from '../../resolvers/model/model.js';
import { openProject } from '../../resolvers/model/project.js';
import { findingsOf, type Findings } from './field-status.js';

export interface EntryOptions {
  /**
   * The entry file, with or without its extension. By default the config's `resolvers`; else `resolvers.ts` or
   * `resolvers/resolvers.ts` beside the root models, `lib/resolvers.js`, or `resolvers/index.ts` beside the root models.
   */
  resolvers?: string;
  /** Import the entry, and so run it, instead of reading it. */
  load?: boolean;
}

export interface Subject {
  config: Config;
  supergraph: Supergraph;
  locator: Locator;
}

const NOTHING: Findings = { fields: [], unmarked: [] };

const CHECKS: ((model: ResolverModel, locator: Locator) => Diagnostic[])[] = [
  unknownResolvers,
  unreached,
  omittedByWrapper,
  shadowed,
  duplicateResolvers,
  misplaced,
  missingPartialResolvers,
  dynamicFields,
  rootUnresolvedFields,
];

export async function inspectCode(
  { config, supergraph, locator }: Subject,
  options: EntryOptions,
  diagnostics: Diagnostic[],
): Promise<Findings> {
  const { root } = config;
  const report = (found: readonly Diagnostic[]): void => found.forEach((each) => diagnostics.push(each));
  const project = openProject(config, supergraph);
  const tried = entriesToRead(project, options.resolvers);
  const entry = options.resolvers ? tried[0] : tried.find((path) => project.code.exists(path));
  if (entry && !readText(root, entry, diagnostics)) return NOTHING;

  const compiled = entry !== undefined && isJavaScript(entry);
  const under = entry && (options.resolvers || compiled) ? dirname(entry) : undefined;
  let model = buildModel(project, entry, findSources(config, { under, compiled }).files);
  if (!entry) {
    const isNeeded = project.schema.requiredResolvers.size > 0 || config.resolvers !== undefined;
    const missing = diagnose(entryMissing(tried.map((path) => relativePath(root, path))), config.resolvers?.place);
    if (isNeeded || model.files.size > 0) report([{ ...missing, severity: isNeeded ? 'error' : 'warning' }]);
    report(rootUnresolvedFields(model, locator));
    return findingsOf(model, locator);
  }

  report([...syntaxErrors(model), ...(options.load ? [] : unresolvedImports(model))]);
  if (options.load && !hasErrors(diagnostics)) {
    const { loadResolvers } = await import('./load.js');
    const served = await loadResolvers(root, project.code.file(entry), model.served, diagnostics);
    if (!served) return NOTHING;
    model = { ...model, served };
  }
  for (const check of CHECKS) report(check(model, locator));
  return findingsOf(model, locator);
}
