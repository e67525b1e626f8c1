import { isObjectType, type GraphQLInterfaceType, type GraphQLSchema } from 'graphql';
import { originalOf } from '../wrapping.js';

export type ResolverMap = Record<string, Record<string, unknown> | undefined>;

/** A field with no resolver of its own, and the interfaces that have one for it. More than one is a conflict. */
export interface Inheritance {
  type: string;
  field: string;
  from: string[];
}

/** The last map's entry. What every object inherits, such as `toString`, is none. */
export function entryIn(maps: readonly ResolverMap[], type: string, field: string): unknown {
  const entries = maps.map((map) => map[type]?.[field]);
  return entries.findLast((entry) => entry !== undefined && entry !== Reflect.get(Object.prototype, field));
}

export function inheritances(schema: GraphQLSchema, maps: readonly ResolverMap[]): Inheritance[] {
  function nearest(interfaces: readonly GraphQLInterfaceType[], field: string): string[] {
    const offering = interfaces.filter((each) => field in each.getFields() && entryIn(maps, each.name, field));
    // An interface that implements another overrides it.
    const left = offering.filter((each) => !offering.some((other) => other.getInterfaces().includes(each)));
    return [...new Map(left.map(({ name }) => [originalOf(entryIn(maps, name, field)), name])).values()];
  }

  return Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter((type) => type.getInterfaces().length > 0)
    .flatMap((type) =>
      Object.keys(type.getFields())
        .filter((field) => !entryIn(maps, type.name, field))
        .map((field) => ({ type: type.name, field, from: nearest(type.getInterfaces(), field) })),
    )
    .filter(({ from }) => from.length > 0);
}

export function conflictMessage({ type, field, from }: Inheritance): string {
  return `${type}.${field} gets different resolvers from ${from.join(' and ')}. Give it one of its own.`;
}

/** A field in conflict fails: either resolver may be the one that holds a check. */
export function inheritedResolvers(found: readonly Inheritance[], natives: readonly ResolverMap[]): ResolverMap {
  const inherited: ResolverMap = Object.create(null);
  for (const each of found) {
    const { type, field, from } = each;
    const refuse = (): never => {
      throw new Error(conflictMessage(each));
    };
    const resolver = from.length > 1 ? refuse : entryIn(natives, from[0], field);
    (inherited[type] ??= {})[field] = resolver;
  }
  return inherited;
}
