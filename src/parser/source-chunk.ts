import type { ASTNode, DefinitionNode } from 'graphql';

/** A section of schema text that holds complete definitions. Modules with identical text share one chunk. */
export interface SourceChunk {
  text: string;
  definitions: readonly DefinitionNode[];
}

/** A node's position in its chunk. Replaces graphql-js's `loc`, which retains every token and names a single file. */
export interface Origin {
  chunk: SourceChunk;
  start: number;
}

export function nodeOrigin(node: ASTNode): Origin | undefined {
  return 'chunk' in node ? (node as ASTNode & Origin) : undefined;
}
