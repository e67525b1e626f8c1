import type { IExecutableSchemaDefinition } from '@graphql-tools/schema';
import { buildASTSchema, GraphQLSchema, Source, validateSchema, type SchemaDefinitionNode } from 'graphql';
import { readSchemaAt } from './host.js';
import { loadTypeDefs } from './type-defs.js';

export type SchemaFile = { path: string } | { content: string };

export function readSchema(file: SchemaFile): Source {
  return 'content' in file ? new Source(file.content) : readSchemaAt(file.path);
}

export interface SchemaOptions {
  /** By default `{ path: './schema.graphql' }`. */
  file?: SchemaFile;
  /** For `makeExecutableSchema`, which Yoga calls `createSchema`. `typeDefs` and `resolvers` here add to ours. */
  options?: Partial<IExecutableSchemaDefinition>;
}

/** By their schema block, a node that graphql-tools hands on to every schema that it derives. */
const declaredSchemas = new WeakMap<SchemaDefinitionNode, GraphQLSchema>();

/** The schema as it is declared, with no code in it yet. Throws for one that `axolotl build` refuses. */
export function declaredSchema({ file = { path: './schema.graphql' }, options = {} }: SchemaOptions): GraphQLSchema {
  const schema = buildASTSchema(loadTypeDefs(readSchema(file), options), { ...options, assumeValidSDL: true });
  declaredSchemas.set(schema.astNode!, schema);
  return schema;
}

/**
 * The last step before a schema is served: serve the one that comes back. The declarations have passed the generator's
 * checks, so what graphql 17's stricter rules find in them is let through. What the user's code broke since is not.
 */
export function readyToServe(schema: GraphQLSchema): GraphQLSchema {
  const findings = validateSchema(schema);
  if (findings.length === 0) return schema;
  const declared = schema.astNode && declaredSchemas.get(schema.astNode);
  const accepted = new Set(declared ? validateSchema(declared).map(({ message }) => message) : []);
  const added = findings.map(({ message }) => message).filter((message) => !accepted.has(message));
  if (added.length > 0) throw new Error(added.join('\n\n'));
  // Yoga, Apollo and graphql's own `execute` would each validate it again.
  return new GraphQLSchema({ ...schema.toConfig(), assumeValid: true });
}
