import type { IExecutableSchemaDefinition } from '@graphql-tools/schema';
import { buildASTSchema, GraphQLSchema, Source, validateSchema, type SchemaDefinitionNode } from 'graphql';
import { readSchemaAt } from './host.js';
import type { Subgraph } from './subgraph-schema.js';
import { loadTypeDefs } from './type-defs.js';

export interface SchemaOptions {
  /** The schema's file or text. Defaults to `{ path: './schema.graphql' }`. */
  file?: { path: string } | { content: string };
  /** Options for `makeExecutableSchema` (Yoga's `createSchema`). Its `typeDefs` and `resolvers` extend the schema. */
  options?: Partial<IExecutableSchemaDefinition>;
}

/** Each schema as built from SDL alone, keyed by its AST node, which graphql-tools keeps when it copies a schema. */
const baseSchemas = new WeakMap<SchemaDefinitionNode, GraphQLSchema>();

/** Builds the schema from its SDL, without resolvers. Throws if `axolotl build` would reject the SDL. */
export function buildBaseSchema(
  { file = { path: './schema.graphql' }, options = {} }: SchemaOptions,
  isSubgraph: boolean,
): { base: GraphQLSchema; subgraph: Subgraph | undefined } {
  const source = 'content' in file ? new Source(file.content) : readSchemaAt(file.path);
  const { subgraph, ...document } = loadTypeDefs(source, options, isSubgraph);
  const base = buildASTSchema(document, { ...options, assumeValidSDL: true });
  baseSchemas.set(base.astNode!, base);
  return { base, subgraph };
}

/**
 * Validates the final schema and returns the one to serve. Throws only for errors that the user's code introduced.
 * Errors already in the SDL are ignored: it passed the generator's checks, and only graphql 17's stricter rules object.
 */
export function finalizeSchema(schema: GraphQLSchema): GraphQLSchema {
  const errors = validateSchema(schema);
  if (errors.length === 0) return schema;
  const declared = schema.astNode && baseSchemas.get(schema.astNode);
  const accepted = new Set(declared ? validateSchema(declared).map(({ message }) => message) : []);
  const newErrors = errors.map(({ message }) => message).filter((message) => !accepted.has(message));
  if (newErrors.length > 0) throw new Error(newErrors.join('\n\n'));
  // Without `assumeValid`, Yoga, Apollo and graphql's `execute` would each validate the schema again.
  return new GraphQLSchema({ ...schema.toConfig(), assumeValid: true });
}
