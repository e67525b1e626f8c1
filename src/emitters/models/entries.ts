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
 * Prints the `source` and `result` (for subscriptions, `event`) properties of a field in `Models`. In strict
 * mode (`true`), user code needs an exact `result`, so the wider type that a resolver may return goes in `accepts`.
 */
function printStrictKeys(owner: string, type: TypeNode, state: EmitState, indent: string, source?: string): string {
  const { context } = state;
  const resultKey = context.supergraph.roots.get('subscription')?.name.value === owner ? 'event' : 'result';
  const accepted = acceptedType(type, state);
  const exact = isSupergraphMode(context) ? accepted : resultType(type, state);
  const wider = exact === accepted ? '' : `${indent}accepts: ${accepted};\n`;
  return `${indent}source: ${source ?? sourceReference(owner, state)};\n${indent}${resultKey}: ${exact};\n${wider}`;
}

export const REFERENCE_RESOLVER = '__resolveReference';

/** Prints a scalar or enum that `__resolveReference` receives. Custom scalars are `unknown`: they arrive unparsed. */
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

/** Prints `__resolveReference` for an Apollo Federation entity, as a field from its `@key` fields to the entity. */
function resolveReferenceEntry({ name }: WithFields, state: EmitState, indent: string): string {
  const { supergraph, options } = state.context;
  const entity = supergraph.entities?.get(name.value);
  if (!entity) return '';
  const field: FieldDefinitionNode = {
    kind: Kind.FIELD_DEFINITION,
    name: { kind: Kind.NAME, value: REFERENCE_RESOLVER },
    type: { kind: Kind.NAMED_TYPE, name },
  };
  const extraKeys = options.strict
    ? printStrictKeys(name.value, field.type, state, `${indent}  `, referenceType(name.value, entity, state))
    : '';
  return printEntry(field, state, indent, extraKeys);
}

/** Prints the entries for the fields of an object type or interface, in braces that close at `indent`. */
export function fieldEntries(type: WithFields, state: EmitState, indent: string): string {
  const inner = `${indent}  `;
  const { strict } = state.context.options;
  let entries = '';
  type.fields?.forEach((field) => {
    const extraKeys = strict ? printStrictKeys(type.name.value, field.type, state, `${inner}  `) : '';
    entries += printEntry(field, state, inner, extraKeys);
  });
  return bracesAround(entries + resolveReferenceEntry(type, state, inner), indent);
}

/** Prints an object type's property in `Models`. */
export function modelsEntry(type: ObjectTypeDefinitionNode, state: EmitState): string {
  return `  ['${type.name.value}']: ${fieldEntries(type, state, '  ')};\n`;
}

export function directivesEntry(directive: DirectiveDefinitionNode, state: EmitState): string {
  return printEntry(directive, state, '  ');
}
