import type { DocumentNode } from 'graphql';
import { Lexer } from 'graphql/language/lexer.js';
import { parse } from 'graphql/language/parser.js';
import { Source } from 'graphql/language/source.js';
import { documentPatterns, outputPaths, type Config } from '../../config/config.js';
import type { TextFile } from '../../diagnostics/place.js';
import { findFiles } from '../../input/find-files.js';
import { findImportLines, resolveImportLine } from '../../input/import-lines.js';
import { expandFolder } from '../../input/patterns.js';
import { resolve } from '../../input/portable-path.js';
import { tryReadText } from '../../input/read-text.js';
import { findSchemaSnippets, mayHoldDocuments } from '../../parser/embedded/snippets.js';
import type { Snippet } from '../../parser/embedded/types.js';
import { cachedWeakly } from '../../utils/cached.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { CompiledSchema } from '../build/build.js';
import { findNames, type Occurrence } from './find-names.js';

/** A file's absolute path and decoded text, and the names in that text. */
export interface IndexedFile extends TextFile {
  occurrences: Occurrence[];
}

interface ParsedFile {
  text: string;
  snippets: (Snippet & { document: DocumentNode })[];
  /** The names in the file, and the schema with which they were found. */
  names?: { schema: WeakRef<object>; occurrences: Occurrence[] };
}

/** The last version of each file that parsed, by path. */
const parsedFilesOf = cachedWeakly<BuildCache, Map<string, ParsedFile>>(() => new Map());

/** Returns undefined on a syntax error. */
async function parseText(path: string, text: string, { pluckConfig }: Config): Promise<ParsedFile | undefined> {
  const found = await findSchemaSnippets({ path, text }, pluckConfig, path);
  if (!Array.isArray(found)) return undefined;
  try {
    const snippets = found
      .filter(({ text }) => new Lexer(new Source(text)).lookahead().start < text.length)
      .map((snippet) => ({ ...snippet, document: parse(snippet.text, { allowLegacyFragmentVariables: true }) }));
    return { text, snippets };
  } catch {
    return undefined;
  }
}

/** Moves occurrences from one version of a text to another. Drops those between the first and the last difference. */
function moveOccurrences(occurrences: Occurrence[], from: string, to: string): Occurrence[] {
  if (from === to) return occurrences;
  const shorter = Math.min(from.length, to.length);
  let [prefix, suffix] = [0, 0];
  while (prefix < shorter && from[prefix] === to[prefix]) prefix++;
  while (prefix + suffix < shorter && from.at(-1 - suffix) === to.at(-1 - suffix)) suffix++;
  return occurrences.flatMap((each) => {
    if (each.offset + each.name.length <= prefix) return each;
    return each.offset >= from.length - suffix ? { ...each, offset: each.offset + to.length - from.length } : [];
  });
}

async function findDocuments(config: Config): Promise<string[]> {
  const paths: string[] = [];
  for (const patterns of documentPatterns(config)) {
    const globs = patterns.map((pattern) => expandFolder(config.root, pattern));
    for (const { path } of await findFiles(config.root, globs, outputPaths(config), [], true)) paths.push(path);
  }
  return paths;
}

/**
 * Lists the names in the current text of the schema files and the documents. A file with a syntax error keeps the
 * names of its last version that parsed, at their new offsets. Runs none of the project's code.
 */
export async function indexNames(compiled: CompiledSchema, cache: BuildCache): Promise<IndexedFile[]> {
  const { config, supergraph, locator, inputs } = compiled;
  const compiledTexts = new Map(locator.files.map(({ source }) => [resolve(config.root, source.path), source.text]));
  const parsedFiles = parsedFilesOf(cache);
  const paths = new Set([...inputs, ...(await findDocuments(config))].filter(mayHoldDocuments));
  const files: IndexedFile[] = [];

  // The loop also visits the imported files that it adds to `paths`.
  for (const path of paths) {
    const text = tryReadText(path);
    if (text === undefined) continue;
    for (const { from } of findImportLines(text)) paths.add(resolveImportLine(path, from));
    const previous = parsedFiles.get(path);
    let parsed: ParsedFile | undefined;
    for (const version of [text, compiledTexts.get(path), previous?.text]) {
      if (parsed || version === undefined) continue;
      parsed = version === previous?.text ? previous : await parseText(path, version, config);
    }
    if (!parsed) continue;
    parsedFiles.set(path, parsed);
    if (parsed.names?.schema.deref() !== supergraph) {
      const occurrences = parsed.snippets.flatMap(({ document, toFileOffset }) =>
        findNames(document, supergraph).map((each) => ({ ...each, offset: toFileOffset(each.offset) })),
      );
      parsed.names = { schema: new WeakRef(supergraph), occurrences };
    }
    files.push({ path, text, occurrences: moveOccurrences(parsed.names!.occurrences, parsed.text, text) });
  }
  for (const path of parsedFiles.keys()) if (!paths.has(path)) parsedFiles.delete(path);
  return files;
}
