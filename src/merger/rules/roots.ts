import type { DefinitionNode, NamedTypeNode, SchemaDefinitionNode, SchemaExtensionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { rootConflict } from '../../diagnostics/messages/schema.js';
import type { Problem } from '../../parser/locate.js';
import { asTypeDefinition, isTypeDefinition } from '../../sdl/nodes.js';
import { FIRST_DECLARED } from '../context.js';
import { DEFAULT_ROOTS, type OperationType, type Roots } from '../supergraph.js';

export type SchemaBlock = SchemaDefinitionNode | SchemaExtensionNode;

const OPERATION_BY_TYPE_NAME = new Map([...DEFAULT_ROOTS].map(([operation, name]) => [name, operation]));

export function isSchemaBlock(node: DefinitionNode): node is SchemaBlock {
  return node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION;
}

/** Returns a module's root types: those in its `schema` block or, without one, Query, Mutation and Subscription. */
export function findRootTypes(
  definitions: readonly DefinitionNode[],
  blocks: readonly SchemaBlock[],
  federated: boolean,
): [OperationType, NamedTypeNode][] {
  const rootTypes = blocks
    .flatMap((block) => block.operationTypes ?? [])
    .map(({ operation, type }): [OperationType, NamedTypeNode] => [operation, type]);
  if (blocks.some(({ kind }) => kind === Kind.SCHEMA_DEFINITION)) return rootTypes;

  for (const definition of definitions) {
    const operation = 'name' in definition && definition.name && OPERATION_BY_TYPE_NAME.get(definition.name.value);
    const type = operation && asTypeDefinition(definition);
    if (!type || rootTypes.some(([existing]) => existing === operation)) continue;
    // In a module, `enum Subscription` is an ordinary type. In a single schema, servers treat it as a root.
    if (type.kind === Kind.OBJECT_TYPE_DEFINITION || !federated) {
      rootTypes.push([operation, { kind: Kind.NAMED_TYPE, name: type.name }]);
    }
  }
  return rootTypes;
}

/** Returns the types named Query, Mutation or Subscription that a module defines and its `schema` block leaves out. */
export function findNonRootTypes(definitions: readonly DefinitionNode[], blocks: readonly SchemaBlock[]): string[] {
  if (!blocks.some(({ kind }) => kind === Kind.SCHEMA_DEFINITION)) return [];
  const roots = blocks.flatMap((block) => block.operationTypes ?? []).map(({ type }) => type.name.value);
  const defined = definitions.filter(isTypeDefinition).map(({ name }) => name.value);
  return defined.filter((name) => OPERATION_BY_TYPE_NAME.has(name) && !roots.includes(name));
}

export function mergeRoots(rootTypes: readonly [OperationType, NamedTypeNode][], problems: Problem[]): Roots {
  const roots: Roots = new Map();
  for (const [operation, node] of rootTypes) {
    const first = roots.get(operation);
    if (!first) roots.set(operation, node);
    else if (first.name.value !== node.name.value) {
      const message = rootConflict(operation, first.name.value, node.name.value);
      problems.push({ message, node, related: [{ label: FIRST_DECLARED, node: first }] });
    }
  }
  return roots;
}
