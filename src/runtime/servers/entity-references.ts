import { MapperKind, mapSchema } from '@graphql-tools/utils';
import {
  GraphQLInterfaceType,
  GraphQLObjectType,
  isInterfaceType,
  isObjectType,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import { directivesOn } from './applied-directives.js';
import type { ResolversByType } from './interface-resolvers.js';

export const RESOLVE_REFERENCE = '__resolveReference';

/** True if the type has `@key`. `@link` can rename that directive, so it is recognized by its `fields` argument. */
export function isEntity(type: GraphQLNamedType): boolean {
  if (!isObjectType(type) && !isInterfaceType(type)) return false;
  return directivesOn(type).some((directive) => directive.arguments?.some(({ name }) => name.value === 'fields'));
}

const referenceResolver = (resolvers: ResolversByType, type: string): unknown =>
  Object.hasOwn(resolvers, type) ? (resolvers[type] as Record<string, unknown>)[RESOLVE_REFERENCE] : undefined;

/** Stores each `__resolveReference` in the extension that `@apollo/subgraph` reads. graphql-tools would drop it. */
export function withReferenceResolvers(schema: GraphQLSchema, resolvers: ResolversByType): GraphQLSchema {
  if (!Object.keys(resolvers).some((type) => referenceResolver(resolvers, type))) return schema;
  function extensionsOf({ name, extensions }: GraphQLNamedType): GraphQLNamedType['extensions'] {
    const resolveReference = referenceResolver(resolvers, name);
    return resolveReference ? { ...extensions, apollo: { subgraph: { resolveReference } } } : extensions;
  }
  return mapSchema(schema, {
    [MapperKind.OBJECT_TYPE]: (type) => new GraphQLObjectType({ ...type.toConfig(), extensions: extensionsOf(type) }),
    [MapperKind.INTERFACE_TYPE]: (type) =>
      new GraphQLInterfaceType({ ...type.toConfig(), extensions: extensionsOf(type) }),
  });
}

export function* checkEntityResolvers(schema: GraphQLSchema, resolvers: ResolversByType): Generator<string> {
  if (schema.getQueryType()?.getFields()._entities) return;
  for (const type of Object.keys(resolvers).filter((name) => referenceResolver(resolvers, name)))
    yield `${type}.${RESOLVE_REFERENCE} is only called through Query._entities, which is not in the schema. Set the adapter option "subgraph" to true.`;
}
