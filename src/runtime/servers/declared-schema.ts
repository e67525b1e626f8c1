import { makeExecutableSchema, type IExecutableSchemaDefinition } from '@graphql-tools/schema';
import { assertValidSchema, buildASTSchema, type GraphQLSchema } from 'graphql';
import { readSchema, type SchemaFile } from './schema-file.js';
import { loadTypeDefs } from './type-defs.js';

export interface SchemaOptions {
  /** By default `{ path: './schema.graphql' }`. */
  file?: SchemaFile;
  /** For `makeExecutableSchema`, which Yoga calls `createSchema`. `typeDefs` and `resolvers` here add to ours. */
  options?: Partial<IExecutableSchemaDefinition>;
}

/** The schema as it is declared, with no code in it yet. */
export function declaredSchema({ file = { path: './schema.graphql' }, options = {} }: SchemaOptions): GraphQLSchema {
  const document = loadTypeDefs(readSchema(file));
  return options.typeDefs
    ? makeExecutableSchema({ ...options, typeDefs: [document, options.typeDefs], resolvers: {} })
    : buildASTSchema(document, options);
}

/** The last step before a schema is served. */
export function readyToServe(schema: GraphQLSchema): GraphQLSchema {
  assertValidSchema(schema);
  return schema;
}
