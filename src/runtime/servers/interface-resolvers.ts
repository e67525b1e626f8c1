import { isObjectType, type GraphQLInterfaceType, type GraphQLSchema } from 'graphql';
import { unwrapPlain } from '../wrapping.js';

export type ResolversByType = Record<string, Record<string, unknown> | undefined>;

/** A field without its own resolver. `from` lists the interfaces that supply one. More than one is a conflict. */
export interface Inheritance {
  type: string;
  field: string;
  from: string[];
}

/** Returns a field's resolver from the last map that has one. Ignores inherited members such as `toString`. */
export function findResolver(maps: readonly ResolversByType[], type: string, field: string): unknown {
  const entries = maps.map((map) => map[type]?.[field]);
  return entries.findLast((entry) => entry !== undefined && entry !== Reflect.get(Object.prototype, field));
}

export function findInheritances(schema: GraphQLSchema, maps: readonly ResolversByType[]): Inheritance[] {
  function findProviders(interfaces: readonly GraphQLInterfaceType[], field: string): string[] {
    const providers = interfaces.filter((each) => field in each.getFields() && findResolver(maps, each.name, field));
    // If one interface implements another, its resolver overrides the other's.
    const nearest = providers.filter((each) => !providers.some((other) => other.getInterfaces().includes(each)));
    return [...new Map(nearest.map(({ name }) => [unwrapPlain(findResolver(maps, name, field)), name])).values()];
  }

  return Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter((type) => type.getInterfaces().length > 0)
    .flatMap((type) =>
      Object.keys(type.getFields())
        .filter((field) => !findResolver(maps, type.name, field))
        .map((field) => ({ type: type.name, field, from: findProviders(type.getInterfaces(), field) })),
    )
    .filter(({ from }) => from.length > 0);
}

export function conflictMessage({ type, field, from }: Inheritance): string {
  return `${type}.${field} inherits different resolvers from ${from.join(' and ')}. Give it its own resolver.`;
}

/** Maps each field to its interface's resolver. If two conflict, the field throws, as either may check access. */
export function inheritedResolvers(fields: readonly Inheritance[], maps: readonly ResolversByType[]): ResolversByType {
  const inherited: ResolversByType = Object.create(null);
  for (const { type, field, from } of fields) {
    const throwConflict = (): never => {
      throw new Error(conflictMessage({ type, field, from }));
    };
    (inherited[type] ??= {})[field] = from.length > 1 ? throwConflict : findResolver(maps, from[0], field);
  }
  return inherited;
}
