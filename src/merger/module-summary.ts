import type { DefinitionNode, DirectiveDefinitionNode, NamedTypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { isTypeDefinition } from '../sdl/nodes.js';
import { findNonRootTypes, findRootTypes, isSchemaBlock, type SchemaBlock } from './rules/roots.js';
import type { OperationType } from './supergraph.js';
import { createInputFieldLookup, type InputFieldLookup } from './value-key.js';

/** The facts that are collected from every module before merging starts. */
export interface ModuleSummary {
  blocks: SchemaBlock[];
  rootOperationTypes: [OperationType, NamedTypeNode][];
  /** The types that have a root type's default name, but that the module defines as ordinary types. */
  nonRootTypes: string[];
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
  const nonRootTypes = findNonRootTypes(definitions, blocks);
  const inputFields = createInputFieldLookup(definitions);
  return { blocks, rootOperationTypes, nonRootTypes, directives, onlyExtended, inputFields };
}

/** Returns every module's root types. Extending another module's ordinary `Subscription` does not make it a root. */
export function collectRootTypes(summaries: readonly ModuleSummary[]): [OperationType, NamedTypeNode][] {
  const nonRootTypes = new Set(summaries.flatMap((summary) => summary.nonRootTypes));
  return summaries.flatMap(({ rootOperationTypes, onlyExtended, blocks }) =>
    rootOperationTypes.filter(([, node]) => {
      if (!nonRootTypes.has(node.name.value) || !onlyExtended.has(node.name.value)) return true;
      return blocks.some(({ operationTypes }) => operationTypes?.some(({ type }) => type === node));
    }),
  );
}
