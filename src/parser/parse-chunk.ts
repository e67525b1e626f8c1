import type { DefinitionNode, Token } from 'graphql';
import { Lexer } from 'graphql/language/lexer.js';
import { Parser } from 'graphql/language/parser.js';
import { Source } from 'graphql/language/source.js';
import { readPlainTypes } from './fast-path/types.js';
import type { Origin, SourceChunk } from './source-chunk.js';

class PieceParser extends Parser {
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

export function readWithGraphqlJs(chunk: SourceChunk): readonly DefinitionNode[] {
  const onlyComments = new Lexer(new Source(chunk.text)).lookahead().start === chunk.text.length;
  return onlyComments ? [] : new PieceParser(chunk).parseDocument().definitions;
}

/** Throws graphql-js's syntax error. */
export function parseChunk(text: string): SourceChunk {
  const chunk: SourceChunk = { text, definitions: [] };
  chunk.definitions = readPlainTypes(chunk) ?? readWithGraphqlJs(chunk);
  return chunk;
}
