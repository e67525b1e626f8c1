import type { DirectiveDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { cachedWeakly } from '../utils/cached.js';
import {
  argumentsOf,
  enumValuesOf,
  fieldsOf,
  interfacesOf,
  namedTypeOf,
  unionMembersOf,
  type Field,
  type WithDirectives,
} from './nodes.js';

export type Definition = TypeDefinitionNode | DirectiveDefinitionNode;

/** Returns the types and directives that a definition uses, in order of use. Example: `ID`, `@auth`, `Author`. */
export const referencedNames = cachedWeakly((definition: Definition): ReadonlySet<string> => {
  const names = new Set<string>();
  const addDirectives = ({ directives }: WithDirectives): void =>
    directives?.forEach(({ name }) => names.add(`@${name.value}`));
  function addField(field: Field): void {
    addDirectives(field);
    names.add(namedTypeOf(field.type).name.value);
    argumentsOf(field).forEach(addField);
  }

  if (definition.kind === Kind.DIRECTIVE_DEFINITION) argumentsOf(definition).forEach(addField);
  else {
    addDirectives(definition);
    fieldsOf(definition).forEach(addField);
    enumValuesOf(definition).forEach(addDirectives);
    for (const { name } of [...interfacesOf(definition), ...unionMembersOf(definition)]) names.add(name.value);
  }
  return names;
});
