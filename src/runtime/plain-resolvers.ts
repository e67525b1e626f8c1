import type { ResolverInput } from './adapter.js';
import { classesOf } from './objects.js';
import { isSubscription, wrappingPlain, type AnyResolver, type PlainResolver } from './wrapping.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the plain map has been checked by types of its own
type Converted = Record<string, Record<string, any>>;

interface TypeReference {
  ofType?: TypeReference;
}

const namedType = (type: TypeReference | undefined): unknown => (type?.ofType ? namedType(type.ofType) : type);

function convert(name: string, resolver: PlainResolver, holder: object): AnyResolver {
  const isHook = name === '__resolveType' || name === '__isTypeOf' || name === '__resolveReference';
  return wrappingPlain(resolver, (input) => {
    const [source, args, context, info] = input as ResolverInput;
    return isHook
      ? resolver.call(holder, source, context, info, namedType(info?.returnType))
      : resolver.call(holder, source, args, context, info);
  });
}

function convertField(type: string, name: string, value: unknown, holder: object): unknown {
  if (typeof value === 'function') return convert(name, value as PlainResolver, holder);
  const { subscribe, resolve, ...rest } = (value ?? {}) as Record<string, PlainResolver | undefined>;
  // Anything else is an enum's value, or a mistake that start-up names.
  if (!isSubscription(value) && typeof resolve !== 'function') return value;
  const [extra] = Object.keys(rest);
  if (extra) {
    throw new Error(
      `fromPlainResolvers cannot carry over "${extra}" of ${type}.${name}. Move that field to the option schema.options.resolvers.`,
    );
  }
  const own = (resolver: PlainResolver): AnyResolver => convert(name, resolver, value as object);
  return subscribe ? { subscribe: own(subscribe), ...(resolve && { resolve: own(resolve) }) } : own(resolve!);
}

/** With the methods of its class, as graphql-tools reads a type's resolvers. */
function namesIn(holder: object): string[] {
  const methods = classesOf(holder).flatMap((prototype) => Object.getOwnPropertyNames(prototype));
  return [...Object.keys(holder), ...methods.filter((name) => name !== 'constructor')];
}

/** Told by its tag, since the runtime does not load graphql. */
const isReadyMade = (value: object): boolean => Object.prototype.toString.call(value).startsWith('[object GraphQL');

/**
 * Turns a graphql-tools resolver map, whose resolvers are `(parent, args, context, info)`, into one of ours. In a list
 * of maps, the last resolver of a field wins, as it does there.
 */
export function fromPlainResolvers(maps: object | readonly object[]): Converted {
  const types = new Map<string, object>();
  for (const [type, holder] of [maps].flat().flatMap((map) => Object.entries(map))) {
    if (holder === undefined) continue;
    if (typeof holder !== 'object' || holder === null) {
      throw new Error(`fromPlainResolvers takes { Type: { field: resolver } }, but ${type} is not an object.`);
    }
    if (isReadyMade(holder)) types.set(type, holder);
    else {
      const given = namesIn(holder).filter((name) => holder[name] !== undefined);
      const fields = given.map((name) => [name, convertField(type, name, holder[name], holder)]);
      types.set(type, { ...types.get(type), ...Object.fromEntries(fields) });
    }
  }
  return Object.fromEntries(types);
}
