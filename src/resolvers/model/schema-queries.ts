import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Supergraph } from '../../merger/supergraph.js';
import { fieldsOf, findByName, interfacesOf, unionMembersOf, type Field } from '../../sdl/nodes.js';

/**
 * Schema lookups that return plain data, so most schema edits leave their results unchanged. Pass a module's `models`
 * path to query that module instead of the supergraph.
 */
export interface SchemaQueries {
  kindOf(type: string, models?: string): Kind | undefined;
  hasField(type: string, field: string, models?: string): boolean;
  /** Returns the name of a field's type, or undefined if the type is a list. */
  returnTypeOf(type: string, field: string): string | undefined;
  interfacesOf(type: string): string[];
  /** Returns a union's members, or the object types that implement an interface. */
  possibleTypes(type: string): string[];
  fieldNames(type: string): string[];
  mutationType(): string | undefined;
  subscriptionType(): string | undefined;
}

const namesOf = (nodes: readonly { name: { value: string } }[]): string[] => nodes.map(({ name }) => name.value);

export function createSchemaQueries(supergraph: Supergraph): SchemaQueries {
  const modules = new Map(supergraph.modules.map((module) => [module.models, module]));
  const typeAt = (type: string, models?: string): TypeDefinitionNode | undefined =>
    (models ? modules.get(models) : supergraph)?.types.get(type);

  function fieldAt(type: string, field: string, models?: string): Field | undefined {
    const definition = typeAt(type, models);
    return definition && findByName(fieldsOf(definition), field);
  }

  return {
    kindOf: (type, models) => typeAt(type, models)?.kind,
    hasField: (type, field, models) => fieldAt(type, field, models) !== undefined,
    returnTypeOf(type, field) {
      const declared = fieldAt(type, field)?.type;
      const result = declared?.kind === Kind.NON_NULL_TYPE ? declared.type : declared;
      return result?.kind === Kind.NAMED_TYPE ? result.name.value : undefined;
    },
    interfacesOf(type) {
      const definition = typeAt(type);
      return definition ? namesOf(interfacesOf(definition)) : [];
    },
    possibleTypes(type) {
      const definition = typeAt(type);
      const implementers = [...supergraph.types.values()].filter(
        (each) => each.kind === Kind.OBJECT_TYPE_DEFINITION && findByName(interfacesOf(each), type),
      );
      return definition ? namesOf([...unionMembersOf(definition), ...implementers]) : [];
    },
    fieldNames: (type) => (typeAt(type) ? namesOf(fieldsOf(typeAt(type)!)) : []),
    mutationType: () => supergraph.roots.get('mutation')?.name.value,
    subscriptionType: () => supergraph.roots.get('subscription')?.name.value,
  };
}
