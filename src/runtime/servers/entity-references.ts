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
import type { ResolverMap } from './interface-resolvers.js';

export const RESOLVE_REFERENCE = '__resolveReference';

/** `@link` may give `@key` any name, so it is told by its argument. */
export function isEntity(type: GraphQLNamedType): boolean {
  if (!isObjectType(type) && !isInterfaceType(type)) return false;
  return directivesOn(type).some((use) => use.arguments?.some(({ name }) => name.value === 'fields'));
}

const referenceResolver = (own: ResolverMap, type: string): unknown =>
  Object.hasOwn(own, type) ? (own[type] as Record<string, unknown>)[RESOLVE_REFERENCE] : undefined;

/** Keeps each `__resolveReference` where Apollo's subgraph library looks for it. graphql-tools would drop it. */
export function withReferenceResolvers(schema: GraphQLSchema, own: ResolverMap): GraphQLSchema {
  if (!Object.keys(own).some((type) => referenceResolver(own, type))) return schema;
  function extensionsOf({ name, extensions }: GraphQLNamedType): GraphQLNamedType['extensions'] {
    const resolveReference = referenceResolver(own, name);
    return resolveReference ? { ...extensions, apollo: { subgraph: { resolveReference } } } : extensions;
  }
  return mapSchema(schema, {
    [MapperKind.OBJECT_TYPE]: (type) => new GraphQLObjectType({ ...type.toConfig(), extensions: extensionsOf(type) }),
    [MapperKind.INTERFACE_TYPE]: (type) =>
      new GraphQLInterfaceType({ ...type.toConfig(), extensions: extensionsOf(type) }),
  });
}

export function uncalledReferences(schema: GraphQLSchema, own: ResolverMap): string[] {
  if (schema.getQueryType()?.getFields()._entities) return [];
  return Object.keys(own)
    .filter((type) => referenceResolver(own, type))
    .map(
      (type) =>
        `${type}.${RESOLVE_REFERENCE} is only called through Query._entities, which the schema lacks. Add that field and its resolver in "schema.options".`,
    );
}
