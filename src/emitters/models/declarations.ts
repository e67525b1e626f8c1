import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { directiveOn, fieldsOf, membersOf, valuesOf } from '../../sdl/nodes.js';
import { jsdoc } from './jsdoc.js';
import { braces, objectType, oneOfType } from './properties.js';
import { generic, namedReference, spell, type EmitState } from './scope.js';

export function unionOf(members: readonly string[], indent = ''): string {
  if (members.length > 4) return members.map((member) => `\n${indent}  | ${member}`).join('');
  return ` ${members.join(' | ') || 'never'}`;
}

function declareEnum(type: TypeDefinitionNode, name: string, scope: EmitState): string {
  const asConst = scope.project.options.enums === 'const';
  const lines = valuesOf(type).map(
    (value) => `${jsdoc(value, '  ')}  ${value.name.value}${asConst ? ':' : ' ='} '${value.name.value}',\n`,
  );
  if (!asConst) return `export enum ${name} ${braces(lines, '')}`;
  return `export const ${name} = ${braces(lines, '')} as const;\nexport type ${name} = (typeof ${name})[keyof typeof ${name}];`;
}

function declareBare(type: TypeDefinitionNode, scope: EmitState): string {
  const name = spell(type.name.value);
  if (type.kind === Kind.ENUM_TYPE_DEFINITION) return declareEnum(type, name, scope);
  if (type.kind === Kind.UNION_TYPE_DEFINITION) {
    const [parameters, body] = generic(scope, () =>
      unionOf(membersOf(type).map((member) => namedReference(member.name.value, 'output', scope))),
    );
    return `export type ${name}${parameters} =${body};`;
  }
  const { options, supergraph } = scope.project;
  if (options.strict && directiveOn(supergraph.types.get(type.name.value)!, 'oneOf')) {
    const [parameters, body] = generic(scope, () => oneOfType(fieldsOf(type), scope));
    return `export type ${name}${parameters} = ${body};`;
  }
  const direction = type.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION ? 'input' : 'output';
  const [parameters, body] = generic(scope, () => objectType(fieldsOf(type), direction, scope, ''));
  return `export interface ${name}${parameters} ${body}`;
}

/** The export that stands for an enum, a union, an object, an interface or an input. */
export function declareType(type: TypeDefinitionNode, scope: EmitState): string {
  return jsdoc(type, '') + declareBare(type, scope);
}
