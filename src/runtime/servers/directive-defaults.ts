import { valueFromAST, type GraphQLSchema } from 'graphql';

/**
 * graphql 16 works out a default when the schema is built, before enums and scalars have their code, and graphql-tools
 * redoes that for fields only. graphql 17 keeps the literal and leaves `defaultValue` unset.
 */
export function withInternalDefaults(schema: GraphQLSchema): GraphQLSchema {
  for (const arg of schema.getDirectives().flatMap(({ args }) => args)) {
    if (arg.defaultValue === undefined) continue;
    const value = valueFromAST(arg.astNode?.defaultValue, arg.type);
    if (value !== undefined) arg.defaultValue = value;
  }
  return schema;
}
