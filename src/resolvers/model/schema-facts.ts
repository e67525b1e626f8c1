import type { FieldDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { MergedModule, Supergraph } from '../../merger/supergraph.js';
import { directiveOn, fieldsOf, findByName, interfacesOf, type Field } from '../../sdl/nodes.js';
import { subjectOf, type Coordinate } from '../code/resolver-map.js';

export interface MarkedField extends Coordinate {
  /** As the first module that marks it has it. */
  node: FieldDefinitionNode;
  modules: MergedModule[];
}

/** What the schema says about the resolvers that it needs. */
export interface SchemaFacts {
  supergraph: Supergraph;
  /** The fields with `@resolver`, by `Type.field`. */
  marked: ReadonlyMap<string, MarkedField>;
  /** Whether the schema has a place for a resolver. What is under a scalar or an enum is no resolver, and passes. */
  has(resolver: Coordinate): boolean;
  /** The field as the supergraph has it, or as one module does. */
  fieldAt(resolver: Coordinate, module?: MergedModule): Field | undefined;
  /** The same field in the type's interfaces, whose resolver serves it if it has none of its own. */
  inherits(resolver: Coordinate): Coordinate[];
  isObjectType(name: string): boolean;
  /** A scalar or an enum, whose entry in a map is one whole. */
  isLeafType(name: string): boolean;
  /** Whether the results of several resolvers are merged. For anything but one object, all but the last are lost. */
  mergesResults(resolver: Coordinate): boolean;
}

function markedFields({ modules }: Supergraph): Map<string, MarkedField> {
  const marked = new Map<string, MarkedField>();
  for (const module of modules) {
    for (const [type, definition] of module.types) {
      if (definition.kind !== Kind.OBJECT_TYPE_DEFINITION) continue;
      for (const node of definition.fields ?? []) {
        if (!directiveOn(node, 'resolver')) continue;
        const found = { type, field: node.name.value, node, modules: [module] };
        if (!marked.get(subjectOf(found))?.modules.push(module)) marked.set(subjectOf(found), found);
      }
    }
  }
  return marked;
}

export function factsOf(supergraph: Supergraph): SchemaFacts {
  const kindOf = (name: string): Kind | undefined => supergraph.types.get(name)?.kind;
  const isLeafType = (name: string): boolean =>
    kindOf(name) === Kind.SCALAR_TYPE_DEFINITION || kindOf(name) === Kind.ENUM_TYPE_DEFINITION;

  function fieldAt({ type, field }: Coordinate, module?: MergedModule): Field | undefined {
    const definition = (module ?? supergraph).types.get(type);
    return definition && findByName(fieldsOf(definition), field);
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
    marked: markedFields(supergraph),
    has: (resolver) =>
      supergraph.types.has(resolver.type) &&
      (isLeafType(resolver.type) || resolver.field.startsWith('__') || fieldAt(resolver) !== undefined),
    fieldAt,
    inherits,
    isObjectType: (name) => kindOf(name) === Kind.OBJECT_TYPE_DEFINITION,
    isLeafType,
    mergesResults,
  };
}
