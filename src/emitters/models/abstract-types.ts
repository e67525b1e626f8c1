import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Declarations } from '../../merger/supergraph.js';
import { membersOf } from '../../sdl/nodes.js';
import { unionOf } from './declarations.js';
import { fieldEntries } from './entries.js';
import type { Imports } from './imports.js';
import { braces } from './properties.js';
import { generic, isMapped, namedReference, withParameter, type EmitState, type ModelsContext } from './scope.js';
import { isAbstract, sourceReference } from './sources.js';

/**
 * A longer list of possible types is written in one module, and imported by the others. If every module listed
 * all that implement `Node`, the output would grow with the square of their number.
 */
const LONGEST_REPEATED = 20;

/** Taken from the supergraph, since a value that another module made may be any of them. */
export function possibleTypes(name: string, { implementations, supergraph }: ModelsContext): string[] {
  return implementations.get(name) ?? membersOf(supergraph.types.get(name)!).map((member) => member.name.value);
}

export const quoted = (names: readonly string[]): string[] => names.map((name) => `'${name}'`);

/** What resolvers pass around for a union or an interface: any of its possible types. */
export function declareAbstractSource(name: string, own: Declarations, scope: EmitState, imports: Imports): string {
  const { supergraph } = scope.project;
  const possible = possibleTypes(name, scope.project);
  const home = supergraph.owningModules.get(name)!;
  const isLong = possible.length > LONGEST_REPEATED;
  const isImported = isLong && own !== supergraph && own !== home;

  const [parameters, body] = generic(scope, () => {
    const listed = isImported ? possible.filter((member) => own.types.has(member)) : possible;
    const sources = listed.map((member) => sourceReference(member, scope));
    return unionOf(isImported ? [...sources, withParameter(`${name}$Others`, scope)] : sources);
  });
  if (isImported)
    for (const clause of [`${name}$Source as ${name}$Others`, `${name}$Name`]) imports.fromFile(home.models, clause);
  const names = isLong && !isImported ? `\n\nexport type ${name}$Name =${unionOf(quoted(possible))};` : '';
  return `export type ${name}$Source${parameters} =${body};${names}`;
}

function keysOf(type: TypeDefinitionNode, scope: EmitState): string[] {
  const { project } = scope;
  const name = type.name.value;
  if (type.kind === Kind.ENUM_TYPE_DEFINITION) {
    const internal = isMapped(name, project) ? sourceReference(name, scope) : 'unknown';
    return [`values: keyof typeof ${namedReference(name, 'output', scope)}`, `internal: ${internal}`];
  }
  const possible = possibleTypes(name, project);
  const hasList = possible.length > LONGEST_REPEATED && !isMapped(name, project);
  return [
    `source: ${sourceReference(name, scope)}`,
    `typename:${unionOf(hasList ? [`${name}$Name`] : quoted(possible), '      ')}`,
    ...(type.kind === Kind.INTERFACE_TYPE_DEFINITION ? [`fields: ${fieldEntries(type, scope, '      ')}`] : []),
  ];
}

/** Each key of `Models` is an object type, so the other types that take resolvers go where `keyof` does not look. */
export function abstractTypesEntry(types: readonly TypeDefinitionNode[], scope: EmitState): string {
  const { strict } = scope.project.options;
  const listed = types.filter((type) => isAbstract(type) || (strict && type.kind === Kind.ENUM_TYPE_DEFINITION));
  if (listed.length === 0) return '';
  const lines = listed.map((type) => {
    const keys = strict ? keysOf(type, scope).map((key) => `      ${key};\n`) : [];
    return `    ['${type.name.value}']: ${braces(keys, '    ')};\n`;
  });
  const about = `The unions and interfaces, each of which may have a \`__resolveType\`${strict ? ', and the enums' : ''}.`;
  return `  /** ${about} */\n  (abstractTypes: never): ${braces(lines, '  ')};\n`;
}
