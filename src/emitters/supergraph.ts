import type {
  DirectiveDefinitionNode,
  EnumValueDefinitionNode,
  InputValueDefinitionNode,
  StringValueNode,
  TypeDefinitionNode,
} from 'graphql';
import { isPrintableAsBlockString, printBlockString } from 'graphql/language/blockString.js';
import { Kind } from 'graphql/language/kinds.js';
import { printString } from 'graphql/language/printString.js';
import { DEFAULT_ROOTS, type Supergraph } from '../merger/supergraph.js';
import {
  argumentsOf,
  enumValuesOf,
  fieldsOf,
  interfacesOf,
  TYPE_KEYWORDS,
  unionMembersOf,
  type Field,
  type WithDirectives,
} from '../sdl/nodes.js';
import { printDirective, printType, printValue } from '../sdl/print.js';
import type { BuildCache } from '../utils/build-cache.js';
import { contentToString, type Buffers } from './chunks.js';
import { GENERATED_NOTICE } from './planned-file.js';

// eslint-disable-next-line no-control-regex
const CONTROL_CHARACTER = /[\0-\x08\x0b-\x1f\x7f-\x9f]/;
// eslint-disable-next-line no-control-regex
const ONE_PLAIN_LINE = /^(?!\s)[^"\\\0-\x1f\x7f-\x9f]+$/;

function printDescription(description: StringValueNode | undefined, indent: string): string {
  if (!description) return '';
  const { value } = description;
  if (ONE_PLAIN_LINE.test(value)) return indent + '"""' + value + '"""\n';
  if (value === '' || CONTROL_CHARACTER.test(value)) return `${indent}${printString(value)}\n`;
  const literal = isPrintableAsBlockString(value) ? printBlockString(value) : printString(value);
  return `${indent}${literal.replace(/\n(?!\n)/g, `\n${indent}`)}\n`;
}

function printDirectives({ directives }: WithDirectives): string {
  return directives?.length ? ` ${directives.map(printDirective).join(' ')}` : '';
}

function printArguments(list: readonly InputValueDefinitionNode[], indent: string): string {
  if (list.length === 0) return '';
  if (!list.some((argument) => argument.description))
    return `(${list.map((item) => printMember(item, '')).join(', ')})`;
  return `(\n${printLines(list, `${indent}  `)}${indent})`;
}

function printLines(members: readonly (Field | EnumValueDefinitionNode)[], indent: string): string {
  let lines = '';
  members.forEach((member) => (lines += printMember(member, indent) + '\n'));
  return lines;
}

function printMember(member: Field | EnumValueDefinitionNode, indent: string): string {
  let text = printDescription(member.description, indent) + indent + member.name.value;
  if (member.kind === Kind.FIELD_DEFINITION) text += printArguments(argumentsOf(member), indent);
  if (member.kind !== Kind.ENUM_VALUE_DEFINITION) text += ': ' + printType(member.type);
  if (member.kind === Kind.INPUT_VALUE_DEFINITION && member.defaultValue)
    text += ` = ${printValue(member.defaultValue)}`;
  return text + printDirectives(member);
}

function printTypeDefinition(type: TypeDefinitionNode): string {
  const interfaces = interfacesOf(type);
  const members = unionMembersOf(type);
  const body = printLines(type.kind === Kind.ENUM_TYPE_DEFINITION ? enumValuesOf(type) : fieldsOf(type), '  ');
  let text = `${printDescription(type.description, '')}${TYPE_KEYWORDS[type.kind]} ${type.name.value}`;
  if (interfaces.length > 0) text += ` implements ${interfaces.map(printType).join(' & ')}`;
  text += printDirectives(type);
  if (members.length > 0) text += ` = ${members.map(printType).join(' | ')}`;
  return body ? `${text} {\n${body}}` : text;
}

function printDirectiveDefinition(directive: DirectiveDefinitionNode): string {
  const signature = `@${directive.name.value}${printArguments(argumentsOf(directive), '')}`;
  const locations = directive.locations.map(({ value }) => value).join(' | ');
  return `${printDescription(directive.description, '')}directive ${signature}${directive.repeatable ? ' repeatable' : ''} on ${locations}`;
}

/** Prints the `schema { … }` block. Returns no block if the default root type names make it redundant. */
function printSchemaBlock({ roots, types, schema }: Supergraph): string[] {
  const implied = [...DEFAULT_ROOTS].every(
    ([operation, name]) => roots.get(operation)?.name.value === (types.has(name) ? name : undefined),
  );
  if (implied && !schema.description && schema.directives.length === 0) return [];
  // A `schema` block cannot be empty, and one without `query` would declare that there is no query root.
  if (roots.size === 0 || (implied && !roots.has('query') && !schema.description))
    return schema.directives.length > 0 ? [`extend schema${printDirectives(schema)}`] : [];
  const lines = [...roots].map(([operation, type]) => `  ${operation}: ${type.name.value}\n`);
  return [`${printDescription(schema.description, '')}schema${printDirectives(schema)} {\n${lines.join('')}}`];
}

const toChunk = (definition: string): Buffer => Buffer.from(`\n${definition}\n`);

/**
 * Prints the supergraph as SDL: one chunk for the header, then one for each definition.
 * @param extensions printed as `extend …` instead of the types with the same names. Omit it for self-contained SDL.
 */
export function supergraphChunks(
  supergraph: Supergraph,
  cache: BuildCache,
  extensions?: Supergraph['extensions'],
): Buffers {
  const memo = cache.memo('printed types');
  const head = [...printSchemaBlock(supergraph), ...[...supergraph.directives.values()].map(printDirectiveDefinition)];
  const chunks = [Buffer.from(`# ${GENERATED_NOTICE}\n`), ...head.map(toChunk)];
  supergraph.types.forEach((type, name) => {
    const extension = extensions?.get(name);
    if (extension) chunks.push(toChunk(`extend ${printTypeDefinition(extension)}`));
    else chunks.push(memo(type, [], () => toChunk(printTypeDefinition(type))));
  });
  return chunks;
}

export function emitSupergraph(supergraph: Supergraph, cache: BuildCache): string {
  return contentToString(supergraphChunks(supergraph, cache));
}
