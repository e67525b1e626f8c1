import type { TypeDefinitionNode } from 'graphql';
import type { MergeContext } from '../context.js';
import type { Declarations, Supergraph } from '../supergraph.js';
import { mergeType } from './types.js';

/** Combines the schema with its preludes. A definition replaces the prelude's, and an `extend` adds to it. */
export function mergePrelude(
  own: Declarations,
  isDefined: (name: string) => boolean,
  preludes: Declarations,
  context: MergeContext,
): Pick<Supergraph, 'types' | 'prelude' | 'extensions'> {
  const types = new Map(own.types);
  const extensions = new Map<string, TypeDefinitionNode>();
  for (const [name, type] of own.types) {
    const base = preludes.types.get(name);
    if (!base || isDefined(name)) continue;
    extensions.set(name, type);
    types.set(name, mergeType([base, type], context));
  }
  const prelude = {
    types: new Map([...preludes.types].filter(([name]) => !own.types.has(name))),
    directives: new Map([...preludes.directives].filter(([name]) => !own.directives.has(name))),
  };
  return { types, prelude, extensions };
}
