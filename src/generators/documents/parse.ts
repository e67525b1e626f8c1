import type { DocumentNode, Source } from 'graphql';
import { diagnose, type Diagnostic, type Place } from '../../diagnostics/diagnostic.js';
import { documentSyntax } from '../../diagnostics/messages/generators.js';
import { tooDeep } from '../../diagnostics/messages/input.js';
import { placeAt, type TextFile } from '../../diagnostics/place.js';
import { MAX_DEPTH } from '../../input/limits.js';
import { commonSlip } from '../../input/slips.js';
import { split } from '../../parser/split.js';
import { readSyntaxError } from '../../parser/syntax-error.js';
import type { Graphql } from '../project-modules.js';
import { snippetsOf, type Snippet } from '../../parser/snippets.js';

/** The operations and fragments of one snippet. */
export interface Document {
  /** Absolute. */
  path: string;
  source: Source;
  /** What the GraphQL Code Generator CLI gives plugins as `rawSDL`: a tag's text, or a whole file reprinted. */
  rawSDL: string;
  node: DocumentNode;
  placeOf(offset: number): Place;
}

export interface DocumentFile {
  documents: Document[];
  diagnostics: Diagnostic[];
}

function parseSnippet(
  { text, toFile }: Snippet,
  file: TextFile,
  path: string,
  graphql: Graphql,
): Document | Diagnostic {
  const placeOf = (offset: number): Place =>
    placeAt(file, toFile(offset), /^[$@]?\w*/.exec(text.slice(offset, offset + 100))![0].length);
  const outline = split(text);
  if ('tooDeepAt' in outline) return diagnose(tooDeep(MAX_DEPTH), placeOf(outline.tooDeepAt));
  const source = new graphql.Source(text, path);
  try {
    const isEmpty = new graphql.Lexer(source).lookahead().start === text.length;
    // A glob that finds operations often finds type definitions too.
    const definitions = isEmpty ? [] : graphql.parse(source).definitions.filter(graphql.isExecutableDefinitionNode);
    const node = { kind: graphql.Kind.DOCUMENT, definitions } as const;
    return { path, source, rawSDL: text === file.text ? graphql.print(node) : text, node, placeOf };
  } catch (thrown) {
    const { offset, problem } = readSyntaxError(thrown);
    return commonSlip(file, toFile(offset)) ?? diagnose(documentSyntax(problem), placeOf(offset));
  }
}

export async function parseDocuments(file: TextFile, path: string, graphql: Graphql): Promise<DocumentFile> {
  const snippets = await snippetsOf(file);
  if (!Array.isArray(snippets)) return { documents: [], diagnostics: [snippets] };
  const distinct = new Map<string, Snippet>();
  for (const snippet of snippets) if (!distinct.has(snippet.text)) distinct.set(snippet.text, snippet);
  const results = [...distinct.values()].map((snippet) => parseSnippet(snippet, file, path, graphql));
  return {
    documents: results.filter((result): result is Document => 'node' in result && result.node.definitions.length > 0),
    diagnostics: results.filter((result) => 'code' in result),
  };
}
