import { mergeTypeDefs } from '@graphql-tools/merge';
import type { DocumentNode, GraphQLSchema } from 'graphql';
import type { Graphql } from './project-modules.js';

export interface PluginSchema {
  schema: GraphQLSchema;
  typeDefs: DocumentNode;
}

/** The supergraph as the GraphQL Code Generator CLI would load it from its file: with a `schema` block, and sorted. */
export function pluginSchemaOf(parts: readonly (string | DocumentNode)[], graphql: Graphql): PluginSchema {
  const typeDefs = mergeTypeDefs(
    parts.map((part) => (typeof part === 'string' ? graphql.parse(part) : part)),
    { sort: true },
  );
  const schema = graphql.lexicographicSortSchema(graphql.buildASTSchema(typeDefs, { assumeValidSDL: true }));
  return { schema, typeDefs };
}
