import type { ConstDirectiveNode, FieldNode, OperationDefinitionNode, SelectionSetNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { parse } from 'graphql/language/parser.js';
import { errorMessage } from '../../diagnostics/diagnostic.js';
import { badFieldSet } from '../../diagnostics/messages/schema.js';
import { didYouMean, limitedSuggester } from '../../diagnostics/suggest.js';
import type { Problem } from '../../parser/locate.js';
import {
  argumentsOf,
  BUILT_IN_SCALARS,
  fieldsOf,
  findByName,
  namedTypeOf,
  type WithDirectives,
} from '../../sdl/nodes.js';
import type { FieldSetSelection, TypeMap } from '../supergraph.js';

export type FieldSetDirective = '@key' | '@requires' | '@provides';

export interface FieldSetContext {
  types: TypeMap;
  /** True if a field or type has `@external`. Undefined in Federation 1, which composition upgrades leniently. */
  isExternal?: (node: WithDirectives) => boolean;
  problems: Problem[];
}

function isLeafType(name: string, types: TypeMap): boolean {
  const kind = types.get(name)?.kind;
  return BUILT_IN_SCALARS.has(name) || kind === Kind.SCALAR_TYPE_DEFINITION || kind === Kind.ENUM_TYPE_DEFINITION;
}

/**
 * Checks the `fields` argument of a directive against the type `root`, and returns the fields that it selects. Leaves
 * out fragments, which depend on the runtime type. Returns no fields if one of them does not exist.
 */
export function readFieldSet(
  use: ConstDirectiveNode,
  directive: FieldSetDirective,
  root: string,
  { types, isExternal, problems }: FieldSetContext,
): FieldSetSelection[] {
  const node = findByName(use.arguments ?? [], 'fields')?.value;
  if (node?.kind !== Kind.STRING) return [];
  const report = (problem: string, fix: string): void =>
    void problems.push({ message: badFieldSet(use.name.value, problem, fix), node });
  const suggest = limitedSuggester();
  let hasUnknownField = false;

  function readField(selection: FieldNode, owner: string, mustBeExternal: boolean): FieldSetSelection[] {
    const { alias, selectionSet, name } = selection;
    const coordinate = `${owner}.${name.value}`;
    if (alias) report(`${coordinate} has an alias`, `Remove "${alias.value}:".`);
    const definition = types.get(owner);
    // Validation reports an unknown type where the schema names it.
    if (!definition || name.value === '__typename') return [];
    const field = findByName(fieldsOf(definition), name.value);
    if (!field) {
      hasUnknownField = true;
      const names = fieldsOf(definition).map((each) => each.name.value);
      const fix = didYouMean(suggest(name.value, names), `Declare ${coordinate}, or remove it from the field set.`);
      report(`${owner} has no field ${name.value}`, fix);
      return [];
    }
    if (directive !== '@requires' && argumentsOf(field).length > 0)
      report(`${coordinate} has arguments`, 'Select only fields that have no arguments.');

    const type = namedTypeOf(field.type).name.value;
    // An interface's field cannot be `@external`, but those of its implementations can.
    const lacksExternal =
      mustBeExternal && definition.kind === Kind.OBJECT_TYPE_DEFINITION && ![field, definition].some(isExternal!);
    if (!isLeafType(type, types)) {
      if (selectionSet) return [{ field, selections: readSelections(selectionSet, type, lacksExternal) }];
      if (types.has(type))
        report(`${coordinate} is selected without any field of ${type}`, `Select some: "${name.value} { … }".`);
    } else if (selectionSet)
      report(`${coordinate} is of type ${type}, which has no fields`, 'Remove the braces after it.');
    else if (lacksExternal)
      report(
        `${coordinate} is not @external`,
        'Add @external to it if another subgraph resolves it. If not, remove it from the field set.',
      );
    return [{ field }];
  }

  function readSelections(
    { selections }: SelectionSetNode,
    owner: string,
    mustBeExternal: boolean,
  ): FieldSetSelection[] {
    return selections.flatMap((selection) => {
      if (selection.directives?.length) report('a field set cannot have directives', 'Remove them.');
      if (selection.kind === Kind.FIELD) return readField(selection, owner, mustBeExternal);
      if (selection.kind === Kind.FRAGMENT_SPREAD) {
        report('a field set cannot use a named fragment', 'Write "... on Type { … }".');
        return [];
      }
      const type = selection.typeCondition?.name.value ?? owner;
      if (types.has(type)) readSelections(selection.selectionSet, type, mustBeExternal);
      else report(`there is no type ${type}`, didYouMean(suggest(type, types.keys()), `Declare ${type}.`));
      return [];
    });
  }

  if (isLeafType(root, types)) {
    report(`${root} has no fields`, `Remove @${use.name.value}, or move it to a field that returns an object.`);
    return [];
  }
  let selectionSet: SelectionSetNode;
  try {
    const text = node.value.trimStart().startsWith('{') ? node.value : `{${node.value}\n}`;
    [{ selectionSet }] = parse(text).definitions as OperationDefinitionNode[];
  } catch (thrown) {
    report(errorMessage(thrown), 'Write the fields as in a query, such as "id owner { id }".');
    return [];
  }
  const selected = readSelections(selectionSet, root, directive !== '@key' && isExternal !== undefined);
  return hasUnknownField ? [] : selected;
}
