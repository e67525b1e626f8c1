import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Declarations } from '../../merger/supergraph.js';
import { printUnion, quoteNames } from './declarations.js';
import { hasMapper, namedReference, possibleTypes, printGeneric, withParameter, type EmitState } from './emit-state.js';
import { fieldEntries } from './entries.js';
import type { ImportSet } from './imports.js';
import { braces } from './properties.js';
import { isAbstract, sourceReference } from './sources.js';

/**
 * A union or interface with more member types than this is listed only in its owning module, and other modules import
 * that list. Repeating it in every module would make the output for an interface like `Node` grow quadratically.
 */
const MAX_INLINED_TYPES = 20;

/** Declares the resolver parent type of a union or interface, such as `Pet$Source = Cat$Source | Dog$Source`. */
export function declareAbstractSource(name: string, own: Declarations, state: EmitState, imports: ImportSet): string {
  const { supergraph } = state.context;
  const possible = possibleTypes(name, state.context);
  const owner = supergraph.owningModules.get(name)!;
  const isLong = possible.length > MAX_INLINED_TYPES;
  const isImported = isLong && own !== supergraph && own !== owner;

  const [parameters, body] = printGeneric(state, () => {
    const listed = isImported ? possible.filter((member) => own.types.has(member)) : possible;
    const sources = listed.map((member) => sourceReference(member, state));
    return printUnion(isImported ? [...sources, withParameter(`${name}$Others`, state)] : sources);
  });
  if (isImported)
    for (const clause of [`${name}$Source as ${name}$Others`, `${name}$Name`]) imports.fromFile(owner.models, clause);
  const names = isLong && !isImported ? `\n\nexport type ${name}$Name =${printUnion(quoteNames(possible))};` : '';
  return `export type ${name}$Source${parameters} =${body};${names}`;
}

function entryProperties(type: TypeDefinitionNode, state: EmitState): string[] {
  const { context } = state;
  const name = type.name.value;
  if (type.kind === Kind.ENUM_TYPE_DEFINITION) {
    const internal = hasMapper(name, context) ? sourceReference(name, state) : 'unknown';
    return [`values: keyof typeof ${namedReference(name, 'output', state)}`, `internal: ${internal}`];
  }
  const possible = possibleTypes(name, context);
  const hasList = possible.length > MAX_INLINED_TYPES && !hasMapper(name, context);
  return [
    `source: ${sourceReference(name, state)}`,
    `typename:${printUnion(hasList ? [`${name}$Name`] : quoteNames(possible), '      ')}`,
    ...(type.kind === Kind.INTERFACE_TYPE_DEFINITION ? [`fields: ${fieldEntries(type, state, '      ')}`] : []),
  ];
}

/** Prints the `Models` member for unions, interfaces and enums. It is a call signature, so `keyof Models` skips it. */
export function abstractTypesEntry(types: readonly TypeDefinitionNode[], state: EmitState): string {
  const { strict } = state.context.options;
  const listed = types.filter((type) => isAbstract(type) || (strict && type.kind === Kind.ENUM_TYPE_DEFINITION));
  if (listed.length === 0) return '';
  const lines = listed.map((type) => {
    const keys = strict ? entryProperties(type, state).map((key) => `      ${key};\n`) : [];
    return `    ['${type.name.value}']: ${braces(keys, '    ')};\n`;
  });
  const comment = `The unions and interfaces, each of which may have a \`__resolveType\`${strict ? ', and the enums' : ''}.`;
  return `  /** ${comment} */\n  (abstractTypes: never): ${braces(lines, '  ')};\n`;
}
