import type { ConstDirectiveNode, OperationDefinitionNode, SelectionSetNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { parse } from 'graphql/language/parser.js';
import { errorMessage } from '../../diagnostics/diagnostic.js';
import { badArgument } from '../../diagnostics/messages/schema.js';
import type { Problem } from '../../parser/locate.js';
import { fieldsOf, findByName, namedTypeOf, type WithDirectives } from '../../sdl/nodes.js';
import type { Declarations, Entity, FieldSetSelection } from '../supergraph.js';
import type { Federation } from './apollo-federation.js';

/** Throws for a field that the type lacks. What a fragment selects depends on the value, so it is left out. */
function select({ selections }: SelectionSetNode, owner: string, types: Declarations['types']): FieldSetSelection[] {
  const definition = types.get(owner);
  return selections.flatMap((selection) => {
    if (selection.kind !== Kind.FIELD || selection.name.value === '__typename') return [];
    const field = definition && findByName(fieldsOf(definition), selection.name.value);
    if (!field) throw new Error(`${owner} has no field ${selection.name.value}`);
    const { selectionSet } = selection;
    return { field, within: selectionSet && select(selectionSet, namedTypeOf(field.type).name.value, types) };
  });
}

/** The types that have a `@key`, with what the router sends to find one. */
export function entitiesIn({ types }: Declarations, { names }: Federation, problems: Problem[]): Map<string, Entity> {
  const usesOf = (label: string, { directives = [] }: WithDirectives): ConstDirectiveNode[] =>
    directives.filter(({ name }) => names.get(label)!.includes(name.value));

  function selectedBy(use: ConstDirectiveNode, type: TypeDefinitionNode): FieldSetSelection[] {
    const node = findByName(use.arguments ?? [], 'fields')?.value;
    if (node?.kind !== Kind.STRING) return [];
    try {
      const text = node.value.trimStart().startsWith('{') ? node.value : `{${node.value}\n}`;
      const [{ selectionSet }] = parse(text).definitions as OperationDefinitionNode[];
      return select(selectionSet, type.name.value, types);
    } catch (thrown) {
      problems.push({ message: badArgument(use.name.value, 'fields', errorMessage(thrown), false), node });
      return [];
    }
  }

  const entities = new Map<string, Entity>();
  for (const [name, type] of types) {
    const keys = usesOf('@key', type).map((use) => selectedBy(use, type));
    if (keys.length === 0) continue;
    const required = fieldsOf(type).flatMap((field) => usesOf('@requires', field));
    entities.set(name, { keys, required: required.map((use) => selectedBy(use, type)) });
  }
  return entities;
}
