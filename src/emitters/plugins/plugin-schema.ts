import { mergeTypeDefs } from '@graphql-tools/merge';
import type { DocumentNode, GraphQLSchema, TypeDefinitionNode } from 'graphql';
import type { Graphql } from './project-modules.js';

export interface SchemaSource {
  /** Absolute. */
  location: string;
  rawSDL: string;
}

export type PreludeTypes = ReadonlyMap<string, TypeDefinitionNode>;

/** The CLI never saw a prelude, so plugins get only those of its types that the schema cannot be built without. */
function neededFrom(prelude: PreludeTypes, documents: readonly DocumentNode[], graphql: Graphql): DocumentNode[] {
  if (prelude.size === 0) return [];
  const absent = new Map(prelude);
  for (const node of documents.flatMap(({ definitions }) => definitions)) {
    if (graphql.isTypeDefinitionNode(node)) absent.delete(node.name.value);
  }
  const all = [...documents];
  // The list grows as it is walked, since one prelude type may need another.
  for (const document of all) {
    graphql.visit(document, {
      NamedType({ name }) {
        const type = absent.get(name.value);
        if (type) all.push(graphql.parse(graphql.print(type)));
        absent.delete(name.value);
      },
    });
  }
  return all.slice(documents.length);
}

function build(parts: (string | DocumentNode | GraphQLSchema)[], graphql: Graphql): GraphQLSchema {
  const typeDefs = mergeTypeDefs(parts, { sort: true, convertExtensions: true });
  // A subgraph may have no Query, and its documents are still checked.
  return graphql.lexicographicSortSchema(graphql.buildASTSchema(typeDefs, { assumeValid: true }));
}

/** What the GraphQL Code Generator CLI makes of these files: merged in the order of their paths, and sorted. */
export function pluginSchemaOf(files: readonly SchemaSource[], prelude: PreludeTypes, graphql: Graphql): GraphQLSchema {
  const sorted = files.toSorted((a, b) => Number(a.location > b.location) - Number(a.location < b.location));
  const sources = sorted.map(({ rawSDL, location }) => new graphql.Source(rawSDL, location));
  const documents = sources.map((source) => graphql.parse(source));
  const schema = build([...documents, ...neededFrom(prelude, documents, graphql)], graphql);
  const extendedSources = sorted.map((file, index) => ({ ...file, document: documents[index] }));
  schema.extensions = { ...schema.extensions, sources, extendedSources };
  return schema;
}

export function withAdditions(
  schema: GraphQLSchema,
  additions: readonly (string | DocumentNode)[],
  graphql: Graphql,
): GraphQLSchema {
  if (additions.length === 0) return schema;
  // Merging changes nodes, so it gets copies.
  const texts = additions.map((part) => (typeof part === 'string' ? part : graphql.print(part)));
  return build([graphql.print(mergeTypeDefs([schema])), ...texts], graphql);
}
