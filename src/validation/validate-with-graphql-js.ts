import type { buildASTSchema, GraphQLError, validateSchema } from 'graphql';
import { invalidSchema } from '../diagnostics/messages/schema.js';
import { toDocumentNode, type Supergraph } from '../merger/supergraph.js';
import type { Problem } from '../parser/locate.js';
import { sortInputsByDependency } from './rules/input-cycles.js';

/** Both functions must come from the same copy of graphql: either the bundled one or the server's. */
interface Graphql {
  buildASTSchema: typeof buildASTSchema;
  validateSchema: typeof validateSchema;
}

function collectErrors(supergraph: Supergraph, graphql: Graphql): readonly GraphQLError[] {
  const { types } = supergraph;
  const document = toDocumentNode(supergraph, new Set([...sortInputsByDependency(types), ...types.values()]));
  try {
    return graphql.validateSchema(graphql.buildASTSchema(document, { assumeValidSDL: true }));
  } catch (thrown) {
    if (thrown instanceof Error && thrown.name === 'GraphQLError') return [thrown as GraphQLError];
    throw thrown;
  }
}

/** Runs graphql-js's `validateSchema`. The supergraph must not refer to any unknown type or directive. */
export function validateWithGraphqlJs(supergraph: Supergraph, graphql: Graphql): Problem[] {
  return collectErrors(supergraph, graphql).map(({ message, nodes: [node, ...others] = [] }) => ({
    message: invalidSchema(message),
    node,
    related: others.map((other) => ({ label: 'and here', node: other })),
    once: true,
  }));
}
