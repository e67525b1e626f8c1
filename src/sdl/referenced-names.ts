import type { DirectiveDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { cachedWeakly } from '../utils/cached.js';
import {
  argumentsOf,
  fieldsOf,
  interfacesOf,
  membersOf,
  namedTypeOf,
  valuesOf,
  type Field,
  type WithDirectives,
} from './nodes.js';

export type Definition = TypeDefinitionNode | DirectiveDefinitionNode;

function gather(definition: Definition): ReadonlySet<string> {
  const names = new Set<string>();
  const addUses = ({ directives }: WithDirectives): void =>
    directives?.forEach(({ name }) => names.add(`@${name.value}`));
  function addField(field: Field): void {
    addUses(field);
    names.add(namedTypeOf(field.type).name.value);
    argumentsOf(field).forEach(addField);
  }

  if (definition.kind === Kind.DIRECTIVE_DEFINITION) argumentsOf(definition).forEach(addField);
  else {
    addUses(definition);
    fieldsOf(definition).forEach(addField);
    valuesOf(definition).forEach(addUses);
    for (const { name } of [...interfacesOf(definition), ...membersOf(definition)]) names.add(name.value);
  }
  return names;
}

/** The types that a definition refers to and, with their `@`, the directives that it applies, in the order of their use. */
export const referencedNames = cachedWeakly(gather);
