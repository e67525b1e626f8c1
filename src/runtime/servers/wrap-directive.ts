import { getDirective, MapperKind, type DirectableGraphQLObject, type SchemaMapper } from '@graphql-tools/utils';
import { defaultFieldResolver, print, type GraphQLObjectType, type GraphQLSchema } from 'graphql';
import type { DirectiveWrapper } from '../directive-types.js';
import { isPlainObject } from '../objects.js';
import { directivesOn, type DirectiveHolder } from './applied-directives.js';

type FieldResolver = typeof defaultFieldResolver;

interface DirectiveUse {
  args: unknown;
  text?: string;
}

/**
 * Returns each use of a directive on an element. Uses are read one at a time, because `getDirective` drops a use whose
 * JSON equals another's. That happens when an enum's internal values are symbols.
 */
function findDirectiveUses(
  element: DirectiveHolder & { extensions?: unknown },
  name: string,
  schema: GraphQLSchema,
): DirectiveUse[] {
  const read = (part: object): unknown[] => getDirective(schema, part as DirectableGraphQLObject, name) ?? [];
  const nodes = directivesOn(element).filter((node) => node.name.value === name);
  return [
    ...read({ extensions: element.extensions }).map((args) => ({ args })),
    ...nodes.map((node) => ({ args: read({ astNode: { directives: [node] } })[0], text: print(node) })),
  ];
}

/** Compares lists and input objects deeply. Other values, such as a custom scalar's, are compared by identity. */
function isSameInput(first: unknown, second: unknown): boolean {
  const both = [first, second];
  if (!both.every(Array.isArray) && !both.every(isPlainObject)) return Object.is(first, second);
  const [one, other] = both as Record<string, unknown>[];
  return Object.keys({ ...one, ...other }).every((key) => isSameInput(one[key], other[key]));
}

const isSameUse = (one: DirectiveUse, other: DirectiveUse): boolean =>
  (one.text !== undefined && one.text === other.text) || isSameInput(one.args, other.args);

/** Returns a mapper that applies `wrap` to each field that has the directive itself, on its type or on an interface. */
export function wrapperToMapper(name: string, { wrap }: DirectiveWrapper, schema: GraphQLSchema): SchemaMapper {
  return {
    [MapperKind.OBJECT_FIELD](field, fieldName, typeName) {
      const type = schema.getType(typeName) as GraphQLObjectType;
      const interfaces = type.getInterfaces();
      const declarations = interfaces.flatMap((each) => each.getFields()[fieldName] ?? []);
      const innermostFirst = [field, ...declarations, type, ...interfaces];
      const uses = innermostFirst.flatMap((element) => findDirectiveUses(element, name, schema));
      // Equal uses on a field and on its interface count once, so that a rate limit does not count a call twice.
      const distinct = uses.filter((use, index) => uses.findIndex((other) => isSameUse(use, other)) === index);
      if (distinct.length === 0) return field;

      function applyWrap(resolver: FieldResolver = defaultFieldResolver): FieldResolver {
        const outermost = distinct.reduce<ReturnType<typeof wrap>>(
          (next, { args }) => wrap(next, args, { typeName, fieldName }),
          (input) => resolver(...input),
        );
        return (source, args, context, info) => outermost([source, args, context, info]);
      }

      if (typeName !== schema.getSubscriptionType()?.name) return { ...field, resolve: applyWrap(field.resolve) };
      // A query can also reach the subscription type through a field that returns it. Then only `resolve` runs.
      const { resolve = defaultFieldResolver } = field;
      const inQuery = applyWrap(resolve);
      return {
        ...field,
        subscribe: applyWrap(field.subscribe),
        resolve(source, args, context, info) {
          const isEvent = info.operation.operation === 'subscription' && !info.path.prev;
          return (isEvent ? resolve : inQuery)(source, args, context, info);
        },
      };
    },
  };
}
