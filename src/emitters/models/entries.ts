import type {
  DirectiveDefinitionNode,
  FieldDefinitionNode,
  InterfaceTypeDefinitionNode,
  ObjectTypeDefinitionNode,
  TypeNode,
} from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Entity, FieldSetSelection } from '../../merger/supergraph.js';
import { argumentsOf, BUILT_IN_SCALARS } from '../../sdl/nodes.js';
import { namedReference, typeReference, type EmitState } from './emit-state.js';
import { jsdoc } from './jsdoc.js';
import { bracesAround, objectType } from './properties.js';
import { acceptedType } from './results.js';
import { isSupergraphMode, resultType, sourceReference } from './sources.js';

type WithFields = ObjectTypeDefinitionNode | InterfaceTypeDefinitionNode;
type WithArguments = FieldDefinitionNode | DirectiveDefinitionNode;

/** Prints the `name: { args: … }` entry of a field or a directive. `extraKeys` holds further property lines. */
function printEntry(node: WithArguments, state: EmitState, indent: string, extraKeys = ''): string {
  const head = jsdoc(node, indent) + indent + node.name.value;
  const list = argumentsOf(node);
  if (list.length === 0 && !extraKeys) return `${head}: { args: ${state.context.noArguments} };\n`;
  const inner = `${indent}  `;
  const args = list.length === 0 ? state.context.noArguments : objectType(list, 'input', state, inner);
  return `${head}: {\n${inner}args: ${args};\n${extraKeys}${indent}};\n`;
}

/**
 * Prints a field's strict-mode keys: `source`, and `result` or `event`. Under `"strict": true`, user code relies on the
 * exact `result` type, so the wider type that a resolver may return goes in a separate `accepts` key.
 */
function strictKeys(owner: string, type: TypeNode, state: EmitState, indent: string, source?: string): string {
  const { context } = state;
  const resultKey = context.supergraph.roots.get('subscription')?.name.value === owner ? 'event' : 'result';
  const accepted = acceptedType(type, state);
  const exact = isSupergraphMode(context) ? accepted : resultType(type, state);
  const wider = exact === accepted ? '' : `${indent}accepts: ${accepted};\n`;
  return `${indent}source: ${source ?? sourceReference(owner, state)};\n${indent}${resultKey}: ${exact};\n${wider}`;
}

export const REFERENCE_RESOLVER = '__resolveReference';

/** Prints a leaf field's type in an entity reference. Custom scalars are `unknown`: the router sends unparsed JSON. */
function leafType(name: string, state: EmitState): string {
  const isEnum = state.context.supergraph.types.get(name)?.kind === Kind.ENUM_TYPE_DEFINITION;
  return isEnum || BUILT_IN_SCALARS.has(name) ? namedReference(name, 'output', state) : 'unknown';
}

function selectionType(selected: readonly FieldSetSelection[], state: EmitState, optional = ''): string {
  const properties = selected.map(({ field, selections }) => {
    const named = (name: string): string => (selections ? selectionType(selections, state) : leafType(name, state));
    return `{ ${field.name.value}${optional}: ${typeReference(field.type, { named, orNull: ' | null' })} }`;
  });
  // Use an intersection, because a field may be selected twice and one object type cannot repeat a key.
  return properties.join(' & ') || '{}';
}

/** Prints the type that `__resolveReference` receives: the fields of one `@key`, plus optional `@requires` fields. */
function referenceType(name: string, { keys, required }: Entity, state: EmitState): string {
  const shapes = keys.map((key) => selectionType(key, state));
  const key = shapes.length > 1 ? `(${shapes.map((shape) => `(${shape})`).join(' | ')})` : shapes[0];
  return [`{ __typename: '${name}' }`, key, ...required.map((fields) => selectionType(fields, state, '?'))].join(' & ');
}

/** An entity's `__resolveReference` is typed as a field that returns the entity, and whose source is the reference. */
function referenceEntry({ name }: WithFields, state: EmitState, indent: string): string {
  const { supergraph, options } = state.context;
  const entity = supergraph.entities?.get(name.value);
  if (!entity) return '';
  const field: FieldDefinitionNode = {
    kind: Kind.FIELD_DEFINITION,
    name: { kind: Kind.NAME, value: REFERENCE_RESOLVER },
    type: { kind: Kind.NAMED_TYPE, name },
  };
  const extraKeys = options.strict
    ? strictKeys(name.value, field.type, state, `${indent}  `, referenceType(name.value, entity, state))
    : '';
  return printEntry(field, state, indent, extraKeys);
}

/** Prints the entries for the fields of an object type or interface, in braces that close at `indent`. */
export function fieldEntries(type: WithFields, state: EmitState, indent: string): string {
  const inner = `${indent}  `;
  const { strict } = state.context.options;
  let entries = '';
  type.fields?.forEach((field) => {
    const extraKeys = strict ? strictKeys(type.name.value, field.type, state, `${inner}  `) : '';
    entries += printEntry(field, state, inner, extraKeys);
  });
  return bracesAround(entries + referenceEntry(type, state, inner), indent);
}

/** Prints an object type's property in `Models`. */
export function modelsEntry(type: ObjectTypeDefinitionNode, state: EmitState): string {
  return `  ['${type.name.value}']: ${fieldEntries(type, state, '  ')};\n`;
}

export function directivesEntry(directive: DirectiveDefinitionNode, state: EmitState): string {
  return printEntry(directive, state, '  ');
}
