import type { TypeDefinitionNode } from 'graphql';
import type { MergeContext } from '../context.js';
import type { Declarations, Supergraph } from '../supergraph.js';
import { mergeType } from './types.js';

/** The schema's own definition takes the place of a prelude's, and a mere extension adds to it. */
export function mergePrelude(
  own: Declarations,
  isDefined: (name: string) => boolean,
  supplied: Declarations,
  context: MergeContext,
): Pick<Supergraph, 'types' | 'prelude' | 'extensions'> {
  const types = new Map(own.types);
  const extensions = new Map<string, TypeDefinitionNode>();
  for (const [name, type] of own.types) {
    const base = supplied.types.get(name);
    if (!base || isDefined(name)) continue;
    extensions.set(name, type);
    types.set(name, mergeType([base, type], context));
  }
  const prelude = {
    types: new Map([...supplied.types].filter(([name]) => !own.types.has(name))),
    directives: new Map([...supplied.directives].filter(([name]) => !own.directives.has(name))),
  };
  return { types, prelude, extensions };
}
