import type { DirectiveDefinitionNode, FieldDefinitionNode, ObjectTypeDefinitionNode } from 'graphql';
import { argumentsOf } from '../../sdl/nodes.js';
import { jsdoc } from './jsdoc.js';
import { braces, objectType } from './properties.js';
import type { Scope } from './scope.js';
import { resultType, sourceReference } from './sources.js';

/** `name: { args: … }`, which describes a resolver or a directive. */
function entry(node: FieldDefinitionNode | DirectiveDefinitionNode, scope: Scope, indent: string, more = ''): string {
  const head = `${jsdoc(node, indent)}${indent}${node.name.value}`;
  const list = argumentsOf(node);
  if (list.length === 0 && !more) return `${head}: { args: ${scope.project.noArguments} };\n`;
  const inner = `${indent}  `;
  const args = list.length === 0 ? scope.project.noArguments : objectType(list, 'input', scope, inner);
  return `${head}: {\n${inner}args: ${args};\n${more}${indent}};\n`;
}

/** An object type's key in `Models`. In strict mode a field also has its `source`, and its `result` or `event`. */
export function modelsEntry(type: ObjectTypeDefinitionNode, scope: Scope): string {
  const { options, supergraph } = scope.project;
  const name = type.name.value;
  const outcome = supergraph.roots.get('subscription')?.name.value === name ? 'event' : 'result';
  const fields = (type.fields ?? []).map((field) => {
    if (!options.strict) return entry(field, scope, '    ');
    const more = `      source: ${sourceReference(name, scope)};\n      ${outcome}: ${resultType(field.type, scope)};\n`;
    return entry(field, scope, '    ', more);
  });
  return `  ['${name}']: ${braces(fields, '  ')};\n`;
}

export function directivesEntry(directive: DirectiveDefinitionNode, scope: Scope): string {
  return entry(directive, scope, '  ');
}
