import type { DocumentNode, GraphQLError, OperationTypeNode, SchemaDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { validateSchema } from 'graphql/type/validate.js';
import { buildASTSchema } from 'graphql/utilities/buildASTSchema.js';
import { invalidSchema } from '../../diagnostics/messages/schema.js';
import type { Problem } from '../../parser/locate.js';
import type { Supergraph } from '../supergraph.js';
import { inputsLeavesFirst } from './input-cycles.js';

function documentOf({ roots, types, directives }: Supergraph): DocumentNode {
  const schema: SchemaDefinitionNode = {
    kind: Kind.SCHEMA_DEFINITION,
    operationTypes: [...roots].map(([operation, type]) => ({
      kind: Kind.OPERATION_TYPE_DEFINITION,
      operation: operation as OperationTypeNode,
      type,
    })),
  };
  const ordered = new Set([...inputsLeavesFirst(types), ...types.values()]);
  return { kind: Kind.DOCUMENT, definitions: [schema, ...ordered, ...directives.values()] };
}

function findings(supergraph: Supergraph): readonly GraphQLError[] {
  try {
    return validateSchema(buildASTSchema(documentOf(supergraph), { assumeValidSDL: true }));
  } catch (thrown) {
    if (thrown instanceof Error && thrown.name === 'GraphQLError') return [thrown as GraphQLError];
    throw thrown;
  }
}

/** graphql-js's own validation of the type system. It needs a supergraph in which every name is known. */
export function checkTypeSystem(supergraph: Supergraph): Problem[] {
  return findings(supergraph).map(({ message, nodes: [node, ...others] = [] }) => ({
    message: invalidSchema(message),
    node,
    related: others.map((other) => ({ label: 'and here', node: other })),
    once: true,
  }));
}
