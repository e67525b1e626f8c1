import { Kind } from 'graphql/language/kinds.js';
import type { MergedModule, Supergraph } from '../../merger/supergraph.js';
import { fieldsOf, findByName, interfacesOf, membersOf, type Field } from '../../sdl/nodes.js';
import type { Coordinate } from '../code/resolver-map.js';
import { isAbstract, markedFields, RESOLVE_TYPE, type MarkedField } from './marked.js';

/** What the schema says about the resolvers that it needs. */
export interface SchemaFacts {
  supergraph: Supergraph;
  /** `"strict": "supergraph"`, under which a mark on a union, an interface or an interface's field counts too. */
  isWhole: boolean;
  /** What `@resolver` asks a resolver for, by `Type.field`. */
  marked: ReadonlyMap<string, MarkedField>;
  /** Whether the schema has a place for a resolver. What is under a scalar or an enum is no resolver, and passes. */
  has(resolver: Coordinate): boolean;
  /** The field as the supergraph has it, or as one module does. */
  fieldAt(resolver: Coordinate, module?: MergedModule): Field | undefined;
  /** Whether the supergraph, or one module, has the field. Under `isWhole`, an abstract type has a `__resolveType`. */
  declares(resolver: Coordinate, module?: MergedModule): boolean;
  /**
   * What serves a field that has no resolver of its own, of all that `lookUp` finds: the same field in the type's
   * interfaces or, for a `__resolveType`, an `__isTypeOf` in every possible type.
   */
  standIns<Found>(resolver: Coordinate, lookUp: (other: Coordinate) => readonly Found[]): Found[];
  /** Whether an object with this key may be taken for a resolver map. */
  takesResolvers(name: string): boolean;
  /** A scalar or an enum, whose entry in a map is one whole. */
  isLeafType(name: string): boolean;
  /** Whether the results of several resolvers are merged. For anything but one object, all but the last are lost. */
  mergesResults(resolver: Coordinate): boolean;
}

export function factsOf(supergraph: Supergraph, isWhole: boolean): SchemaFacts {
  const kindOf = (name: string): Kind | undefined => supergraph.types.get(name)?.kind;
  const isLeafType = (name: string): boolean =>
    kindOf(name) === Kind.SCALAR_TYPE_DEFINITION || kindOf(name) === Kind.ENUM_TYPE_DEFINITION;

  function fieldAt({ type, field }: Coordinate, module?: MergedModule): Field | undefined {
    const definition = (module ?? supergraph).types.get(type);
    return definition && findByName(fieldsOf(definition), field);
  }

  function declares(resolver: Coordinate, module?: MergedModule): boolean {
    if (resolver.field !== RESOLVE_TYPE) return fieldAt(resolver, module) !== undefined;
    return isWhole && isAbstract((module ?? supergraph).types.get(resolver.type));
  }

  function possibleTypes(type: string): string[] {
    const implementers = [...supergraph.types.values()].filter(
      (each) => each.kind === Kind.OBJECT_TYPE_DEFINITION && findByName(interfacesOf(each), type),
    );
    return [...membersOf(supergraph.types.get(type)!), ...implementers].map(({ name }) => name.value);
  }

  function standIns<Found>(resolver: Coordinate, lookUp: (other: Coordinate) => readonly Found[]): Found[] {
    if (resolver.field !== RESOLVE_TYPE || !declares(resolver)) return inherits(resolver).flatMap(lookUp);
    const tests = possibleTypes(resolver.type).map((type) => lookUp({ type, field: '__isTypeOf' }));
    return tests.every(({ length }) => length > 0) ? tests.flat() : [];
  }

  function inherits({ type, field }: Coordinate): Coordinate[] {
    const definition = supergraph.types.get(type);
    return (definition ? interfacesOf(definition) : [])
      .map(({ name }) => ({ type: name.value, field }))
      .filter((inherited) => fieldAt(inherited));
  }

  function mergesResults(resolver: Coordinate): boolean {
    const declared = fieldAt(resolver)?.type;
    const type = declared?.kind === Kind.NON_NULL_TYPE ? declared.type : declared;
    return type?.kind === Kind.NAMED_TYPE && supergraph.types.has(type.name.value) && !isLeafType(type.name.value);
  }

  return {
    supergraph,
    isWhole,
    marked: markedFields(supergraph, isWhole),
    has: (resolver) =>
      supergraph.types.has(resolver.type) &&
      (isLeafType(resolver.type) || resolver.field.startsWith('__') || fieldAt(resolver) !== undefined),
    fieldAt,
    declares,
    standIns,
    takesResolvers: (name) =>
      kindOf(name) === Kind.OBJECT_TYPE_DEFINITION || (isWhole && isAbstract(supergraph.types.get(name))),
    isLeafType,
    mergesResults,
  };
}
