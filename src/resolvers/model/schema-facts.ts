import { Kind } from 'graphql/language/kinds.js';
import type { MergedModule, Supergraph } from '../../merger/supergraph.js';
import { fieldsOf, findByName, interfacesOf, unionMembersOf, type Field } from '../../sdl/nodes.js';
import { cached } from '../../utils/cached.js';
import type { Coordinate } from '../analysis/resolver-map.js';
import { requiredResolvers, RESOLVE_TYPE, type RequiredResolver } from './required-resolvers.js';

/** What the schema says about resolvers. */
export interface SchemaFacts {
  supergraph: Supergraph;
  /** True under `"strict": "supergraph"`, where `@resolver` also counts on unions, interfaces and their fields. */
  isSupergraphMode: boolean;
  /** The resolvers that `@resolver` requires, by `Type.field`. */
  requiredResolvers: ReadonlyMap<string, RequiredResolver>;
  /** The name of the subscription root type. */
  subscription?: string;
  /** True if the schema accepts a resolver at this coordinate. Any key under a scalar or an enum is accepted. */
  has(resolver: Coordinate): boolean;
  hasType(name: string): boolean;
  hasField(resolver: Coordinate, module?: MergedModule): boolean;
  /** Returns the field's node in `module`, or in the supergraph if no module is given. */
  fieldAt(resolver: Coordinate, module?: MergedModule): Field | undefined;
  /** Like `hasField`, but in supergraph mode a union or an interface also declares `__resolveType`. */
  declares(resolver: Coordinate, module?: MergedModule): boolean;
  /**
   * Returns what `lookUp` finds for the fallbacks of a field without its own resolver. A field falls back to the same
   * field of its type's interfaces. `__resolveType` falls back to `__isTypeOf`, if every possible type has one.
   */
  fallbacksFor<Found>(resolver: Coordinate, lookUp: (other: Coordinate) => readonly Found[]): Found[];
  /** True if the named type can have resolvers, so that an object with this key may be a resolver map. */
  takesResolvers(name: string): boolean;
  /** True for a scalar or an enum. Its entry in a resolver map is a single value, not a set of field resolvers. */
  isLeafType(name: string): boolean;
  /** True if the field returns one object, so that several resolvers' results are merged. Otherwise the last wins. */
  mergesResults(resolver: Coordinate): boolean;
  /** True for a mutation, unless it only groups other mutations: then every field of its result has `@resolver`. */
  mustRunOnce(resolver: Coordinate): boolean;
  /** Returns the object types that implement an interface. Returns none for any other type. */
  implementersOf(type: string): string[];
}

const namesOf = (nodes: readonly { name: { value: string } }[]): string[] => nodes.map(({ name }) => name.value);

export function createSchemaFacts(supergraph: Supergraph, isSupergraphMode: boolean): SchemaFacts {
  const { types, roots } = supergraph;
  const kindOf = (name: string, module?: MergedModule): Kind | undefined =>
    (module ?? supergraph).types.get(name)?.kind;
  const hasType = (name: string): boolean => kindOf(name) !== undefined;
  const isLeafType = (name: string): boolean =>
    kindOf(name) === Kind.SCALAR_TYPE_DEFINITION || kindOf(name) === Kind.ENUM_TYPE_DEFINITION;
  const hasField = (resolver: Coordinate, module?: MergedModule): boolean => fieldAt(resolver, module) !== undefined;

  function takesResolveType(name: string, module?: MergedModule): boolean {
    const kind = isSupergraphMode && kindOf(name, module);
    return kind === Kind.UNION_TYPE_DEFINITION || kind === Kind.INTERFACE_TYPE_DEFINITION;
  }

  function fieldAt({ type, field }: Coordinate, module?: MergedModule): Field | undefined {
    const definition = (module ?? supergraph).types.get(type);
    return definition && findByName(fieldsOf(definition), field);
  }

  /** Returns the name of a field's type, or undefined if the type is a list. */
  function returnTypeOf(resolver: Coordinate): string | undefined {
    const declared = fieldAt(resolver)?.type;
    const result = declared?.kind === Kind.NON_NULL_TYPE ? declared.type : declared;
    return result?.kind === Kind.NAMED_TYPE ? result.name.value : undefined;
  }

  /** Returns a union's members, or the object types that implement an interface. */
  const possibleTypes = cached((name: string): string[] => {
    const implementers = [...types.values()].filter(
      (type) => type.kind === Kind.OBJECT_TYPE_DEFINITION && findByName(interfacesOf(type), name),
    );
    return namesOf([...unionMembersOf(types.get(name)!), ...implementers]);
  });

  function declares(resolver: Coordinate, module?: MergedModule): boolean {
    return resolver.field === RESOLVE_TYPE ? takesResolveType(resolver.type, module) : hasField(resolver, module);
  }

  function fallbacksFor<Found>(resolver: Coordinate, lookUp: (other: Coordinate) => readonly Found[]): Found[] {
    if (resolver.field !== RESOLVE_TYPE || !declares(resolver)) return interfaceFields(resolver).flatMap(lookUp);
    const typeChecks = possibleTypes(resolver.type).map((type) => lookUp({ type, field: '__isTypeOf' }));
    return typeChecks.every(({ length }) => length > 0) ? typeChecks.flat() : [];
  }

  function interfaceFields({ type, field }: Coordinate): Coordinate[] {
    const definition = types.get(type);
    return namesOf(definition ? interfacesOf(definition) : [])
      .map((name) => ({ type: name, field }))
      .filter((inherited) => hasField(inherited));
  }

  function mergesResults(resolver: Coordinate): boolean {
    const result = returnTypeOf(resolver);
    return result !== undefined && hasType(result) && !isLeafType(result);
  }

  const required = requiredResolvers(supergraph, isSupergraphMode);

  function mustRunOnce(resolver: Coordinate): boolean {
    if (resolver.type !== roots.get('mutation')?.name.value || !hasField(resolver)) return false;
    const result = returnTypeOf(resolver) ?? '';
    const isNamespace =
      kindOf(result) === Kind.OBJECT_TYPE_DEFINITION &&
      namesOf(fieldsOf(types.get(result)!)).every((field) => required.has(`${result}.${field}`));
    return !isNamespace;
  }

  return {
    supergraph,
    isSupergraphMode,
    requiredResolvers: required,
    subscription: roots.get('subscription')?.name.value,
    has: (resolver) =>
      hasType(resolver.type) && (isLeafType(resolver.type) || resolver.field.startsWith('__') || hasField(resolver)),
    hasType,
    hasField,
    fieldAt,
    declares,
    fallbacksFor,
    takesResolvers: (name) => kindOf(name) === Kind.OBJECT_TYPE_DEFINITION || takesResolveType(name),
    isLeafType,
    mergesResults,
    mustRunOnce,
    implementersOf: (type) => (kindOf(type) === Kind.INTERFACE_TYPE_DEFINITION ? possibleTypes(type) : []),
  };
}
