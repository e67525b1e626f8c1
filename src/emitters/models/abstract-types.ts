import type { TypeDefinitionNode } from 'graphql';
import type { Declarations } from '../../merger/supergraph.js';
import { membersOf } from '../../sdl/nodes.js';
import { unionOf } from './declarations.js';
import type { Imports } from './imports.js';
import { braces } from './properties.js';
import { generic, withParameter, type Project, type Scope } from './scope.js';
import { sourceReference } from './sources.js';

/**
 * A longer list of possible types is written in one module, and imported by the others. If every module listed
 * all that implement `Node`, the output would grow with the square of their number.
 */
const LONGEST_REPEATED = 20;

/** Taken from the supergraph, since a value that another module made may be any of them. */
function possibleTypes(name: string, { implementations, supergraph }: Project): string[] {
  return implementations.get(name) ?? membersOf(supergraph.types.get(name)!).map((member) => member.name.value);
}

const quoted = (names: readonly string[]): string[] => names.map((name) => `'${name}'`);

/** What resolvers pass around for a union or an interface: any of its possible types. */
export function declareAbstractSource(name: string, own: Declarations, scope: Scope, imports: Imports): string {
  const { supergraph } = scope.project;
  const possible = possibleTypes(name, scope.project);
  const home = supergraph.homes.get(name)!;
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

/** Each key of `Models` is an object type, so unions and interfaces go where `keyof` does not look. */
export function abstractTypesEntry(types: readonly TypeDefinitionNode[], scope: Scope): string {
  if (types.length === 0) return '';
  const { project } = scope;
  const lines = types.map(({ name: { value: name } }) => {
    if (!project.options.strict) return `    ['${name}']: {};\n`;
    const possible = possibleTypes(name, project);
    const names = unionOf(possible.length > LONGEST_REPEATED ? [`${name}$Name`] : quoted(possible), '      ');
    return `    ['${name}']: {\n      source: ${sourceReference(name, scope)};\n      typename:${names};\n    };\n`;
  });
  return `  /** The unions and interfaces, each of which may have a \`__resolveType\`. */\n  (abstractTypes: never): ${braces(lines, '  ')};\n`;
}
