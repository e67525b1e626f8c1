import type { ASTNode, DefinitionNode, Token } from 'graphql';
import { Lexer } from 'graphql/language/lexer.js';
import { Parser } from 'graphql/language/parser.js';
import { Source } from 'graphql/language/source.js';

/** A stretch of schema text that holds whole definitions. Modules that repeat the text share the piece. */
export interface Piece {
  text: string;
  definitions: readonly DefinitionNode[];
}

/** Where a node was written. graphql-js's own `loc` would keep every token alive, and tie the node to one file. */
export interface Origin {
  piece: Piece;
  start: number;
}

export function originOf(node: ASTNode): Origin | undefined {
  return 'piece' in node ? (node as ASTNode & Origin) : undefined;
}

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

/** Throws graphql-js's syntax error. */
export function parsePiece(text: string): Piece {
  const piece: Piece = { text, definitions: [] };
  const onlyComments = new Lexer(new Source(text)).lookahead().start === text.length;
  if (!onlyComments) piece.definitions = new PieceParser(piece).parseDocument().definitions;
  return piece;
}
