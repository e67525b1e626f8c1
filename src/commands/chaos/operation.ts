import type { FieldDefinitionNode } from 'graphql';
import { namedTypeOf } from '../../sdl/nodes.js';
import { printType } from '../../sdl/print.js';
import { addTo } from '../../utils/lists.js';
import type { GeneratedArgument } from './arguments.js';
import type { OperationKind, SchemaIndex } from './schema.js';

export interface SelectedField {
  /** The parent type. It is always an object type, so an error's path identifies one field even without data. */
  parent: string;
  field: FieldDefinitionNode;
  args: readonly GeneratedArgument[];
  /** Undefined for a scalar or an enum. An empty list selects only `__typename`. */
  children?: SelectionSet;
}

export type SelectionSet = readonly SelectedField[];

/** A chain of fields that starts at a root field. The `children` of each field are ignored. */
export type FieldPath = readonly SelectedField[];

export interface Operation {
  kind: OperationKind;
  selections: SelectionSet;
}

export interface OperationRequest {
  query: string;
  variables: Record<string, unknown>;
}

export const fieldCoordinate = ({ parent, field }: Pick<SelectedField, 'parent' | 'field'>): string =>
  `${parent}.${field.name.value}`;

/** Nests `selections` under `path`. The path `a.b` with the selection `c` gives `{ a { b { c } } }`. */
export function buildOperation(kind: OperationKind, path: FieldPath, selections: SelectionSet = []): Operation {
  const nest = (children: SelectionSet, step: SelectedField): SelectionSet => [
    step.children ? { ...step, children } : step,
  ];
  return { kind, selections: path.reduceRight(nest, selections) };
}

/** Removes the fields with the given coordinates, and any parent field that is left with no children. */
export function omitFields(selections: SelectionSet, coordinates: ReadonlySet<string>): SelectedField[] {
  return selections.flatMap((selection) => {
    if (coordinates.has(fieldCoordinate(selection))) return [];
    if (!selection.children?.length) return selection;
    const children = omitFields(selection.children, coordinates);
    return children.length > 0 ? { ...selection, children } : [];
  });
}

export function countFields(selections: SelectionSet): number {
  return selections.reduce((sum, { children = [] }) => sum + 1 + countFields(children), 0);
}

function uniqueName(name: string, taken: { has(name: string): boolean }): string {
  let unique = name;
  for (let number = 2; taken.has(unique); number++) unique = `${name}_${number}`;
  return unique;
}

/** Gives each selection a unique response key (`x`, `x_2`, ...), so that no two fields conflict. */
export function byResponseKey(selections: SelectionSet): Map<string, SelectedField> {
  const keys = new Map<string, SelectedField>();
  for (const selection of selections) keys.set(uniqueName(selection.field.name.value, keys), selection);
  return keys;
}

export function toRequest({ kind, selections }: Operation, { isAbstract }: SchemaIndex): OperationRequest {
  const variables = new Map<string, unknown>();
  const definitions: string[] = [];
  const parenthesize = (items: readonly string[]): string => (items.length > 0 ? `(${items.join(', ')})` : '');

  function printArgument({ definition, value }: GeneratedArgument): string {
    const variable = uniqueName(definition.name.value, variables);
    variables.set(variable, value);
    definitions.push(`$${variable}: ${printType(definition.type)}`);
    return `${definition.name.value}: $${variable}`;
  }

  function printSelectionSet(fields: SelectionSet, abstract: boolean): string {
    const byParent = new Map<string, string[]>();
    for (const [key, { parent, field, args, children }] of byResponseKey(fields)) {
      const name = field.name.value;
      const call = (key === name ? key : `${key}: ${name}`) + parenthesize(args.map(printArgument));
      const type = namedTypeOf(field.type).name.value;
      addTo(byParent, parent, children ? `${call} ${printSelectionSet(children, isAbstract(type))}` : call);
    }
    const parts = [...byParent].map(([parent, printed]) =>
      abstract ? `... on ${parent} { ${printed.join(' ')} }` : printed.join(' '),
    );
    return `{ ${(abstract || parts.length === 0 ? ['__typename', ...parts] : parts).join(' ')} }`;
  }

  const body = printSelectionSet(selections, false);
  return {
    query: `${kind}${definitions.length > 0 ? ' ' : ''}${parenthesize(definitions)} ${body}`,
    variables: Object.fromEntries(variables),
  };
}
