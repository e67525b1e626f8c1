import { Kind } from 'graphql/language/kinds.js';
import { BUILT_IN_DIRECTIVES } from '../../merger/built-ins.js';
import { BUILT_IN_SCALARS } from '../../sdl/nodes.js';
import { referencedNames } from '../../sdl/referenced-names.js';
import { quoted } from './abstract-types.js';
import { unionOf } from './declarations.js';
import type { EmitState } from './scope.js';

/** The part of `Models` that tells `adapter` what it must be given. Like the unions, it is where `keyof` does not look. */
export function serverNeedsEntry({ project: { supergraph } }: EmitState): string {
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
    `    directives:${unionOf(quoted(directives), '    ')};\n    scalars:${unionOf(quoted(scalars), '    ')};\n  };\n`
  );
}
