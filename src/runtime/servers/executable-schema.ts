import { mergeResolvers } from '@graphql-tools/merge';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { getDirective, mapSchema, type IResolvers, type SchemaMapper } from '@graphql-tools/utils';
import { GraphQLScalarType, isLeafType, isScalarType, type GraphQLSchema } from 'graphql';
import type { AdapterObjects } from '../adapter.js';
import type { DirectiveWrapper } from '../directive-types.js';
import { reportFindings } from '../findings.js';
import { recordServed } from '../late-middleware.js';
import { isPlainObject } from '../objects.js';
import { createNullRule, NULL_RULE, setNullRule, type NullRule } from '../shared-null.js';
import { isSubscription, unwrapPlain, type AnyResolver } from '../wrapping.js';
import { checkInterfaceMiddleware, checkMergedMiddleware, mapFields } from './check-middleware.js';
import { assertMatchesSchema, definedEntries } from './check-objects.js';
import { buildBaseSchema, finalizeSchema, type SchemaOptions } from './declared-schema.js';
import { coerceDefaults, inputsWithDefaults, inputsWithSameDefaults } from './default-values.js';
import { checkEntityResolvers, withReferenceResolvers } from './entity-references.js';
import { flattenInstances } from './instance-resolvers.js';
import { conflictMessage, findInheritances, inheritedResolvers, type ResolversByType } from './interface-resolvers.js';
import { allowIntrospectionOfDefaults } from './introspect-defaults.js';
import { checkContexts, checkDirectives, checkResolvers, checkSignatures } from './startup-checks.js';
import { subgraphResolvers } from './subgraph-resolvers.js';
import { endOnAbort } from './subscription-end.js';
import { wrapperToMapper } from './wrap-directive.js';

export type SchemaDirective = (schema: GraphQLSchema, read: typeof getDirective) => SchemaMapper;
export type Directive = SchemaDirective | DirectiveWrapper;

/** The options that every adapter has. */
export interface StartOptions {
  schema?: SchemaOptions;
  /** What to do at start-up about code that is missing or has no effect. Defaults to `'warn'`. */
  unimplemented?: 'warn' | 'throw' | 'ignore';
  /**
   * What happens if several modules resolve a field and only some return null. `'wins'` makes the field null, and
   * `'skip'` serves the other results. If unset, it skips, and warns once for each field.
   */
  sharedNull?: 'skip' | 'wins';
  /** Serves the schema as an Apollo Federation subgraph, with `_service` and `_entities`. */
  subgraph?: boolean;
}

/** A resolver with positional parameters, as graphql-js calls it. */
type NativeResolver = (first: unknown, second: unknown, third: unknown, fourth: unknown) => unknown;

function adaptResolver(resolver: AnyResolver, nullRule: NullRule): NativeResolver {
  return (source, args, context, info) => {
    setNullRule(context, nullRule);
    return resolver([source, args, context, info], args);
  };
}

/** Adapts a hook such as `__resolveType`. It has no GraphQL arguments, so its tuple gets an empty `args`. */
function adaptHook(resolver: AnyResolver, nullRule: NullRule): NativeResolver {
  const adapted = adaptResolver(resolver, nullRule);
  return (source, context, info) => adapted(source, {}, context, info);
}

