import type { Declarations, Supergraph } from './supergraph.js';

/** The schema as its platform sees it. Its `prelude` still tells which definitions are not its own. */
export function withPrelude(
  supergraph: Supergraph,
  { types, directives }: Declarations = supergraph.prelude,
): Supergraph {
  if (types.size + directives.size === 0) return supergraph;
  return {
    ...supergraph,
    types: new Map([...supergraph.types, ...types]),
    directives: new Map([...supergraph.directives, ...directives]),
  };
}
