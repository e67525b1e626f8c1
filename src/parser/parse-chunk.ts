import type { DefinitionNode, Token } from 'graphql';
import { Lexer } from 'graphql/language/lexer.js';
import { Parser } from 'graphql/language/parser.js';
import { Source } from 'graphql/language/source.js';
import { readPlainTypes } from './fast-path/types.js';
import type { Origin, Piece } from './source-chunk.js';

class PieceParser extends Parser {
  readonly #piece: Piece;

  constructor(piece: Piece) {
    super(new Source(piece.text));
    this.#piece = piece;
  }

  override node<T>(startToken: Token, node: T): T {
    const placed = node as T & Origin;
    placed.piece = this.#piece;
    placed.start = startToken.start;
    return placed;
  }
}

export function readWithGraphqlJs(piece: Piece): readonly DefinitionNode[] {
  const onlyComments = new Lexer(new Source(piece.text)).lookahead().start === piece.text.length;
  return onlyComments ? [] : new PieceParser(piece).parseDocument().definitions;
}

/** Throws graphql-js's syntax error. */
export function parsePiece(text: string): Piece {
  const piece: Piece = { text, definitions: [] };
  piece.definitions = readPlainTypes(piece) ?? readWithGraphqlJs(piece);
  return piece;
}
