import type {
  DirectiveDefinitionNode,
  FieldDefinitionNode,
  InterfaceTypeDefinitionNode,
  ObjectTypeDefinitionNode,
} from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { argumentsOf } from '../../sdl/nodes.js';
import { acceptedType } from './accepted-results.js';
import { referenceType, RESOLVE_REFERENCE } from './entity-references.js';
import { jsdoc } from './jsdoc.js';
import { braced, objectType } from './properties.js';
import type { EmitState } from './scope.js';
import { isSupergraphMode, resultType, sourceReference } from './sources.js';

type WithFields = ObjectTypeDefinitionNode | InterfaceTypeDefinitionNode;

/** `name: { args: … }`, which describes a resolver or a directive. */
function entry(
  node: FieldDefinitionNode | DirectiveDefinitionNode,
  scope: EmitState,
  indent: string,
  more = '',
): string {
  const head = jsdoc(node, indent) + indent + node.name.value;
  const list = argumentsOf(node);
  if (list.length === 0 && !more) return `${head}: { args: ${scope.project.noArguments} };\n`;
  const inner = `${indent}  `;
  const args = list.length === 0 ? scope.project.noArguments : objectType(list, 'input', scope, inner);
  return `${head}: {\n${inner}args: ${args};\n${more}${indent}};\n`;
}

/**
 * In strict mode a field also has its `source`, and its `result` or `event`. Code that was written for `"strict": true`
 * reads those two, so there the wider type that a resolver may return is a key of its own.
 */
function strictKeys(
  owner: string,
  { type }: FieldDefinitionNode,
  scope: EmitState,
  indent: string,
  source?: string,
): string {
  const { project } = scope;
  const outcome = project.supergraph.roots.get('subscription')?.name.value === owner ? 'event' : 'result';
  const accepted = acceptedType(type, scope);
  const exact = isSupergraphMode(project) ? accepted : resultType(type, scope);
  const wider = exact === accepted ? '' : `${indent}accepts: ${accepted};\n`;
  return `${indent}source: ${source ?? sourceReference(owner, scope)};\n${indent}${outcome}: ${exact};\n${wider}`;
}

/** An entity's `__resolveReference` is typed as a field that returns the entity, and whose source is the reference. */
function referenceEntry({ name }: WithFields, scope: EmitState, indent: string): string {
  const { supergraph, options } = scope.project;
  const entity = supergraph.entities?.get(name.value);
  if (!entity) return '';
  const field: FieldDefinitionNode = {
    kind: Kind.FIELD_DEFINITION,
    name: { kind: Kind.NAME, value: RESOLVE_REFERENCE },
    type: { kind: Kind.NAMED_TYPE, name },
  };
  const more = options.strict
    ? strictKeys(name.value, field, scope, `${indent}  `, referenceType(name.value, entity, scope))
    : '';
  return entry(field, scope, indent, more);
}

/** The fields of an object type or an interface, between braces that close at `indent`. */
export function fieldEntries(type: WithFields, scope: EmitState, indent: string): string {
  const inner = `${indent}  `;
  const { strict } = scope.project.options;
  let entries = '';
  type.fields?.forEach((field) => {
    entries += entry(field, scope, inner, strict ? strictKeys(type.name.value, field, scope, `${inner}  `) : '');
  });
  return braced(entries + referenceEntry(type, scope, inner), indent);
}

/** An object type's key in `Models`. */
export function modelsEntry(type: ObjectTypeDefinitionNode, scope: EmitState): string {
  return `  ['${type.name.value}']: ${fieldEntries(type, scope, '  ')};\n`;
}

export function directivesEntry(directive: DirectiveDefinitionNode, scope: EmitState): string {
  return entry(directive, scope, '  ');
}
