import type { TypeDefinitionNode } from 'graphql';
import { argumentsOf, fieldsOf, interfacesOf, membersOf, namedTypeOf, valuesOf, type Field } from '../../sdl/nodes.js';

/** The types of a field and of its arguments. */
export function typesOfField(field: Field): string[] {
  return [field, ...argumentsOf(field)].map(({ type }) => namedTypeOf(type).name.value);
}

export function typesNamedBy(type: TypeDefinitionNode): string[] {
  const direct = [...interfacesOf(type), ...membersOf(type)].map(({ name }) => name.value);
  return [...direct, ...fieldsOf(type).flatMap(typesOfField)];
}

/** What a module can add to a type: interfaces, fields, enum values and union members. */
export function partsOf(type: TypeDefinitionNode, spell = (field: Field): string => field.name.value): string[] {
  return [
    ...interfacesOf(type).map(({ name }) => `implements ${name.value}`),
    ...fieldsOf(type).map(spell),
    ...[...valuesOf(type), ...membersOf(type)].map(({ name }) => name.value),
  ];
}
