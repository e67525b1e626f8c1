import type { DefinitionNode, NamedTypeNode, SchemaDefinitionNode, SchemaExtensionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { rootConflict } from '../../diagnostics/messages/schema.js';
import type { Problem } from '../../parser/locate.js';
import { asTypeDefinition } from '../../sdl/nodes.js';
import { FIRST_DECLARED } from '../context.js';
import { DEFAULT_ROOTS, type OperationType, type Roots } from '../supergraph.js';

export type SchemaBlock = SchemaDefinitionNode | SchemaExtensionNode;

const OPERATION_OF = new Map([...DEFAULT_ROOTS].map(([operation, name]) => [name, operation]));

export function isSchemaBlock(node: DefinitionNode): node is SchemaBlock {
  return node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION;
}

/** A module's roots are those in its `schema` block or, if it has none, the types with the usual names. */
export function claimsOf(
  definitions: readonly DefinitionNode[],
  blocks: readonly SchemaBlock[],
  federated: boolean,
): [OperationType, NamedTypeNode][] {
  const claims = blocks
    .flatMap((block) => block.operationTypes ?? [])
    .map(({ operation, type }): [OperationType, NamedTypeNode] => [operation, type]);
  if (blocks.some(({ kind }) => kind === Kind.SCHEMA_DEFINITION)) return claims;

  for (const definition of definitions) {
    const operation = 'name' in definition && definition.name && OPERATION_OF.get(definition.name.value);
    const type = operation && asTypeDefinition(definition);
    if (!type || claims.some(([claimed]) => claimed === operation)) continue;
    // A module may share an `enum Subscription`; a single schema is read by servers as it is, so there it counts.
    if (type.kind === Kind.OBJECT_TYPE_DEFINITION || !federated) {
      claims.push([operation, { kind: Kind.NAMED_TYPE, name: type.name }]);
    }
  }
  return claims;
}

export function mergeRoots(claims: readonly [OperationType, NamedTypeNode][], problems: Problem[]): Roots {
  const roots: Roots = new Map();
  for (const [operation, node] of claims) {
    const first = roots.get(operation);
    if (!first) roots.set(operation, node);
    else if (first.name.value !== node.name.value) {
      const message = rootConflict(operation, first.name.value, node.name.value);
      problems.push({ message, node, related: [{ label: FIRST_DECLARED, node: first }] });
    }
  }
  return roots;
}
