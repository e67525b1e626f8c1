import type { DirectiveDefinitionNode, FieldDefinitionNode, ObjectTypeDefinitionNode } from 'graphql';
import { argumentsOf } from '../../sdl/nodes.js';
import { jsdoc } from './jsdoc.js';
import { braces, objectType } from './properties.js';
import type { Scope } from './scope.js';

/** `name: { args: … }`, which describes a resolver or a directive. */
function entry(node: FieldDefinitionNode | DirectiveDefinitionNode, scope: Scope, indent: string): string {
  const head = `${jsdoc(node, indent)}${indent}${node.name.value}`;
  const list = argumentsOf(node);
  if (list.length === 0) return `${head}: { args: ${scope.project.noArguments} };\n`;
  const inner = `${indent}  `;
  return `${head}: {\n${inner}args: ${objectType(list, 'input', scope, inner)};\n${indent}};\n`;
}

/** An object type's key in `Models`. */
export function modelsEntry(type: ObjectTypeDefinitionNode, scope: Scope): string {
  const fields = (type.fields ?? []).map((field) => entry(field, scope, '    '));
  return `  ['${type.name.value}']: ${braces(fields, '  ')};\n`;
}

export function directivesEntry(directive: DirectiveDefinitionNode, scope: Scope): string {
  return entry(directive, scope, '  ');
}
