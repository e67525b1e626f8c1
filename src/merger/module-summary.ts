import type { DefinitionNode, DirectiveDefinitionNode, NamedTypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { isTypeDefinition } from '../sdl/nodes.js';
import { findRootTypes, isSchemaBlock, type SchemaBlock } from './rules/roots.js';
import type { OperationType } from './supergraph.js';
import { createInputFieldLookup, type InputFieldLookup } from './value-key.js';

/** The facts that are collected from every module before merging starts. */
export interface ModuleSummary {
  blocks: SchemaBlock[];
  rootOperationTypes: [OperationType, NamedTypeNode][];
  directives: DirectiveDefinitionNode[];
  /** The names of the types that the module extends without defining. */
  onlyExtended: ReadonlySet<string>;
  inputFields: InputFieldLookup;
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
  const rootOperationTypes = findRootTypes(definitions, blocks, federated);
  return { blocks, rootOperationTypes, directives, onlyExtended, inputFields: createInputFieldLookup(definitions) };
}
