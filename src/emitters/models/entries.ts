import type {
  DirectiveDefinitionNode,
  FieldDefinitionNode,
  InterfaceTypeDefinitionNode,
  ObjectTypeDefinitionNode,
} from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Entity, FieldSetSelection } from '../../merger/supergraph.js';
import { argumentsOf, BUILT_IN_SCALARS, fieldsOf } from '../../sdl/nodes.js';
import { namedReference, typeReference, type EmitState } from './emit-state.js';
import { useHelper } from './helpers.js';
import { jsdoc } from './jsdoc.js';
import { braces, bracesAround, objectType, printProperty } from './properties.js';
import { acceptedType } from './results.js';
import { hasResolver, isSupergraphMode, resultType, sourceReference } from './sources.js';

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

/** Prints a field's entry in strict mode, which also has its `source`, and its `result` or a subscription's `event`. */
function printStrictEntry(
  owner: string,
  field: FieldDefinitionNode,
  source: string,
  state: EmitState,
  indent: string,
): string {
  const { context } = state;
  const resultKey = context.supergraph.roots.get('subscription')?.name.value === owner ? 'event' : 'result';
  const accepted = acceptedType(field.type, state);
  const exact = isSupergraphMode(context) ? accepted : resultType(field.type, state);
  if (resultKey === 'result' && exact === accepted) {
    // TypeScript checks a reference to this helper much faster than the object type that it stands for.
    const list = argumentsOf(field);
    const args = list.length > 0 ? `, ${objectType(list, 'input', state, indent)}` : '';
    return printProperty(field, false, useHelper('$Field$', `${source}, ${exact}${args}`, state), indent);
  }
  // With `"strict": true`, user code needs an exact `result`, so the wider type that a resolver may return goes in `accepts`.
  const inner = `${indent}  `;
  const wider = exact === accepted ? '' : `${inner}accepts: ${accepted};\n`;
  return printEntry(field, state, indent, `${inner}source: ${source};\n${inner}${resultKey}: ${exact};\n${wider}`);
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
  return options.strict
    ? printStrictEntry(name.value, field, referenceType(name.value, entity, state), state, indent)
    : printEntry(field, state, indent);
}

/** Prints the entries for the fields of an object type or interface, in braces that close at `indent`. */
export function fieldEntries(type: WithFields, state: EmitState, indent: string): string {
  const inner = `${indent}  `;
  const { strict } = state.context.options;
  const name = type.name.value;
  let entries = '';
  type.fields?.forEach((field) => {
    entries += strict
      ? printStrictEntry(name, field, sourceReference(name, state), state, inner)
      : printEntry(field, state, inner);
  });
  return bracesAround(entries + resolveReferenceEntry(type, state, inner), indent);
}

/** True if a field has no arguments, and its resolver returns exactly the type of its property on `Name$Source`. */
function followsFromSource(owner: string, field: FieldDefinitionNode, state: EmitState): boolean {
  if (argumentsOf(field).length > 0) return false;
  if (field.type.kind === Kind.NON_NULL_TYPE && hasResolver(owner, field.name.value, state.context)) return false;
  return acceptedType(field.type, state) === resultType(field.type, state);
}

/**
 * Prints the entries of an object type as `$Fields$<…>`, which lists only the fields that `Name$Source` does not already
 * describe. That makes the file much smaller and quicker to compile. Returns undefined if no field can be left out.
 */
function abbreviatedEntries(type: ObjectTypeDefinitionNode, state: EmitState): string | undefined {
  const { options, supergraph } = state.context;
  const name = type.name.value;
  const isSubscription = supergraph.roots.get('subscription')?.name.value === name;
  if (!options.strict || isSubscription || options.mappers.has(name) || supergraph.entities?.has(name))
    return undefined;
  const listed = type.fields?.filter((field) => !followsFromSource(name, field, state)) ?? [];
  if (listed.length === fieldsOf(type).length) return undefined;

  const source = sourceReference(name, state);
  // Leave out the descriptions. Editors show the ones on the object type, which is the first argument of `$Fields$`.
  const lines = listed.map((field) =>
    printStrictEntry(name, { ...field, description: undefined }, source, state, '    '),
  );
  const others = lines.length > 0 ? `, ${braces(lines, '  ')}` : '';
  return useHelper('$Fields$', `${namedReference(name, 'output', state)}, ${source}${others}`, state);
}

/** Prints an object type's property in `Models`. */
export function modelsEntry(type: ObjectTypeDefinitionNode, state: EmitState): string {
  return `  ['${type.name.value}']: ${abbreviatedEntries(type, state) ?? fieldEntries(type, state, '  ')};\n`;
}

export function directivesEntry(directive: DirectiveDefinitionNode, state: EmitState): string {
  return printEntry(directive, state, '  ');
}
