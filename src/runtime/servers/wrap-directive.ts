import { isDeepStrictEqual } from 'node:util';
import { getDirective, MapperKind, type SchemaMapper } from '@graphql-tools/utils';
import { defaultFieldResolver, type GraphQLFieldResolver, type GraphQLObjectType, type GraphQLSchema } from 'graphql';
import type { DirectiveWrapper } from '../directive-types.js';

type FieldResolver = GraphQLFieldResolver<unknown, unknown>;

/** The short form of a directive as a mapper. It covers a field if the field, its type or one of their interfaces has it. */
export function wrapperToMapper(name: string, { wrap }: DirectiveWrapper, schema: GraphQLSchema): SchemaMapper {
  return {
    [MapperKind.OBJECT_FIELD](field, fieldName, typeName) {
      const type = schema.getType(typeName) as GraphQLObjectType;
      const interfaces = type.getInterfaces().filter((each) => fieldName in each.getFields());
      const innermostFirst = [field, ...interfaces.map((each) => each.getFields()[fieldName]), type, ...interfaces];
      const uses = innermostFirst.flatMap((holder) => getDirective(schema, holder, name) ?? []);
      // The same use on a field and on its interface is one use: a rate limit must not count a call twice.
      const distinct = uses.filter((use, index) => uses.findIndex((other) => isDeepStrictEqual(use, other)) === index);
      if (distinct.length === 0) return field;

      function wrapped(resolver: FieldResolver = defaultFieldResolver): FieldResolver {
        const outermost = distinct.reduce<ReturnType<typeof wrap>>(
          (next, args) => wrap(next, args, { typeName, fieldName }),
          (input) => resolver(...input),
        );
        return (source, args, context, info) => outermost([source, args, context, info]);
      }

      if (typeName !== schema.getSubscriptionType()?.name) return { ...field, resolve: wrapped(field.resolve) };
      // A query can reach the subscription root too, if a field returns it. Then only `resolve` runs.
      const { resolve = defaultFieldResolver } = field;
      const inQuery = wrapped(resolve);
      return {
        ...field,
        subscribe: wrapped(field.subscribe),
        resolve(source, args, context, info) {
          const isEvent = info.operation.operation === 'subscription' && !info.path.prev;
          return (isEvent ? resolve : inQuery)(source, args, context, info);
        },
      };
    },
  };
}
