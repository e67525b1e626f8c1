import type { ConstDirectiveNode, OperationDefinitionNode, SelectionSetNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { parse } from 'graphql/language/parser.js';
import { errorMessage } from '../../diagnostics/diagnostic.js';
import { badArgument } from '../../diagnostics/messages/schema.js';
import type { Problem } from '../../parser/locate.js';
import { fieldsOf, findByName, namedTypeOf, type WithDirectives } from '../../sdl/nodes.js';
import type { Entity, FieldSetSelection, TypeMap } from '../supergraph.js';
import type { LinkedFederation } from './apollo-federation.js';

/** Looks up the selected fields, and throws for an unknown one. Skips fragments, which depend on the runtime type. */
function resolveFields({ selections }: SelectionSetNode, owner: string, types: TypeMap): FieldSetSelection[] {
  const definition = types.get(owner);
  return selections.flatMap((selection) => {
    if (selection.kind !== Kind.FIELD || selection.name.value === '__typename') return [];
    const field = definition && findByName(fieldsOf(definition), selection.name.value);
    if (!field) throw new Error(`${owner} has no field ${selection.name.value}`);
    const { selectionSet } = selection;
    return {
      field,
      selections: selectionSet && resolveFields(selectionSet, namedTypeOf(field.type).name.value, types),
    };
  });
}

/** Returns each type that has a `@key`, with the `@key` and `@requires` fields that the router sends for it. */
export function findEntities(types: TypeMap, { names }: LinkedFederation, problems: Problem[]): Map<string, Entity> {
  const usesOf = (specName: string, { directives = [] }: WithDirectives): ConstDirectiveNode[] =>
    directives.filter(({ name }) => names.get(specName)!.includes(name.value));

  function parseFieldSet(use: ConstDirectiveNode, type: TypeDefinitionNode): FieldSetSelection[] {
    const node = findByName(use.arguments ?? [], 'fields')?.value;
    if (node?.kind !== Kind.STRING) return [];
    try {
      const text = node.value.trimStart().startsWith('{') ? node.value : `{${node.value}\n}`;
      const [{ selectionSet }] = parse(text).definitions as OperationDefinitionNode[];
      return resolveFields(selectionSet, type.name.value, types);
    } catch (thrown) {
      problems.push({ message: badArgument(use.name.value, 'fields', errorMessage(thrown), false), node });
      return [];
    }
  }

  const entities = new Map<string, Entity>();
  for (const [name, type] of types) {
    const keys = usesOf('@key', type).map((use) => parseFieldSet(use, type));
    if (keys.length === 0) continue;
    const required = fieldsOf(type).flatMap((field) => usesOf('@requires', field));
    entities.set(name, { keys, required: required.map((use) => parseFieldSet(use, type)) });
  }
  return entities;
}
