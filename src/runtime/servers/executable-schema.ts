import { mergeResolvers } from '@graphql-tools/merge';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { getDirective, mapSchema, type IResolvers, type SchemaMapper } from '@graphql-tools/utils';
import { GraphQLScalarType, isLeafType, isScalarType, valueFromAST, type GraphQLSchema } from 'graphql';
import type { AdapterObjects } from '../adapter.js';
import type { DirectiveWrapper } from '../directive-types.js';
import { isPlainObject } from '../objects.js';
import { isSubscription, unwrapPlain, type AnyResolver } from '../wrapping.js';
import { assertMatchesSchema, definedEntries } from './check-objects.js';
import { buildBaseSchema, finalizeSchema, type SchemaOptions } from './declared-schema.js';
import { checkEntityResolvers, withReferenceResolvers } from './entity-references.js';
import { conflictMessage, findInheritances, inheritedResolvers, type ResolversByType } from './interface-resolvers.js';
import { checkContexts, checkDirectives, checkResolvers, checkSignatures, reportFindings } from './startup-checks.js';
import { endOnAbort } from './subscription-end.js';
import { wrapperToMapper } from './wrap-directive.js';

export type SchemaDirective = (schema: GraphQLSchema, read: typeof getDirective) => SchemaMapper;
export type Directive = SchemaDirective | DirectiveWrapper;

/** The options that every adapter has. */
export interface StartOptions {
  schema?: SchemaOptions;
  /** What to do at start-up about code that is missing or has no effect. Defaults to `'warn'`. */
  unimplemented?: 'warn' | 'throw' | 'ignore';
}

/** A resolver with positional parameters, as graphql-js calls it. */
type NativeResolver = (first: unknown, second: unknown, third: unknown, fourth: unknown) => unknown;

const adaptResolver =
  (resolver: AnyResolver): NativeResolver =>
  (source, args, context, info) =>
    resolver([source, args, context, info], args);

/** Adapts a hook such as `__resolveType`. It has no GraphQL arguments, so its tuple gets an empty `args`. */
const adaptHook =
  (resolver: AnyResolver): NativeResolver =>
  (source, context, info) =>
    resolver([source, {}, context, info], {});

function toNative(name: string, resolver: unknown): NativeResolver | Record<string, NativeResolver> {
  if (!isSubscription(resolver)) return (name.startsWith('__') ? adaptHook : adaptResolver)(resolver as AnyResolver);
  const { subscribe, resolve } = resolver;
  const start: NativeResolver = async (source, args, context, info) =>
    endOnAbort(await subscribe([source, args, context, info], args), context);
  return { subscribe: start, ...(resolve && { resolve: adaptResolver(resolve) }) };
}

/** Gives a scalar the name that it has in the schema. Otherwise a library scalar's own name would replace it. */
function renameScalar(name: string, scalar: GraphQLScalarType): GraphQLScalarType {
  return scalar.name === name ? scalar : new GraphQLScalarType({ ...scalar.toConfig(), name });
}

/** Prepares a scalar or an enum. Restores any function that `fromPlainResolvers` mistook for a resolver. */
function prepareLeafType(name: string, entry: object): object {
  if (isScalarType(entry)) return renameScalar(name, entry);
  if (!isPlainObject(entry)) return entry;
  return Object.fromEntries(Object.entries(entry).map(([key, value]) => [key, unwrapPlain(value)]));
}

function toNativeResolvers(schema: GraphQLSchema, objects: AdapterObjects<unknown, unknown>): ResolversByType {
  const types = definedEntries(objects.resolvers).map(([name, fields]) => {
    if (isLeafType(schema.getType(name))) return [name, prepareLeafType(name, fields)];
    const converted = definedEntries(fields).map(([field, resolver]) => [field, toNative(field, resolver)]);
    return [name, Object.fromEntries(converted)];
  });
  const implemented = definedEntries(objects.scalars).filter(([, scalar]) => scalar !== null);
  const scalarTypes = implemented.map(([name, scalar]) => [name, renameScalar(name, scalar)]);
  return Object.fromEntries([...types, ...scalarTypes]) as ResolversByType;
}

/**
 * Recomputes directive argument defaults. graphql 16 computes them before enums and scalars are implemented, and
 * graphql-tools recomputes only those of fields. graphql 17 keeps the literal and leaves `defaultValue` unset.
 */
function fixDirectiveDefaults(schema: GraphQLSchema): GraphQLSchema {
  for (const arg of schema.getDirectives().flatMap(({ args }) => args)) {
    if (arg.defaultValue === undefined) continue;
    const value = valueFromAST(arg.astNode?.defaultValue, arg.type);
    if (value !== undefined) arg.defaultValue = value;
  }
  return schema;
}

/** Builds the schema that an adapter serves, from the SDL and the user's resolvers, directives and scalars. */
export function executableSchema(
  objects: AdapterObjects<unknown, Directive | null>,
  { schema: declared = {}, unimplemented = 'warn' }: StartOptions,
  contexts: readonly unknown[],
): GraphQLSchema {
  const { options = {} } = declared;
  // Skip resolver validation here. `makeExecutableSchema` does it below, once the resolvers are attached.
  const base = buildBaseSchema({ ...declared, options: { ...options, resolverValidationOptions: {} } });
  assertMatchesSchema(base, objects);

  const extra = mergeResolvers(options.resolvers) as ResolversByType;
  const explicit = [toNativeResolvers(base, objects), extra];
  const fromInterfaces = findInheritances(base, [objects.resolvers, extra]);
  const inherited = inheritedResolvers(fromInterfaces, explicit);
  const problems = [
    ...checkDirectives(base, objects.directives),
    ...checkResolvers(base, [inherited, ...explicit]),
    ...fromInterfaces.filter(({ from }) => from.length > 1).map(conflictMessage),
    ...checkSignatures(base, objects.resolvers),
  ];
  reportFindings(unimplemented, problems, [...checkContexts(contexts), ...checkEntityResolvers(base, explicit[0])]);

  // With `inheritResolversFromInterfaces`, graphql-tools copies the interfaces' resolvers by its own rules.
  const maps = options.inheritResolversFromInterfaces ? explicit : [inherited, ...explicit];
  const resolvers = maps.filter((map) => Object.keys(map).length > 0) as IResolvers[];
  let schema = fixDirectiveDefaults(makeExecutableSchema({ ...options, typeDefs: base, resolvers }));
  for (const [name, directive] of definedEntries(objects.directives)) {
    if (directive === null) continue;
    const mapper =
      typeof directive === 'function' ? directive(schema, getDirective) : wrapperToMapper(name, directive, schema);
    schema = fixDirectiveDefaults(mapSchema(schema, mapper));
  }
  return finalizeSchema(withReferenceResolvers(schema, explicit[0]));
}
