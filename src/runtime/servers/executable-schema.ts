import { makeExecutableSchema } from '@graphql-tools/schema';
import { getDirective, mapSchema, type IResolvers, type SchemaMapper } from '@graphql-tools/utils';
import { GraphQLScalarType, isEnumType, isScalarType, type GraphQLSchema } from 'graphql';
import type { AdapterObjects } from '../adapter.js';
import type { DirectiveWrapper } from '../directive-types.js';
import { isSubscription, type AnyResolver } from '../wrapping.js';
import { checkObjects, definedEntries } from './check-objects.js';
import { endingQuietly } from './subscription-end.js';
import { declaredSchema, readyToServe, type SchemaOptions } from './declared-schema.js';
import { wrapperToMapper } from './wrap-directive.js';

export type SchemaDirective = (schema: GraphQLSchema, read: typeof getDirective) => SchemaMapper;
export type Directive = SchemaDirective | DirectiveWrapper;

export type { SchemaOptions };

/** The options that every adapter has. */
export interface StartOptions {
  schema?: SchemaOptions;
  /** What start-up does about code that is missing or cannot act. By default `'warn'`. */
  unimplemented?: 'warn' | 'throw' | 'ignore';
}

type Native = (first: unknown, second: unknown, third: unknown, fourth: unknown) => unknown;

const fieldResolver =
  (resolver: AnyResolver): Native =>
  (source, args, context, info) =>
    resolver([source, args, context, info], args);

/** `__resolveType` and `__isTypeOf` have no arguments, but get the same tuple as every other resolver. */
const typeResolver =
  (resolver: AnyResolver): Native =>
  (source, context, info) =>
    resolver([source, {}, context, info], {});

function toNative(name: string, resolver: unknown): Native | { subscribe: Native; resolve?: Native } {
  if (!isSubscription(resolver)) return (name.startsWith('__') ? typeResolver : fieldResolver)(resolver as AnyResolver);
  const { subscribe, resolve } = resolver;
  const start: Native = async (source, args, context, info) =>
    endingQuietly(await subscribe([source, args, context, info], args), context);
  return { subscribe: start, ...(resolve && { resolve: fieldResolver(resolve) }) };
}

function nativeResolvers(schema: GraphQLSchema, { resolvers, scalars }: AdapterObjects<unknown, unknown>): IResolvers {
  const types = definedEntries(resolvers).map(([name, fields]) => {
    const type = schema.getType(name);
    if (isEnumType(type) || isScalarType(type)) return [name, fields];
    return [
      name,
      Object.fromEntries(definedEntries(fields).map(([field, resolver]) => [field, toNative(field, resolver)])),
    ];
  });
  // A ready-made scalar has a name of its own, which would replace the one in the schema.
  const named = definedEntries(scalars).map(([name, scalar]) => [
    name,
    scalar.name === name ? scalar : new GraphQLScalarType({ ...scalar.toConfig(), name }),
  ]);
  return Object.fromEntries([...types, ...named]) as IResolvers;
}

/** The step that every adapter shares: from the schema file and the user's objects to a schema that runs. */
export function executableSchema(
  objects: AdapterObjects<unknown, Directive>,
  { schema: declared = {} }: StartOptions,
  contexts: readonly unknown[],
): GraphQLSchema {
  void contexts;
  const { options = {} } = declared;
  const bare = declaredSchema(declared);
  checkObjects(bare, objects);

  let schema = makeExecutableSchema({
    ...options,
    typeDefs: bare,
    resolvers: [nativeResolvers(bare, objects), options.resolvers ?? []].flat(),
  });
  for (const [name, directive] of definedEntries(objects.directives)) {
    schema = mapSchema(
      schema,
      typeof directive === 'function' ? directive(schema, getDirective) : wrapperToMapper(name, directive, schema),
    );
  }
  return readyToServe(schema);
}
