import type { ConstDirectiveNode } from 'graphql';
import type { Problem } from '../../parser/locate.js';
import { fieldsOf, namedTypeOf, type WithDirectives } from '../../sdl/nodes.js';
import type { Entity, FieldSetSelection, TypeMap } from '../supergraph.js';
import type { LinkedFederation } from './apollo-federation.js';
import { readFieldSet, type FieldSetDirective } from './field-sets.js';

/**
 * Returns each type that has a `@key`, with the `@key` and `@requires` fields that the router sends for it. Also checks
 * the field sets of all types.
 */
export function findEntities(types: TypeMap, federation: LinkedFederation, problems: Problem[]): Map<string, Entity> {
  const usesOf = (specName: string, { directives = [] }: WithDirectives): ConstDirectiveNode[] =>
    directives.filter(({ name }) => federation.names.get(specName)!.includes(name.value));
  const isExternal = (node: WithDirectives): boolean => usesOf('@external', node).length > 0;
  const context = { types, problems, isExternal: federation.links.length > 0 ? isExternal : undefined };
  const fieldSetsOf = (directive: FieldSetDirective, node: WithDirectives, root: string): FieldSetSelection[][] =>
    usesOf(directive, node).map((use) => readFieldSet(use, directive, root, context));

  const entities = new Map<string, Entity>();
  for (const [name, type] of types) {
    const keys = fieldSetsOf('@key', type, name);
    const required = fieldsOf(type).flatMap((field) => fieldSetsOf('@requires', field, name));
    for (const field of fieldsOf(type)) fieldSetsOf('@provides', field, namedTypeOf(field.type).name.value);
    if (keys.length > 0) entities.set(name, { keys, required });
  }
  return entities;
}
