import type { ASTNode, DefinitionNode } from 'graphql';

/** A stretch of schema text that holds whole definitions. Modules that repeat the text share the chunk. */
export interface SourceChunk {
  text: string;
  definitions: readonly DefinitionNode[];
}

/** Where a node was written. graphql-js's own `loc` would keep every token alive, and tie the node to one file. */
export interface Origin {
  chunk: SourceChunk;
  start: number;
}

export function originOf(node: ASTNode): Origin | undefined {
  return 'chunk' in node ? (node as ASTNode & Origin) : undefined;
}