function toNative(
  name: string,
  resolver: unknown,
  nullRule: NullRule,
): NativeResolver | Record<string, NativeResolver> {
  if (!isSubscription(resolver))
    return (name.startsWith('__') ? adaptHook : adaptResolver)(resolver as AnyResolver, nullRule);
  const { subscribe, resolve } = resolver;
  const start: NativeResolver = async (source, args, context, info) =>
    endOnAbort(await subscribe([source, args, context, info], args), context);
  return { subscribe: start, ...(resolve && { resolve: adaptResolver(resolve, nullRule) }) };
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

function toNativeResolvers(
  schema: GraphQLSchema,
  objects: AdapterObjects<unknown, unknown>,
  nullRule: NullRule,
): ResolversByType {
  const types = definedEntries(objects.resolvers).map(([name, fields]) => {
    if (isLeafType(schema.getType(name))) return [name, prepareLeafType(name, fields)];
    const converted = definedEntries(fields).map(([field, resolver]) => [field, toNative(field, resolver, nullRule)]);
    return [name, Object.fromEntries(converted)];
  });
  const implemented = definedEntries(objects.scalars).filter(([, scalar]) => scalar !== null);
  const scalarTypes = implemented.map(([name, scalar]) => [name, renameScalar(name, scalar)]);
  return Object.fromEntries([...types, ...scalarTypes]) as ResolversByType;
}

/** Builds the schema that an adapter serves, from the SDL and the user's resolvers, directives and scalars. */
export function executableSchema(
  given: AdapterObjects<unknown, Directive | null>,
  { schema: declared = {}, unimplemented = 'warn', sharedNull, subgraph: isSubgraph = false }: StartOptions,
  contexts: readonly unknown[],
): GraphQLSchema {
  const { options = {} } = declared;
  // Skip resolver validation here. `makeExecutableSchema` does it below, once the resolvers are attached.
  const unvalidated = { ...declared, options: { ...options, resolverValidationOptions: {} } };
  const { base, subgraph } = buildBaseSchema(unvalidated, isSubgraph);
  const nullRule = createNullRule(sharedNull, unimplemented);
  base.extensions = { ...base.extensions, [NULL_RULE]: nullRule };
  const objects = { ...given, resolvers: flattenInstances(base, given.resolvers) };
  assertMatchesSchema(base, objects);
  const fields = mapFields(given.resolvers);

  const extra = mergeResolvers(options.resolvers) as ResolversByType;
  const explicit = [toNativeResolvers(base, objects, nullRule), extra];
  const fromInterfaces = findInheritances(base, [objects.resolvers, extra]);
  const inherited = inheritedResolvers(fromInterfaces, explicit);
  const problems = [
    ...checkDirectives(base, objects.directives, subgraph?.directives),
    ...checkResolvers(base, [inherited, ...explicit]),
    ...fromInterfaces.filter(({ from }) => from.length > 1).map(conflictMessage),
    ...checkSignatures(base, objects.resolvers),
    ...checkMergedMiddleware(fields),
    ...checkInterfaceMiddleware(base, [objects.resolvers, extra], fromInterfaces),
  ];
  reportFindings(unimplemented, problems, [...checkContexts(contexts), ...checkEntityResolvers(base, explicit[0])]);

  // With `inheritResolversFromInterfaces`, graphql-tools copies the interfaces' resolvers by its own rules.
  const maps = options.inheritResolversFromInterfaces ? explicit : [inherited, ...explicit];
  const forSubgraph = subgraph ? subgraphResolvers(subgraph, explicit) : {};
  const resolvers = [forSubgraph, ...maps].filter((map) => Object.keys(map).length > 0) as IResolvers[];
  let schema = makeExecutableSchema({ ...options, typeDefs: base, resolvers });
  let inputs = inputsWithDefaults(schema);
  coerceDefaults(inputs);

  function replaceSchema(mapped: GraphQLSchema): void {
    if (mapped === schema) return;
    schema = mapped;
    inputs = inputsWithSameDefaults(inputs, mapped);
    coerceDefaults(inputs);
  }

  for (const [name, directive] of definedEntries(objects.directives)) {
    if (directive === null) continue;
    const mapper =
      typeof directive === 'function' ? directive(schema, getDirective) : wrapperToMapper(name, directive, schema);
    replaceSchema(mapSchema(schema, mapper));
  }
  replaceSchema(withReferenceResolvers(schema, explicit[0]));
  allowIntrospectionOfDefaults(inputs);
  const served = finalizeSchema(schema);
  for (const field of fields) recordServed(field, unimplemented);
  return served;
}
