import type { DocumentNode, GraphQLSchema, TypeDefinitionNode } from 'graphql';
import type { ValuesFromCode } from '../../parser/parse-file.js';
import { librariesFor } from './libraries-for.js';
import type { Graphql } from './project-modules.js';

export interface SchemaSource {
  /** An absolute path. */
  location: string;
  rawSDL: string;
  valuesFromCode?: ValuesFromCode;
}

export type PreludeTypes = ReadonlyMap<string, TypeDefinitionNode>;

/** Returns the platform-supplied types, like `AWSDate`, that the schema uses but does not define. Plugins need them. */
function neededPrelude(prelude: PreludeTypes, documents: readonly DocumentNode[], graphql: Graphql): DocumentNode[] {
  if (prelude.size === 0) return [];
  const absent = new Map(prelude);
  for (const node of documents.flatMap(({ definitions }) => definitions)) {
    if (graphql.isTypeDefinitionNode(node)) absent.delete(node.name.value);
  }
  const all = [...documents];
  // The loop also visits the documents that it appends, since one prelude type may need another.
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

function build(parts: (string | DocumentNode | GraphQLSchema)[], graphql: Graphql, sort = true): GraphQLSchema {
  const typeDefs = librariesFor(graphql).mergeTypeDefs(parts, { sort, convertExtensions: true });
  // Use `assumeValid`: a subgraph may have no Query type, and its documents must still be validated.
  const schema = graphql.buildASTSchema(typeDefs, { assumeValid: true });
  return sort ? graphql.lexicographicSortSchema(schema) : schema;
}

function restoreValuesFromCode(
  schema: GraphQLSchema,
  { enumValues, scalarTypes }: ValuesFromCode,
  graphql: Graphql,
): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (Object.hasOwn(scalarTypes, type.name))
      type.extensions = { ...type.extensions, codegenScalarType: scalarTypes[type.name] };
    if (!graphql.isEnumType(type) || !Object.hasOwn(enumValues, type.name)) continue;
    const values = enumValues[type.name];
    for (const member of type.getValues()) if (Object.hasOwn(values, member.name)) member.value = values[member.name];
  }
}

/** Builds a schema as the GraphQL Code Generator CLI does. By default, merges the files in path order, then sorts the result. */
export function toPluginSchema(
  files: readonly SchemaSource[],
  prelude: PreludeTypes,
  graphql: Graphql,
  { sort, sortFiles } = { sort: true, sortFiles: true },
): GraphQLSchema {
  const sorted = !sortFiles
    ? files
    : files.toSorted((a, b) => Number(a.location > b.location) - Number(a.location < b.location));
  const sources = sorted.map(({ rawSDL, location }) => new graphql.Source(rawSDL, location));
  const documents = sources.map((source) => graphql.parse(source));
  const schema = build([...documents, ...neededPrelude(prelude, documents, graphql)], graphql, sort);
  for (const { valuesFromCode } of sorted) if (valuesFromCode) restoreValuesFromCode(schema, valuesFromCode, graphql);
  const extendedSources = sorted.map((file, index) => ({ ...file, document: documents[index] }));
  schema.extensions = { ...schema.extensions, sources, extendedSources };
  return schema;
}

export function extendPluginSchema(
  schema: GraphQLSchema,
  additions: readonly (string | DocumentNode)[],
  graphql: Graphql,
): GraphQLSchema {
  if (additions.length === 0) return schema;
  // `mergeTypeDefs` mutates AST nodes, so pass it text.
  const texts = additions.map((part) => (typeof part === 'string' ? part : graphql.print(part)));
  return build([graphql.print(librariesFor(graphql).mergeTypeDefs([schema])), ...texts], graphql);
}
