import type { buildASTSchema, GraphQLError, validateSchema } from 'graphql';
import { invalidSchema } from '../diagnostics/messages/schema.js';
import { documentOf, type Supergraph } from '../merger/supergraph.js';
import type { Problem } from '../parser/locate.js';
import { inputsLeavesFirst } from './rules/input-cycles.js';

/** From one copy of graphql: the bundled one, or a server's own. */
interface Graphql {
  buildASTSchema: typeof buildASTSchema;
  validateSchema: typeof validateSchema;
}

function findings(supergraph: Supergraph, graphql: Graphql): readonly GraphQLError[] {
  const { types } = supergraph;
  const document = documentOf(supergraph, new Set([...inputsLeavesFirst(types), ...types.values()]));
  try {
    return graphql.validateSchema(graphql.buildASTSchema(document, { assumeValidSDL: true }));
  } catch (thrown) {
    if (thrown instanceof Error && thrown.name === 'GraphQLError') return [thrown as GraphQLError];
    throw thrown;
  }
}

/** graphql-js's own validation of the type system. It needs a supergraph in which every name is known. */
export function validateWithGraphqlJs(supergraph: Supergraph, graphql: Graphql): Problem[] {
  return findings(supergraph, graphql).map(({ message, nodes: [node, ...others] = [] }) => ({
    message: invalidSchema(message),
    node,
    related: others.map((other) => ({ label: 'and here', node: other })),
    once: true,
  }));
}
