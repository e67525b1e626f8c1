import { dirname, join, resolve } from 'node:path';
import { diagnose, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { entryMissing } from '../../diagnostics/messages/resolvers.js';
import { relativePath } from '../../input/paths.js';
import { readText } from '../../input/read-text.js';
import { CodeIndex } from '../code/code-index.js';
import { resolversOf, type ResolverMap } from '../code/resolver-map.js';
import { isJavaScript, survey } from '../code/survey.js';
import { layoutOf } from '../layout.js';
import { schemaHas } from '../schema-fields.js';
import { statusOfFields, unknownResolvers, type Findings, type Subject } from './findings.js';
import { unreachedFiles } from './unreached.js';

export interface EntryOptions {
  /** The entry file. By default `resolvers.ts` or `resolvers/resolvers.ts` beside the root models, else `lib/resolvers.js`. */
  resolvers?: string;
  /** Import the entry, and so run it, instead of reading it. */
  load?: boolean;
}

const NOTHING: Findings = { fields: [], unmarked: [] };

export async function inspectCode(
  subject: Subject,
  options: EntryOptions,
  diagnostics: Diagnostic[],
): Promise<Findings> {
  const { config, supergraph } = subject;
  const { root } = config;
  const index = new CodeIndex(root);
  const layout = layoutOf(index, config.models);
  const given = options.resolvers && resolve(root, options.resolvers.replaceAll('\\', '/'));
  const usual = [layout.top, layout.aggregator, join(root, 'lib/resolvers.js')];
  const path = given || usual.find((candidate) => index.exists(candidate));
  if (!path) {
    const findings = statusOfFields(subject, { types: new Map(), failures: [] }, diagnostics);
    if (findings.fields.length > 0)
      diagnostics.push(diagnose(entryMissing(usual.map((each) => relativePath(root, each)))));
    return findings;
  }
  if (!readText(root, path, diagnostics)) return NOTHING;

  const entry = index.file(path);
  const read = index.entry(path).map;
  const compiled = isJavaScript(path);
  const { files } = survey(index, config, supergraph, [given || compiled ? dirname(path) : root], compiled);
  const failures = read.failures
    .filter(({ isSyntax }) => isSyntax || !options.load)
    .map(({ diagnostic }) => diagnostic);
  const unreadable = [...new Set([...failures, ...files.flatMap(({ error }) => error ?? [])])];
  for (const diagnostic of unreadable) diagnostics.push(diagnostic);

  let map: ResolverMap | undefined = read;
  if (options.load && !hasErrors(diagnostics))
    map = await (await import('./load.js')).loadResolvers(root, entry, read, diagnostics);
  if (!map) return NOTHING;

  const served = map;
  // Loading shows which fields are served but not by which file, so a file with a served field gets the benefit of the doubt.
  const suspects = options.load
    ? files.filter(({ own }) => !own.some(({ type, field }) => resolversOf(served, type, field).length > 0))
    : files;
  const unreached = read.failures.some(({ isSyntax }) => isSyntax)
    ? []
    : unreachedFiles(suspects, entry.path, map, schemaHas(supergraph));
  for (const diagnostic of [...unknownResolvers(supergraph, map), ...unreached]) diagnostics.push(diagnostic);
  return statusOfFields(subject, map, diagnostics);
}
