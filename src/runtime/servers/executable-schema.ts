import { mergeResolvers } from '@graphql-tools/merge';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { getDirective, mapSchema, type IResolvers, type SchemaMapper } from '@graphql-tools/utils';
import { GraphQLScalarType, isLeafType, isScalarType, type GraphQLSchema } from 'graphql';
import type { AdapterObjects } from '../adapter.js';
import type { DirectiveWrapper } from '../directive-types.js';
import { isPlainObject } from '../objects.js';
import { isSubscription, originalOf, type AnyResolver } from '../wrapping.js';
import { checkObjects, definedEntries } from './check-objects.js';
import { declaredSchema, readyToServe, type SchemaOptions } from './declared-schema.js';
import { withInternalDefaults } from './directive-defaults.js';
import { uncalledReferences, withReferenceResolvers } from './entity-references.js';
import { conflictMessage, inheritances, inheritedResolvers, type ResolverMap } from './interface-resolvers.js';
import { contextFunctions, idleDirectives, missingResolvers, plainSignatures, report } from './startup-checks.js';
import { endingQuietly } from './subscription-end.js';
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

/** `__resolveType` and the like have no arguments, but get the same tuple as every other resolver. */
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

/** A ready-made scalar has a name of its own, which would replace the one in the schema. */
function named(name: string, scalar: GraphQLScalarType): GraphQLScalarType {
  return scalar.name === name ? scalar : new GraphQLScalarType({ ...scalar.toConfig(), name });
}

/** `fromPlainResolvers` has no schema, so it takes the functions of a scalar or an enum for resolvers. */
function leafEntry(name: string, entry: object): object {
  if (isScalarType(entry)) return named(name, entry);
  if (!isPlainObject(entry)) return entry;
  return Object.fromEntries(Object.entries(entry).map(([key, value]) => [key, originalOf(value)]));
}

function nativeResolvers(schema: GraphQLSchema, { resolvers, scalars }: AdapterObjects<unknown, unknown>): ResolverMap {
  const types = definedEntries(resolvers).map(([name, fields]) => {
    if (isLeafType(schema.getType(name))) return [name, leafEntry(name, fields)];
    return [
      name,
      Object.fromEntries(definedEntries(fields).map(([field, resolver]) => [field, toNative(field, resolver)])),
    ];
  });
  const implemented = definedEntries(scalars).filter(([, scalar]) => scalar !== null);
  return Object.fromEntries([
    ...types,
    ...implemented.map(([name, scalar]) => [name, named(name, scalar)]),
  ]) as ResolverMap;
}

/** The step that every adapter shares: from the schema file and the user's objects to a schema that runs. */
export function executableSchema(
  objects: AdapterObjects<unknown, Directive | null>,
  { schema: declared = {}, unimplemented = 'warn' }: StartOptions,
  contexts: readonly unknown[],
): GraphQLSchema {
  const { options = {} } = declared;
  // Resolvers are validated below, once the schema has them.
  const bare = declaredSchema({ ...declared, options: { ...options, resolverValidationOptions: {} } });
  checkObjects(bare, objects);

  const extra = mergeResolvers(options.resolvers) as ResolverMap;
  const own = [nativeResolvers(bare, objects), extra];
  const fromInterfaces = inheritances(bare, [objects.resolvers, extra]);
  const inherited = inheritedResolvers(fromInterfaces, own);
  const faults = [
    ...idleDirectives(bare, objects.directives),
    ...missingResolvers(bare, [inherited, ...own]),
    ...fromInterfaces.filter(({ from }) => from.length > 1).map(conflictMessage),
    ...plainSignatures(bare, objects.resolvers),
  ];
  report(unimplemented, faults, [...contextFunctions(contexts), ...uncalledReferences(bare, own[0])]);

  // With that option graphql-tools does the inheriting, by its own rule.
  const maps = options.inheritResolversFromInterfaces ? own : [inherited, ...own];
  const resolvers = maps.filter((map) => Object.keys(map).length > 0) as IResolvers[];
  let schema = withInternalDefaults(makeExecutableSchema({ ...options, typeDefs: bare, resolvers }));
  for (const [name, directive] of definedEntries(objects.directives)) {
    if (directive === null) continue;
    const mapper =
      typeof directive === 'function' ? directive(schema, getDirective) : wrapperToMapper(name, directive, schema);
    schema = withInternalDefaults(mapSchema(schema, mapper));
  }
  return readyToServe(withReferenceResolvers(schema, own[0]));
}
