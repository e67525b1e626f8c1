import type { DefinitionNode, Token } from 'graphql';
import { Lexer } from 'graphql/language/lexer.js';
import { Parser } from 'graphql/language/parser.js';
import { Source } from 'graphql/language/source.js';
import { fastParseTypes } from './fast-path/types.js';
import type { Origin, SourceChunk } from './source-chunk.js';

class ChunkParser extends Parser {
  readonly #chunk: SourceChunk;

  constructor(chunk: SourceChunk) {
    super(new Source(chunk.text));
    this.#chunk = chunk;
  }

  override node<T>(startToken: Token, node: T): T {
    const placed = node as T & Origin;
    placed.chunk = this.#chunk;
    placed.start = startToken.start;
    return placed;
  }
}

export function parseWithGraphqlJs(chunk: SourceChunk): readonly DefinitionNode[] {
  const onlyComments = new Lexer(new Source(chunk.text)).lookahead().start === chunk.text.length;
  return onlyComments ? [] : new ChunkParser(chunk).parseDocument().definitions;
}

/** Parses with the fast path if possible, otherwise with graphql-js. Throws a `GraphQLError` on a syntax error. */
export function parseChunk(text: string): SourceChunk {
  const chunk: SourceChunk = { text, definitions: [] };
  chunk.definitions = fastParseTypes(chunk) ?? parseWithGraphqlJs(chunk);
  return chunk;
}
