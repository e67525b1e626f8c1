import { Kind } from 'graphql/language/kinds.js';
import type { MergedModule, Supergraph } from '../../merger/supergraph.js';
import { fieldsOf, findByName, type Field } from '../../sdl/nodes.js';
import type { Coordinate } from '../analysis/resolver-map.js';
import { requiredResolvers, RESOLVE_TYPE, type RequiredResolver } from './required-resolvers.js';
import type { SchemaQueries } from './schema-queries.js';

/**
 * What the schema says about the resolvers that it needs. Scaffolding must not read nodes, through `supergraph` or
 * `fieldAt`: a plan is kept for as long as the marks, and the outline's answers, stay the same.
 */
export interface SchemaFacts {
  supergraph: Supergraph;
  /** `"strict": "supergraph"`, under which a mark on a union, an interface or an interface's field counts too. */
  isSupergraphMode: boolean;
  /** What `@resolver` asks a resolver for, by `Type.field`. */
  requiredResolvers: ReadonlyMap<string, RequiredResolver>;
  /** The name of the subscription root. */
  subscription?: string;
  /** Whether the schema has a place for a resolver. What is under a scalar or an enum is no resolver, and passes. */
  has(resolver: Coordinate): boolean;
  hasType(name: string): boolean;
  hasField(resolver: Coordinate, module?: MergedModule): boolean;
  /** The field as the supergraph has it, or as one module does. */
  fieldAt(resolver: Coordinate, module?: MergedModule): Field | undefined;
  /** Whether the supergraph, or one module, has the field. Under `isWhole`, an abstract type has a `__resolveType`. */
  declares(resolver: Coordinate, module?: MergedModule): boolean;
  /**
   * What serves a field that has no resolver of its own, of all that `lookUp` finds: the same field in the type's
   * interfaces or, for a `__resolveType`, an `__isTypeOf` in every possible type.
   */
  fallbacksFor<Found>(resolver: Coordinate, lookUp: (other: Coordinate) => readonly Found[]): Found[];
  /** Whether an object with this key may be taken for a resolver map. */
  takesResolvers(name: string): boolean;
  /** A scalar or an enum, whose entry in a map is one whole. */
  isLeafType(name: string): boolean;
  /** Whether the results of several resolvers are merged. For anything but one object, all but the last are lost. */
  mergesResults(resolver: Coordinate): boolean;
}

export function factsOf(supergraph: Supergraph, outline: SchemaQueries, isSupergraphMode: boolean): SchemaFacts {
  const { kindOf } = outline;
  const hasType = (name: string): boolean => kindOf(name) !== undefined;
  const isLeafType = (name: string): boolean =>
    kindOf(name) === Kind.SCALAR_TYPE_DEFINITION || kindOf(name) === Kind.ENUM_TYPE_DEFINITION;
  const hasField = ({ type, field }: Coordinate, module?: MergedModule): boolean =>
    outline.hasField(type, field, module?.models);

  function resolvesTypes(name: string, module?: MergedModule): boolean {
    const kind = isSupergraphMode && kindOf(name, module?.models);
    return kind === Kind.UNION_TYPE_DEFINITION || kind === Kind.INTERFACE_TYPE_DEFINITION;
  }

  function fieldAt({ type, field }: Coordinate, module?: MergedModule): Field | undefined {
    const definition = (module ?? supergraph).types.get(type);
    return definition && findByName(fieldsOf(definition), field);
  }

  function declares(resolver: Coordinate, module?: MergedModule): boolean {
    return resolver.field === RESOLVE_TYPE ? resolvesTypes(resolver.type, module) : hasField(resolver, module);
  }

  function fallbacksFor<Found>(resolver: Coordinate, lookUp: (other: Coordinate) => readonly Found[]): Found[] {
    if (resolver.field !== RESOLVE_TYPE || !declares(resolver)) return inherits(resolver).flatMap(lookUp);
    const tests = outline.possibleTypes(resolver.type).map((type) => lookUp({ type, field: '__isTypeOf' }));
    return tests.every(({ length }) => length > 0) ? tests.flat() : [];
  }

  function inherits({ type, field }: Coordinate): Coordinate[] {
    return outline
      .interfacesOf(type)
      .map((name) => ({ type: name, field }))
      .filter((inherited) => hasField(inherited));
  }

  function mergesResults({ type, field }: Coordinate): boolean {
    const result = outline.resultOf(type, field);
    return result !== undefined && hasType(result) && !isLeafType(result);
  }

  return {
    supergraph,
    isSupergraphMode,
    requiredResolvers: requiredResolvers(supergraph, isSupergraphMode),
    subscription: outline.subscriptionType(),
    has: (resolver) =>
      hasType(resolver.type) && (isLeafType(resolver.type) || resolver.field.startsWith('__') || hasField(resolver)),
    hasType,
    hasField,
    fieldAt,
    declares,
    fallbacksFor,
    takesResolvers: (name) => kindOf(name) === Kind.OBJECT_TYPE_DEFINITION || resolvesTypes(name),
    isLeafType,
    mergesResults,
  };
}
