import type { DocumentNode, OperationTypeNode, SchemaDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Supergraph } from './supergraph.js';

/** A supergraph as graphql-js takes it. The first definition is the schema block. */
export function documentOf(
  { roots, schema, types, directives }: Supergraph,
  typesInOrder: Iterable<TypeDefinitionNode> = types.values(),
): DocumentNode {
  const block: SchemaDefinitionNode = {
    kind: Kind.SCHEMA_DEFINITION,
    ...schema,
    operationTypes: [...roots].map(([operation, type]) => ({
      kind: Kind.OPERATION_TYPE_DEFINITION,
      operation: operation as OperationTypeNode,
      type,
    })),
  };
  return { kind: Kind.DOCUMENT, definitions: [block, ...typesInOrder, ...directives.values()] };
}
