import type { TypeDefinitionNode } from 'graphql';
import { BUILT_IN_SCALARS } from '../../sdl/nodes.js';
import { toIdentifier, type Direction, type EmitState, type ModelsContext } from './emit-state.js';
import type { ImportSet } from './imports.js';
import { jsdoc } from './jsdoc.js';
import { braces } from './properties.js';

function configuredType(
  name: string,
  direction: Direction,
  context: ModelsContext,
  imports: ImportSet,
): string | undefined {
  const mapping = context.options.scalars.get(name);
  return mapping && imports.userType(mapping[direction], `${name}$${direction === 'input' ? 'InputType' : 'Type'}`);
}

/** Declares a type alias for each custom scalar, and the `Scalars` map. */
export function declareScalars(
  scalars: readonly TypeDefinitionNode[],
  context: ModelsContext,
  imports: ImportSet,
): string[] {
  const typeOf = (name: string): string => configuredType(name, 'output', context, imports) ?? 'unknown';
  const custom = scalars.filter(({ name }) => !BUILT_IN_SCALARS.has(name.value));
  const names = ['ID', ...custom.map(({ name }) => name.value)];
  const entries = names.map((name) => `  ['${name}']: ${typeOf(name)};\n`);
  return [
    ...custom.map(
      (type) => `${jsdoc(type, '')}export type ${toIdentifier(type.name.value)} = ${typeOf(type.name.value)};`,
    ),
    `export type Scalars = ${braces(entries, '')};`,
  ];
}

/** Declares an alias like `$Date<S>` for each used scalar: `S['Date']` if set, else the configured or default type. */
export function declareScalarHelpers({ context, scalars }: EmitState, imports: ImportSet): string[] {
  const S = context.parameter;
  return [...scalars].map(([helper, { name, direction }]) => {
    const unmapped = context.options.strict ? 'unknown' : 'any';
    const fallback = configuredType(name, direction, context, imports) ?? (name === 'ID' ? 'string' : unmapped);
    return `type ${helper}<${S}> = '${name}' extends keyof ${S} ? ${S}['${name}'] : ${fallback};`;
  });
}
