import type { ASTNode, DocumentNode, Source } from 'graphql';
import { readFileSync } from 'node:fs';
import { diagnose, type Diagnostic, type Place } from '../../../diagnostics/diagnostic.js';
import { documentSyntax } from '../../../diagnostics/messages/generators.js';
import { tooDeep } from '../../../diagnostics/messages/input.js';
import { placeAt, type TextFile } from '../../../diagnostics/place.js';
import { findCommonMistake } from '../../../input/common-mistakes.js';
import { MAX_DEPTH } from '../../../input/limits.js';
import { isGraphqlFile, pluckFile } from '../../../parser/embedded/snippets.js';
import type { PluckConfig, Snippet } from '../../../parser/embedded/template-literals.js';
import { split } from '../../../parser/split.js';
import { readSyntaxError } from '../../../parser/syntax-error.js';
import type { Graphql } from '../project-modules.js';
import { importsOf, type Import } from './import-lines.js';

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
  imports: Import[];
  diagnostics: Diagnostic[];
}

const EXECUTABLE = /^\s*(\{|(query|mutation|subscription|fragment)\b)/;

function parseSnippet(
  { text, toFile }: Snippet,
  file: TextFile,
  path: string,
  graphql: Graphql,
  rawOf: (text: string, node: DocumentNode) => string,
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
    return { path, source, rawSDL: rawOf(text, node), node, placeOf };
  } catch (thrown) {
    const { offset, problem } = readSyntaxError(thrown);
    return findCommonMistake(file, toFile(offset)) ?? diagnose(documentSyntax(problem), placeOf(offset));
  }
}

export interface ParseOptions {
  graphql: Graphql;
  pluckConfig: PluckConfig;
  /** Without plugins nothing reads `rawSDL`, so what makes it exact need not be loaded. */
  hasPlugins: boolean;
}

async function rawWriter(path: string, hasPlugins: boolean): Promise<(text: string, node: DocumentNode) => string> {
  if (!hasPlugins) return (text) => text;
  if (isGraphqlFile(path)) {
    const { printWithComments } = await import('@graphql-tools/utils');
    return (_, node) => printWithComments(node);
  }
  // Our reader has made all line ends alike, and the CLI's does not.
  const lineEnd = readFileSync(path).includes('\r\n') ? '\r\n' : '\n';
  return (text) => text.replaceAll('\n', lineEnd);
}

export async function parseDocuments(
  file: TextFile,
  path: string,
  { graphql, pluckConfig, hasPlugins }: ParseOptions,
): Promise<DocumentFile> {
  const plucked = await pluckFile(file, pluckConfig, path);
  if ('code' in plucked) return { documents: [], imports: [], diagnostics: [plucked] };
  const distinct = new Map<string, Snippet>();
  for (const snippet of plucked.snippets) if (!distinct.has(snippet.text)) distinct.set(snippet.text, snippet);
  const rawOf = await rawWriter(path, hasPlugins && distinct.size > 0);
  const results = [...distinct.values()].map((snippet) => parseSnippet(snippet, file, path, graphql, rawOf));
  // Type definitions would be passed over anyway.
  const skipped = plucked.skipped.filter(({ text }) => EXECUTABLE.test(text.replace(/#.*/g, '')));
  return {
    documents: results.filter((result): result is Document => 'node' in result && result.node.definitions.length > 0),
    imports: isGraphqlFile(path) ? await importsOf(file) : [],
    diagnostics: [...results.filter((result) => 'code' in result), ...skipped.map(({ warning }) => warning)],
  };
}

/** Where nodes were written. Those of the schema are left out. */
export function placesIn(documents: readonly Document[]): (nodes: readonly ASTNode[]) => Place[] {
  const bySource = new Map(documents.map((document) => [document.source, document]));
  return (nodes) => nodes.flatMap(({ loc }) => (loc && bySource.get(loc.source)?.placeOf(loc.start)) ?? []);
}
