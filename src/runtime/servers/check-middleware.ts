import { isInterfaceType, type GraphQLSchema } from 'graphql';
import { resolverEntries } from '../class-resolvers.js';
import { missesMiddleware, type MapField } from '../late-middleware.js';
import { ownMiddlewares, withInnerResolvers } from '../wrapping.js';
import { definedEntries } from './check-objects.js';
import { findResolver, type Inheritance, type ResolversByType } from './interface-resolvers.js';

export function mapFields(resolvers: ResolversByType): MapField[] {
  return definedEntries(resolvers).flatMap(([type, fields]) =>
    fields ? resolverEntries(fields).map(([name]) => ({ fields, name, coordinate: `${type}.${name}` })) : [],
  );
}

export function* checkMergedMiddleware(fields: readonly MapField[]): Generator<string> {
  for (const { coordinate } of fields.filter(missesMiddleware))
    yield `${coordinate} is served without its middleware, because applyMiddleware ran after mergeAxolotls had copied the map. Call it before the merge, or on the merged map.`;
}

const middlewaresOf = (resolver: unknown): unknown[] => withInnerResolvers(resolver).flatMap(ownMiddlewares);

export function* checkInterfaceMiddleware(
  schema: GraphQLSchema,
  maps: readonly ResolversByType[],
  inheritances: readonly Inheritance[],
): Generator<string> {
  for (const parent of Object.values(schema.getTypeMap()).filter(isInterfaceType)) {
    for (const field of Object.keys(parent.getFields())) {
      const expected = middlewaresOf(findResolver(maps, parent.name, field));
      if (expected.length === 0) continue;
      for (const { name } of schema.getPossibleTypes(parent)) {
        const owners = inheritances.find((each) => each.type === name && each.field === field)?.from ?? [name];
        const actual = middlewaresOf(findResolver(maps, owners[0], field));
        // If several interfaces supply the resolver, another check reports that conflict.
        if (owners.length > 1 || expected.every((middleware) => actual.includes(middleware))) continue;
        yield `The middleware on ${parent.name}.${field} does not run for ${name}.${field}, because ${owners[0]} has its own resolver. Select ${owners[0]}.${field} in the same applyMiddleware call.`;
      }
    }
  }
}
