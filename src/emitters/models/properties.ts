import { Kind } from 'graphql/language/kinds.js';
import type { Field } from '../../sdl/nodes.js';
import { namedReference, typeReference, type Direction, type EmitState, type TypeStyle } from './emit-state.js';
import { useHelper } from './helpers.js';
import { jsdoc } from './jsdoc.js';

export const OR_NULLISH = ' | undefined | null';

/** Wraps newline-terminated lines in braces, with the closing brace at `indent`. */
export function braces(lines: readonly string[], indent: string): string {
  return bracesAround(lines.join(''), indent);
}

/** Like `braces`, for lines already in one string. Hot loops build that string with `+=`, which avoids copying. */
export function bracesAround(lines: string, indent: string): string {
  return lines ? '{\n' + lines + indent + '}' : '{}';
}

export function printProperty(field: Field, optional: boolean, type: string, indent: string): string {
  return jsdoc(field, indent) + (indent + field.name.value + (optional ? '?: ' : ': ') + type + ';\n');
}

function defaultTypeStyle(direction: Direction, state: EmitState): TypeStyle {
  return { named: (name) => namedReference(name, direction, state), orNull: OR_NULLISH };
}

/** Prints fields or arguments as an object type. In strict mode, an input with a default value is not optional. */
export function objectType(fields: readonly Field[], direction: Direction, state: EmitState, indent: string): string {
  const style = defaultTypeStyle(direction, state);
  const { strict } = state.context.options;
  const inner = `${indent}  `;
  let lines = '';
  fields.forEach((field) => {
    lines +=
      strict && field.kind === Kind.INPUT_VALUE_DEFINITION && field.defaultValue
        ? printProperty(field, false, typeReference(field.type, style, ' | null'), inner)
        : printProperty(field, field.type.kind !== Kind.NON_NULL_TYPE, typeReference(field.type, style), inner);
  });
  return bracesAround(lines, indent);
}

/** Prints the type of a `@oneOf` input: exactly one field is present, and it is not null. */
export function oneOfType(fields: readonly Field[], state: EmitState): string {
  const style = defaultTypeStyle('input', state);
  const lines = fields.map((field) => printProperty(field, false, typeReference(field.type, style, ''), '  '));
  return useHelper('$OneOf$', braces(lines, ''), state);
}
