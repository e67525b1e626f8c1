import type { TypeDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { isResolverField } from '../../merger/resolver-fields.js';
import { fieldsOf } from '../../sdl/nodes.js';
import { helper, type Helper } from './helpers.js';
import { braces, OR_NOTHING, property } from './properties.js';
import { isMapped, type EmitState } from './scope.js';
import { isSupergraphMode, resultReference } from './sources.js';

// What graphql-js takes from a resolver, which is more than a source may be said to hold.

/** What else the built-in scalars serialise. A class with `toJSON` is how a Date or a database's id gets out. */
const ALSO_SERIALISED = new Map([
  ['String', ' | number | boolean | { toJSON(): string }'],
  ['ID', ' | { toJSON(): string }'],
  ['Int', ' | boolean'],
  ['Float', ' | boolean'],
  ['Boolean', ' | number'],
]);

function acceptedName(name: string, scope: EmitState): string {
  const { project } = scope;
  const reference = resultReference(name, scope);
  if (name === 'ID') return `${reference} | number`;
  const isEnum = project.supergraph.types.get(name)?.kind === Kind.ENUM_TYPE_DEFINITION;
  const isNominal = isEnum && project.options.enums === 'enum' && !isMapped(name, project);
  return isNominal ? `${reference} | \`\${${reference}}\`` : reference;
}

function widened(type: TypeNode, named: (name: string) => string, scope: EmitState, list: Helper = '$List$'): string {
  const inner = type.kind === Kind.NON_NULL_TYPE ? type.type : type;
  const text =
    inner.kind === Kind.NAMED_TYPE ? named(inner.name.value) : helper(list, widened(inner.type, named, scope), scope);
  return inner === type ? text + OR_NOTHING : text;
}

/** What a resolver may return for a field. */
export function acceptedType(type: TypeNode, scope: EmitState): string {
  return widened(
    type,
    (name) => acceptedName(name, scope),
    scope,
    isSupergraphMode(scope.project) ? '$Items$' : '$List$',
  );
}

/** What a mapper's value must hold beside: each field with no mark, as something that graphql-js can read and send. */
export function unmarkedFields(type: TypeDefinitionNode, scope: EmitState): string {
  const { supergraph } = scope.project;
  const serialisable = (name: string): string => acceptedName(name, scope) + (ALSO_SERIALISED.get(name) ?? '');
  const lines = fieldsOf(type)
    .filter((field) => !isResolverField(supergraph, type.name.value, field.name.value))
    .map((field) => {
      const text = helper('$Property$', widened(field.type, serialisable, scope), scope);
      return property(field, field.type.kind !== Kind.NON_NULL_TYPE, text, '  ');
    });
  return braces(lines, '');
}
