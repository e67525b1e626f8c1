import type { DefinitionNode, DirectiveDefinitionNode, NamedTypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { isTypeDefinition } from '../sdl/nodes.js';
import { claimsOf, isSchemaBlock, type SchemaBlock } from './rules/roots.js';
import type { OperationType } from './supergraph.js';
import { inputFieldsIn, type InputFields } from './value-key.js';

/** What must be known of every module before any can be merged. */
export interface ModuleSummary {
  blocks: SchemaBlock[];
  rootOperationTypes: [OperationType, NamedTypeNode][];
  directives: DirectiveDefinitionNode[];
  /** The types that it extends and does not define. */
  onlyExtended: ReadonlySet<string>;
  inputFields: InputFields;
}

export function summarizeModule(definitions: readonly DefinitionNode[], federated: boolean): ModuleSummary {
  const blocks: SchemaBlock[] = [];
  const directives: DirectiveDefinitionNode[] = [];
  const onlyExtended = new Set<string>();
  for (const node of definitions) {
    if (isTypeDefinition(node)) continue;
    if (isSchemaBlock(node)) blocks.push(node);
    else if (node.kind === Kind.DIRECTIVE_DEFINITION) directives.push(node);
    else if (node.kind.endsWith('TypeExtension')) onlyExtended.add(node.name!.value);
  }
  if (onlyExtended.size > 0)
    for (const node of definitions) if (isTypeDefinition(node)) onlyExtended.delete(node.name.value);
  const claims = claimsOf(definitions, blocks, federated);
  return { blocks, rootOperationTypes: claims, directives, onlyExtended, inputFields: inputFieldsIn(definitions) };
}
