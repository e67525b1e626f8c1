import {
  defaultTypeResolver,
  GraphQLError,
  isInterfaceType,
  isObjectType,
  Kind,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
} from 'graphql';
import type { FieldSetSelection } from '../../merger/supergraph.js';
import { RESOLVE_REFERENCE } from './entity-references.js';
import { findResolver, type ResolversByType } from './interface-resolvers.js';
import type { Subgraph } from './subgraph-schema.js';

type ReferenceResolver = (reference: unknown, context: unknown, info: GraphQLResolveInfo) => unknown;

/** The part of `info.cacheControl` that is used here. Apollo Server adds it. */
interface CacheControl {
  cacheHint?: { restrict(hint: object): void };
  cacheHintFromType?(type: GraphQLNamedType): object | undefined;
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function hasFields(value: unknown, fields: readonly FieldSetSelection[]): boolean {
  if (!isObject(value)) return false;
  return fields.every(({ field, selections }) => {
    const given = Object.hasOwn(value, field.name.value) ? value[field.name.value] : undefined;
    if (given === undefined) return false;
    if (given === null) return field.type.kind !== Kind.NON_NULL_TYPE;
    return !selections || [given].flat(Infinity).every((item) => item === null || hasFields(item, selections));
  });
}

/** Returns the name of the entity that a representation refers to. Throws if it is not a reference to an entity. */
function checkRepresentation(representation: unknown, entities: Subgraph['entities']): string {
  const name = isObject(representation) ? representation.__typename : undefined;
  if (typeof name !== 'string') throw new GraphQLError('A representation must be an object with a __typename.');
  const entity = entities.get(name);
  if (!entity) throw new GraphQLError(`This subgraph has no type "${name}" with a @key.`);
  if (entity.keys.some((key) => hasFields(representation, key))) return name;
  throw new GraphQLError(`A representation of ${name} must have all the fields of one of its keys.`);
}

async function findObjectType(
  type: GraphQLInterfaceType,
  value: unknown,
  context: unknown,
  info: GraphQLResolveInfo,
): Promise<GraphQLObjectType> {
  const name = await (type.resolveType ?? defaultTypeResolver)(value, context, info, type);
  const found = name && info.schema.getType(name);
  if (isObjectType(found) && info.schema.isSubType(type, found)) return found;
  throw new Error(
    `Cannot tell which type implements this ${type.name}. Return its __typename from ${type.name}.${RESOLVE_REFERENCE}, or add ${type.name}.__resolveType.`,
  );
}

/** Applies the type's `@cacheControl` to `_entities`, whose own type is a union and so has no hint. */
function applyCacheHint(type: GraphQLNamedType, info: GraphQLResolveInfo): void {
  const { cacheControl } = info as { cacheControl?: CacheControl };
  const hint = cacheControl?.cacheHintFromType?.(type);
  if (hint) cacheControl?.cacheHint?.restrict(hint);
}

/**
 * Returns the resolvers of `_service` and `_entities`.
 * @param maps the user's resolvers, with positional parameters
 */
export function subgraphResolvers(
  { sdl, queryType, entities, entityTypes }: Subgraph,
  maps: readonly ResolversByType[],
): ResolversByType {
  const _service = (): { sdl: string } => ({ sdl });
  if (entityTypes.length === 0) return { [queryType]: { _service } };

  const referenceResolvers = new Map(
    [...entities.keys()].map((name) => [name, findResolver(maps, name, RESOLVE_REFERENCE) as ReferenceResolver]),
  );
  // Each entity's type is kept here and not in a `__typename`, because the user's object may be frozen or shared.
  const typeNames = new WeakMap<object, string>();

  function withTypeName(entity: unknown, name: string): unknown {
    if (entity === null || entity === undefined || entity instanceof Error) return entity;
    if (!isObject(entity)) throw new Error(`${name}.${RESOLVE_REFERENCE} must return an object or null.`);
    // One object can be returned for two types. The second type then needs an object with another identity.
    const isTaken = (typeNames.get(entity) ?? name) !== name;
    const result = isTaken ? new Proxy(entity, { get: (target, key) => Reflect.get(target, key) }) : entity;
    typeNames.set(result, name);
    return result;
  }

  // Nothing is awaited before `__resolveReference` is called, so that a loader gets all references in one batch.
  async function resolveEntity(reference: unknown, context: unknown, info: GraphQLResolveInfo): Promise<unknown> {
    const type = info.schema.getType(checkRepresentation(reference, entities))!;
    applyCacheHint(type, info);
    const resolve = referenceResolvers.get(type.name);
    const entity = resolve ? await resolve(reference, context, info) : reference;
    if (!isInterfaceType(type) || !isObject(entity) || entity instanceof Error) return withTypeName(entity, type.name);

    const { name } = await findObjectType(type, entity, context, info);
    // If the interface has no `__resolveReference`, that of the object type loads the entity.
    const resolveObject = resolve ? undefined : referenceResolvers.get(name);
    const loaded = resolveObject ? await resolveObject({ ...entity, __typename: name }, context, info) : entity;
    return withTypeName(loaded, name);
  }

  return {
    [queryType]: {
      _service,
      _entities: (_: unknown, args: { representations: unknown[] }, context: unknown, info: GraphQLResolveInfo) =>
        args.representations.map((reference) => resolveEntity(reference, context, info)),
    },
    _Entity: { __resolveType: (entity: object) => typeNames.get(entity) },
  };
}
