import { Kind } from 'graphql/language/kinds.js';
import type { Field } from '../../sdl/nodes.js';
import { helper } from './helpers.js';
import { jsdoc } from './jsdoc.js';
import { namedReference, typeReference, type Direction, type EmitState, type TypeStyle } from './scope.js';

export const OR_NOTHING = ' | undefined | null';

/** Puts lines, each with its line end, between braces that close at `indent`. */
export function braces(lines: readonly string[], indent: string): string {
  return braced(lines.join(''), indent);
}

/** The same, for lines that are one text already. The text of a type's fields is added up, which copies none of it. */
export function braced(lines: string, indent: string): string {
  return lines ? '{\n' + lines + indent + '}' : '{}';
}

export function property(field: Field, optional: boolean, type: string, indent: string): string {
  return jsdoc(field, indent) + (indent + field.name.value + (optional ? '?: ' : ': ') + type + ';\n');
}

function plainStyle(direction: Direction, scope: EmitState): TypeStyle {
  return { named: (name) => namedReference(name, direction, scope), orNull: OR_NOTHING };
}

/** Fields or arguments as the schema has them. In strict mode, one with a default is always there. */
export function objectType(fields: readonly Field[], direction: Direction, scope: EmitState, indent: string): string {
  const style = plainStyle(direction, scope);
  const { strict } = scope.project.options;
  const inner = `${indent}  `;
  let lines = '';
  fields.forEach((field) => {
    lines +=
      strict && field.kind === Kind.INPUT_VALUE_DEFINITION && field.defaultValue
        ? property(field, false, typeReference(field.type, style, ' | null'), inner)
        : property(field, field.type.kind !== Kind.NON_NULL_TYPE, typeReference(field.type, style), inner);
  });
  return braced(lines, indent);
}

/** Exactly one of the fields, and that one not null. */
export function oneOfType(fields: readonly Field[], scope: EmitState): string {
  const style = plainStyle('input', scope);
  const lines = fields.map((field) => property(field, false, typeReference(field.type, style, ''), '  '));
  return helper('$OneOf$', braces(lines, ''), scope);
}
