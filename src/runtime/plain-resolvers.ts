import type { ResolverInput } from './adapter.js';
import { prototypeChain } from './objects.js';
import { isSubscription, tagConverted, type AnyResolver, type PlainResolver } from './wrapping.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the original map is checked by its own types
type ConvertedResolvers = Record<string, Record<string, any>>;

interface TypeReference {
  ofType?: TypeReference;
}

const namedType = (type: TypeReference | undefined): unknown => (type?.ofType ? namedType(type.ofType) : type);

function toTupleResolver(name: string, resolver: PlainResolver, owner: object): AnyResolver {
  const isHook = name === '__resolveType' || name === '__isTypeOf' || name === '__resolveReference';
  return tagConverted(resolver, (input) => {
    const [source, args, context, info] = input as ResolverInput;
    return isHook
      ? resolver.call(owner, source, context, info, namedType(info?.returnType))
      : resolver.call(owner, source, args, context, info);
  });
}

function convertField(type: string, name: string, value: unknown, owner: object): unknown {
  if (typeof value === 'function') return toTupleResolver(name, value as PlainResolver, owner);
  const { subscribe, resolve, ...rest } = (value ?? {}) as Record<string, PlainResolver | undefined>;
  // Any other value is an enum's internal value, or a mistake that the start-up checks report.
  if (!isSubscription(value) && typeof resolve !== 'function') return value;
  const [extra] = Object.keys(rest);
  if (extra) {
    const fix = 'Move that field to the option schema.options.resolvers.';
    throw new Error(`fromPlainResolvers cannot convert "${extra}" of ${type}.${name}. ${fix}`);
  }
  const adapt = (resolver: PlainResolver): AnyResolver => toTupleResolver(name, resolver, value as object);
  return subscribe ? { subscribe: adapt(subscribe), ...(resolve && { resolve: adapt(resolve) }) } : adapt(resolve!);
}

/** Returns an object's own keys and its class's method names. graphql-tools treats both as resolvers. */
function resolverNames(owner: object): string[] {
  const methods = prototypeChain(owner).flatMap((prototype) => Object.getOwnPropertyNames(prototype));
  return [...Object.keys(owner), ...methods.filter((name) => name !== 'constructor')];
}

/** True for a `GraphQLScalarType` or the like. Checks the string tag, because this entry point never loads graphql. */
const isGraphqlType = (value: object): boolean => Object.prototype.toString.call(value).startsWith('[object GraphQL');

/**
 * Converts a graphql-tools map from `(parent, args, context, info)` to `([parent, args, context, info], args)`. If
 * several maps resolve the same field, the last one wins, as in graphql-tools.
 */
export function fromPlainResolvers(maps: object | readonly object[]): ConvertedResolvers {
  const types = new Map<string, object>();
  for (const [type, owner] of [maps].flat().flatMap((map) => Object.entries(map))) {
    if (owner === undefined) continue;
    if (typeof owner !== 'object' || owner === null) {
      throw new Error(`fromPlainResolvers takes { Type: { field: resolver } }, but ${type} is not an object.`);
    }
    if (isGraphqlType(owner)) types.set(type, owner);
    else {
      const names = resolverNames(owner).filter((name) => owner[name] !== undefined);
      const fields = names.map((name) => [name, convertField(type, name, owner[name], owner)]);
      types.set(type, { ...types.get(type), ...Object.fromEntries(fields) });
    }
  }
  return Object.fromEntries(types);
}
