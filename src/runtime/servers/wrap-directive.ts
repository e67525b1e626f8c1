import { getDirective, MapperKind, type DirectableGraphQLObject, type SchemaMapper } from '@graphql-tools/utils';
import {
  defaultFieldResolver,
  print,
  type GraphQLFieldResolver,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import type { DirectiveWrapper } from '../directive-types.js';
import { isPlainObject } from '../objects.js';
import { directivesOn, type Holder } from './applied-directives.js';

type FieldResolver = GraphQLFieldResolver<unknown, unknown>;

interface Use {
  args: unknown;
  text?: string;
}

/** Each is read alone: `getDirective` drops a use whose JSON repeats another's, as with symbols for an enum's values. */
function usesOn(
  holder: Holder & Pick<DirectableGraphQLObject, 'extensions'>,
  name: string,
  schema: GraphQLSchema,
): Use[] {
  const read = (part: object): unknown[] => getDirective(schema, part as DirectableGraphQLObject, name) ?? [];
  const written = directivesOn(holder).filter((node) => node.name.value === name);
  return [
    ...read({ extensions: holder.extensions }).map((args) => ({ args })),
    ...written.map((node) => ({ args: read({ astNode: { directives: [node] } })[0], text: print(node) })),
  ];
}

/** Compares lists and input objects by their parts. What a custom scalar makes is opaque. */
function sameInput(first: unknown, second: unknown): boolean {
  const both = [first, second];
  if (!both.every(Array.isArray) && !both.every(isPlainObject)) return Object.is(first, second);
  const [one, other] = both as Record<string, unknown>[];
  return Object.keys({ ...one, ...other }).every((key) => sameInput(one[key], other[key]));
}

const sameUse = (one: Use, other: Use): boolean =>
  (one.text !== undefined && one.text === other.text) || sameInput(one.args, other.args);

/** The short form of a directive as a mapper. It covers a field if the field, its type or one of their interfaces has it. */
export function wrapperToMapper(name: string, { wrap }: DirectiveWrapper, schema: GraphQLSchema): SchemaMapper {
  return {
    [MapperKind.OBJECT_FIELD](field, fieldName, typeName) {
      const type = schema.getType(typeName) as GraphQLObjectType;
      const interfaces = type.getInterfaces();
      const declarations = interfaces.flatMap((each) => each.getFields()[fieldName] ?? []);
      const innermostFirst = [field, ...declarations, type, ...interfaces];
      const uses = innermostFirst.flatMap((holder) => usesOn(holder, name, schema));
      // The same use on a field and on its interface is one use: a rate limit must not count a call twice.
      const distinct = uses.filter((use, index) => uses.findIndex((other) => sameUse(use, other)) === index);
      if (distinct.length === 0) return field;

      function wrapped(resolver: FieldResolver = defaultFieldResolver): FieldResolver {
        const outermost = distinct.reduce<ReturnType<typeof wrap>>(
          (next, { args }) => wrap(next, args, { typeName, fieldName }),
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
