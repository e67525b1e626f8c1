import { Kind } from 'graphql/language/kinds.js';
import { BUILT_IN_DIRECTIVES } from '../../merger/built-ins.js';
import { BUILT_IN_SCALARS } from '../../sdl/nodes.js';
import { referencedNames } from '../../sdl/referenced-names.js';
import { printUnion, quoteNames } from './declarations.js';
import type { EmitState } from './emit-state.js';

/** Prints the directives and scalars that a server must implement. `keyof Models` skips this `new (…)` signature. */
export function requirementsEntry({ context: { supergraph } }: EmitState): string {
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
    `    directives:${printUnion(quoteNames(directives), '    ')};\n    scalars:${printUnion(quoteNames(scalars), '    ')};\n  };\n`
  );
}
