import { outputPaths, type Config } from '../../../config/config.js';
import { runsOnlyPlugins } from '../../../config/loader-settings.js';
import { diagnose, hasErrors, type Diagnostic, type Place } from '../../../diagnostics/diagnostic.js';
import { unsupportedDocumentFile } from '../../../diagnostics/messages/documents.js';
import { globEmpty } from '../../../diagnostics/messages/input.js';
import { schemaFileKind } from '../../../input/file-kinds.js';
import { findFiles, type FoundFile } from '../../../input/find-files.js';
import { isFile, relativePath } from '../../../input/paths.js';
import { expandFolder, type Pattern } from '../../../input/patterns.js';
import { basename, extname } from '../../../input/portable-path.js';
import { createCachedReader } from '../../../input/read-text.js';
import { mayHoldDocuments } from '../../../parser/embedded/snippets.js';
import type { BuildCache } from '../../../utils/build-cache.js';
import type { Graphql } from '../project-modules.js';
import { followImports } from './imports.js';
import { parseDocuments, type Document, type DocumentFile } from './parse.js';

export interface DocumentLoader {
  /** Loads the matching documents, in the same order as the GraphQL Code Generator CLI. */
  load(patterns: readonly Pattern[]): Promise<Document[]>;
  /** The files that contained a document. Other matched files are omitted, because a build never rewrites an input. */
  inputs: Set<string>;
}

/** True if the pattern spells out this file's name or extension, as `*.mdx` does. False for a catch-all glob. */
function hasExplicitExtension({ text }: Pattern, path: string): boolean {
  const name = basename(text);
  if (text.startsWith('!')) return false;
  const extensions = name.split(/\W+/).slice(1);
  return name === basename(path) || extensions.includes(extname(path).slice(1) || '.');
}

/** Returns the files that `patterns` match, and reports the patterns that match nothing. */
async function findDocumentFiles(
  config: Config,
  patterns: readonly Pattern[],
  diagnostics: Diagnostic[],
): Promise<FoundFile[]> {
  const { root, sortFiles, ignoreNoDocuments } = config;
  const unmatched: Diagnostic[] = [];
  const globs = patterns.map((pattern) => expandFolder(root, pattern));
  const found: FoundFile[] = [];
  // To GraphQL Code Generator, a path that does not exist is one more glob that matches nothing.
  const allowsMissing = ignoreNoDocuments || runsOnlyPlugins(config);
  for (const file of await findFiles(root, globs, outputPaths(config), unmatched, sortFiles)) {
    if (file.matched || !allowsMissing || isFile(file.path)) found.push(file);
    else unmatched.push(diagnose(globEmpty(relativePath(root, file.path)), file.namedAt));
  }
  // An empty glob is only a warning if another one matches. Configs often list folders that are not used yet.
  for (const empty of ignoreNoDocuments ? [] : unmatched) {
    diagnostics.push(found.length > 0 ? { ...empty, severity: 'warning' } : empty);
  }
  return sortFiles ? found.sort((a, b) => (a.path < b.path ? -1 : 1)) : found;
}

/** @param schemas the schema file paths. Code files may hold operations too, and so may SDL if only plugins run. */
export function createDocumentLoader(
  config: Config,
  schemas: readonly string[],
  graphql: Graphql,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): DocumentLoader {
  const read = createCachedReader(config.root, cache.memo('document texts'), diagnostics);
  const parsed = cache.memo('documents');
  const searchedKinds = runsOnlyPlugins(config) ? ['code', 'sdl'] : ['code'];
  const skipped = new Set(schemas.filter((path) => !searchedKinds.includes(schemaFileKind(path))));
  const inputs = new Set<string>();

  const { pluckConfig, allowLegacyFragmentVariables, extraTemplates } = config;
  const options = {
    pluckConfig,
    allowLegacyFragmentVariables,
    extraTemplates,
    hasPlugins: config.generates.length > 0,
  };
  const settings = JSON.stringify(options);

  async function loadFile(path: string, namedAt?: Place): Promise<DocumentFile | undefined> {
    const file = read({ path, namedAt });
    if (!file) return undefined;
    const cacheEntry = parsed(path, [file.text, settings], (): { result?: DocumentFile } => ({}));
    const result = cacheEntry.result ?? (await parseDocuments(file, path, { ...options, graphql }));
    // Failures are not cached, because installing a missing compiler may fix them.
    if (!hasErrors(result.diagnostics)) cacheEntry.result = result;
    result.diagnostics.forEach((diagnostic) => diagnostics.push(diagnostic));
    if (result.documents.length > 0) inputs.add(path);
    return result;
  }

  async function load(patterns: readonly Pattern[]): Promise<Document[]> {
    const files = new Map<string, DocumentFile>();
    const unreadKinds = new Set<string>();
    for (const { path, namedAt } of await findDocumentFiles(config, patterns, diagnostics)) {
      if (skipped.has(path)) continue;
      if (mayHoldDocuments(path) || !isFile(path)) {
        const file = await loadFile(path, namedAt);
        if (file) files.set(path, file);
      } else if (!unreadKinds.has(extname(path)) && patterns.some((pattern) => hasExplicitExtension(pattern, path))) {
        unreadKinds.add(extname(path));
        diagnostics.push(diagnose(unsupportedDocumentFile(relativePath(config.root, path)), namedAt));
      }
    }
    await followImports(files, loadFile, diagnostics);
    const paths = [...files.keys()];
    return (config.sortFiles ? paths.sort() : paths).flatMap((path) => files.get(path)!.documents);
  }

  return { load, inputs };
}
