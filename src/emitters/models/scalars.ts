import type { TypeDefinitionNode } from 'graphql';
import { BUILT_IN_SCALARS } from '../../sdl/nodes.js';
import type { Imports } from './imports.js';
import { jsdoc } from './jsdoc.js';
import { braces } from './properties.js';
import { spell, type Direction, type EmitState, type ModelsContext } from './scope.js';

function configured(
  name: string,
  direction: Direction,
  { options }: ModelsContext,
  imports: Imports,
): string | undefined {
  const mapping = options.scalars.get(name);
  return mapping && imports.userType(mapping[direction], `${name}$${direction === 'input' ? 'InputType' : 'Type'}`);
}

/** An export for each custom scalar, and `Scalars`. */
export function declareScalars(
  scalars: readonly TypeDefinitionNode[],
  project: ModelsContext,
  imports: Imports,
): string[] {
  const typeOf = (name: string): string => configured(name, 'output', project, imports) ?? 'unknown';
  const custom = scalars.filter(({ name }) => !BUILT_IN_SCALARS.has(name.value));
  const names = ['ID', ...custom.map(({ name }) => name.value)];
  const entries = names.map((name) => `  ['${name}']: ${typeOf(name)};\n`);
  return [
    ...custom.map((type) => `${jsdoc(type, '')}export type ${spell(type.name.value)} = ${typeOf(type.name.value)};`),
    `export type Scalars = ${braces(entries, '')};`,
  ];
}

/** For each scalar in use: its type from `S`, or else from the config, or else the default. */
export function scalarHelpers({ project, scalars }: EmitState, imports: Imports): string[] {
  const S = project.parameter;
  return [...scalars].map(([helper, { name, direction }]) => {
    const unmapped = project.options.strict ? 'unknown' : 'any';
    const fallback = configured(name, direction, project, imports) ?? (name === 'ID' ? 'string' : unmapped);
    return `type ${helper}<${S}> = '${name}' extends keyof ${S} ? ${S}['${name}'] : ${fallback};`;
  });
}
