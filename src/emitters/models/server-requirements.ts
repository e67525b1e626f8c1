import { Kind } from 'graphql/language/kinds.js';
import { BUILT_IN_DIRECTIVES } from '../../merger/built-ins.js';
import { argumentsOf, BUILT_IN_SCALARS, fieldsOf, namedTypeOf } from '../../sdl/nodes.js';
import { referencedNames } from '../../sdl/referenced-names.js';
import { printUnion, quoteNames } from './declarations.js';
import { namedReference, type EmitState } from './emit-state.js';
import { braces } from './properties.js';

/** Prints the input type of each of `scalars` that is the type of a field's argument or of an input field. */
function scalarInputsEntry(scalars: readonly string[], state: EmitState): string {
  if (scalars.length === 0) return '';
  const used = new Set<string>();
  for (const type of state.context.supergraph.types.values()) {
    for (const field of fieldsOf(type)) {
      const inputs = field.kind === Kind.FIELD_DEFINITION ? argumentsOf(field) : [field];
      for (const input of inputs) used.add(namedTypeOf(input.type).name.value);
    }
  }
  const lines = scalars
    .filter((name) => used.has(name))
    .map((name) => `      ['${name}']: ${namedReference(name, 'input', state)};\n`);
  return lines.length > 0 ? `    scalarInputs: ${braces(lines, '    ')};\n` : '';
}

/** Prints the directives and scalars that a server must implement. `keyof Models` skips this `new (…)` signature. */
export function requirementsEntry(state: EmitState): string {
  const { supergraph } = state.context;
  const { prelude, extensions } = supergraph;
  const applied = new Set(supergraph.schema.directives.map(({ name }) => name.value));
  for (const definition of [...supergraph.directives.values(), ...supergraph.types.values()]) {
    for (const name of referencedNames(definition)) if (name[0] === '@') applied.add(name.slice(1));
  }
  const directives = [...applied].filter((name) => !BUILT_IN_DIRECTIVES.has(name) && !prelude.directives.has(name));
  const scalars = [...supergraph.types]
    .filter(([name, { kind }]) => kind === Kind.SCALAR_TYPE_DEFINITION && !BUILT_IN_SCALARS.has(name))
    .map(([name]) => name)
    .filter((name) => !prelude.types.has(name) && !extensions?.has(name));
  return (
    '  /** What a server must implement. */\n  new (server: never): {\n' +
    `    directives:${printUnion(quoteNames(directives), '    ')};\n    scalars:${printUnion(quoteNames(scalars), '    ')};\n` +
    `${scalarInputsEntry(scalars, state)}  };\n`
  );
}
