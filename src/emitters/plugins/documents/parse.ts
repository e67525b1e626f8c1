import type { ASTNode, DocumentNode, Source } from 'graphql';
import { readFileSync } from 'node:fs';
import { diagnose, type Diagnostic, type Place } from '../../../diagnostics/diagnostic.js';
import { templateMissedByCli } from '../../../diagnostics/messages/documents.js';
import { documentSyntax } from '../../../diagnostics/messages/generators.js';
import { nestingTooDeep } from '../../../diagnostics/messages/input.js';
import { placeAt, type TextFile } from '../../../diagnostics/place.js';
import { findCommonMistake } from '../../../input/common-mistakes.js';
import { MAX_DEPTH } from '../../../input/limits.js';
import { isGraphqlFile, pluckFile } from '../../../parser/embedded/snippets.js';
import type { PluckConfig, Snippet } from '../../../parser/embedded/types.js';
import { splitDefinitions } from '../../../parser/split.js';
import { readSyntaxError } from '../../../parser/syntax-error.js';
import { librariesFor } from '../libraries-for.js';
import type { Graphql } from '../project-modules.js';

/** The operations and fragments of one GraphQL file or one template literal. */
export interface Document {
  /** An absolute path. */
  path: string;
  source: Source;
  /** The text that the GraphQL Code Generator CLI gives plugins: a template's text, or a GraphQL file reprinted. */
  rawSDL: string;
  node: DocumentNode;
  placeOf(offset: number): Place;
}

export interface DocumentFile {
  documents: Document[];
  imports: DocumentImport[];
  diagnostics: Diagnostic[];
}

export interface DocumentImport {
  from: string;
  place: Place;
}

async function parseImports(file: TextFile): Promise<DocumentImport[]> {
  if (!/^[ \t]*#\s*import\s/m.test(file.text)) return [];
  const { extractImportLines, parseImportLine } = await import('./import-lines.js');
  return extractImportLines(file.text).importLines.flatMap((line) => {
    try {
      const { from } = parseImportLine(line.slice(1));
      return { from, place: placeAt(file, file.text.indexOf(line) + line.lastIndexOf(from), from.length) };
    } catch {
      // The line is an ordinary comment that starts with the word "import".
      return [];
    }
  });
}

const OPERATION_OR_FRAGMENT = /^\s*(\{|(query|mutation|subscription|fragment)\b)/;

/** Produces `Document.rawSDL`. */
type SdlPrinter = (text: string, node: DocumentNode) => string;

function parseSnippet(
  { text, toFileOffset }: Snippet,
  file: TextFile,
  path: string,
  { graphql, allowLegacyFragmentVariables }: ParseOptions,
  toRawSdl: SdlPrinter,
): Document | Diagnostic {
  const placeOf = (offset: number): Place =>
    placeAt(file, toFileOffset(offset), /^[$@]?\w*/.exec(text.slice(offset, offset + 100))![0].length);
  const outline = splitDefinitions(text);
  if ('tooDeepAt' in outline) return diagnose(nestingTooDeep(MAX_DEPTH), placeOf(outline.tooDeepAt));
  const source = new graphql.Source(text, path);
  try {
    const isEmpty = new graphql.Lexer(source).lookahead().start === text.length;
    const all = isEmpty ? [] : graphql.parse(source, { allowLegacyFragmentVariables }).definitions;
    // Drop type definitions, which globs for operations often match too.
    const definitions = all.filter(graphql.isExecutableDefinitionNode);
    const node = { kind: graphql.Kind.DOCUMENT, definitions } as const;
    return { path, source, rawSDL: toRawSdl(text, node), node, placeOf };
  } catch (thrown) {
    const { offset, problem } = readSyntaxError(thrown);
    return findCommonMistake(file, toFileOffset(offset)) ?? diagnose(documentSyntax(problem), placeOf(offset));
  }
}

export interface ParseOptions {
  graphql: Graphql;
  pluckConfig: PluckConfig;
  /** Only plugins read `rawSDL`. Without them, documents are not reprinted. */
  hasPlugins: boolean;
  allowLegacyFragmentVariables: boolean;
  extraTemplates: boolean;
}

function createSdlPrinter(path: string, hasPlugins: boolean, graphql: Graphql): SdlPrinter {
  if (!hasPlugins) return (text) => text;
  if (isGraphqlFile(path)) return (_, node) => librariesFor(graphql).printWithComments(node);
  // Restore CRLF line endings: our reader normalises them, but the GraphQL Code Generator CLI keeps them.
  const lineEnd = readFileSync(path).includes('\r\n') ? '\r\n' : '\n';
  return (text) => text.replaceAll('\n', lineEnd);
}

export async function parseDocuments(file: TextFile, path: string, options: ParseOptions): Promise<DocumentFile> {
  const { graphql, pluckConfig, hasPlugins, extraTemplates } = options;
  const plucked = await pluckFile(file, pluckConfig, path);
  if ('code' in plucked) return { documents: [], imports: [], diagnostics: [plucked] };
  const distinct = new Map<string, Snippet>();
  const unread = [...plucked.skipped];
  for (const snippet of plucked.snippets) {
    if (snippet.isMissedByCli && !extraTemplates) {
      unread.push({ ...snippet, warning: diagnose(templateMissedByCli(), placeAt(file, snippet.toFileOffset(0))) });
    } else if (!distinct.has(snippet.text)) distinct.set(snippet.text, snippet);
  }
  const toRawSdl = createSdlPrinter(path, hasPlugins && distinct.size > 0, graphql);
  const results = [...distinct.values()].map((snippet) => parseSnippet(snippet, file, path, options, toRawSdl));
  // Warn only about skipped templates that look like operations or fragments. Type definitions are ignored anyway.
  const skipped = unread.filter(({ text }) => OPERATION_OR_FRAGMENT.test(text.replace(/#.*/g, '')));
  return {
    documents: results.filter((result): result is Document => 'node' in result && result.node.definitions.length > 0),
    imports: isGraphqlFile(path) ? await parseImports(file) : [],
    diagnostics: [...results.filter((result) => 'code' in result), ...skipped.map(({ warning }) => warning)],
  };
}

/** Returns a function that maps AST nodes to their places in the documents. It omits schema nodes. */
export function createPlaceFinder(documents: readonly Document[]): (nodes: readonly ASTNode[]) => Place[] {
  const bySource = new Map(documents.map((document) => [document.source, document]));
  return (nodes) => nodes.flatMap(({ loc }) => (loc && bySource.get(loc.source)?.placeOf(loc.start)) ?? []);
}
