import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { enumValuesOf, fieldsOf, findDirective, unionMembersOf } from '../../sdl/nodes.js';
import { namedReference, printGeneric, toIdentifier, type EmitState } from './emit-state.js';
import { jsdoc } from './jsdoc.js';
import { braces, objectType, oneOfType } from './properties.js';

export const quoteNames = (names: readonly string[]): string[] => names.map((name) => `'${name}'`);

export function printUnion(members: readonly string[], indent = ''): string {
  if (members.length > 4) return members.map((member) => `\n${indent}  | ${member}`).join('');
  return ` ${members.join(' | ') || 'never'}`;
}

function declareEnum(type: TypeDefinitionNode, name: string, state: EmitState): string {
  const asConst = state.context.options.enums === 'const';
  const lines = enumValuesOf(type).map(
    (value) => `${jsdoc(value, '  ')}  ${value.name.value}${asConst ? ':' : ' ='} '${value.name.value}',\n`,
  );
  if (!asConst) return `export enum ${name} ${braces(lines, '')}`;
  return `export const ${name} = ${braces(lines, '')} as const;\nexport type ${name} = (typeof ${name})[keyof typeof ${name}];`;
}

function declareWithoutJsdoc(type: TypeDefinitionNode, state: EmitState): string {
  const name = toIdentifier(type.name.value);
  if (type.kind === Kind.ENUM_TYPE_DEFINITION) return declareEnum(type, name, state);
  if (type.kind === Kind.UNION_TYPE_DEFINITION) {
    const [parameters, body] = printGeneric(state, () =>
      printUnion(unionMembersOf(type).map((member) => namedReference(member.name.value, 'output', state))),
    );
    return `export type ${name}${parameters} =${body};`;
  }
  const { options, supergraph } = state.context;
  if (options.strict && findDirective(supergraph.types.get(type.name.value)!, 'oneOf')) {
    const [parameters, body] = printGeneric(state, () => oneOfType(fieldsOf(type), state));
    return `export type ${name}${parameters} = ${body};`;
  }
  const direction = type.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION ? 'input' : 'output';
  const [parameters, body] = printGeneric(state, () => objectType(fieldsOf(type), direction, state, ''));
  return `export interface ${name}${parameters} ${body}`;
}

/** Declares the exported TypeScript type of an enum, union, object, interface or input type, with its JSDoc. */
export function declareType(type: TypeDefinitionNode, state: EmitState): string {
  return jsdoc(type, '') + declareWithoutJsdoc(type, state);
}
