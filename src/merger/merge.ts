import type { DefinitionNode, DirectiveDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { createMemory, type Memo, type Memory } from '../input/memory.js';
import type { Problem } from '../parser/locate.js';
import type { SchemaFile } from '../parser/parse-file.js';
import { asTypeDefinition, isTypeDefinition } from '../sdl/nodes.js';
import { createContext, recall, type MergeContext } from './context.js';
import { groupByName } from './group.js';
import { mergeAnnotations } from './rules/annotations.js';
import { mergeDirective } from './rules/directives.js';
import { mergePrelude } from './rules/prelude.js';
import { withResolverDeclared } from './rules/resolver-directive.js';
import { isSchemaBlock, mergeRoots } from './rules/roots.js';
import { mergeType } from './rules/types.js';
import type { Declarations, MergedModule, Supergraph } from './supergraph.js';
import { inputsAmong } from './value-key.js';

type Written = Pick<SchemaFile, 'definitions'>;

function isDirectiveDefinition(node: DefinitionNode): node is DirectiveDefinitionNode {
  return node.kind === Kind.DIRECTIVE_DEFINITION;
}

function mergeGroups<T>(groups: Map<string, T[]>, mergeGroup: (parts: T[], name: string) => T): Map<string, T> {
  const merged = new Map<string, T>();
  // Text that is repeated to the letter was parsed once, so it is the same node and is merged once.
  groups.forEach((parts, name) => merged.set(name, mergeGroup(parts.length > 1 ? [...new Set(parts)] : parts, name)));
  return merged;
}

function combine(
  types: Iterable<TypeDefinitionNode>[],
  directives: Iterable<DirectiveDefinitionNode>[],
  context: MergeContext,
  mergeParts: (parts: TypeDefinitionNode[], name: string) => TypeDefinitionNode,
): Declarations {
  return {
    directives: mergeGroups(groupByName(directives), (parts) => mergeDirective(parts, context)),
    types: mergeGroups(groupByName(types), mergeParts),
  };
}

function mergeFile({ definitions }: Written, project: MergeContext): Declarations {
  const context = { ...project, withinFile: true };
  const types = definitions.map(asTypeDefinition).filter((type) => type !== undefined);
  return combine([types], [definitions.filter(isDirectiveDefinition)], context, (parts) => mergeType(parts, context));
}

/** @param owner tells this merge's entries in the memo from those of other modules */
function mergeAll(all: readonly Declarations[], owner: string, memo: Memo, context: MergeContext): Declarations {
  if (all.length === 1) return all[0];
  const types = all.map((part) => part.types.values());
  const directives = all.map((part) => part.directives.values());
  return combine(types, directives, context, (parts, name) =>
    parts.length === 1 ? parts[0] : recall(memo, owner + name, parts, context, () => mergeType(parts, context)),
  );
}

function homesOf(modules: readonly MergedModule[], written: readonly DefinitionNode[][]): Map<string, MergedModule> {
  const homes = new Map<string, MergedModule>();
  modules.forEach((module, index) =>
    written[index].forEach((node) => {
      if (isTypeDefinition(node) && !homes.has(node.name.value)) homes.set(node.name.value, module);
    }),
  );
  for (const module of modules) module.types.forEach((_, name) => homes.has(name) || homes.set(name, module));
  return homes;
}

/**
 * Merges each file with itself, files into modules and modules into the supergraph, by the same rules.
 * @param supplied all that the preludes define
 */
export function merge(
  parsed: readonly { models: string; files: readonly Written[] }[],
  federated: boolean,
  problems: Problem[],
  memory: Memory = createMemory(),
  supplied?: Declarations,
): Supergraph {
  const written = parsed.map(({ files }) =>
    files.length === 1 ? files[0].definitions : files.flatMap((file) => file.definitions),
  );
  const everywhere = <T extends DefinitionNode>(isWanted: (node: DefinitionNode) => node is T): T[] =>
    written.flatMap((definitions) => definitions.filter(isWanted));
  const roots = mergeRoots(written, federated, problems);
  const declared = [...everywhere(isDirectiveDefinition), ...(supplied?.directives.values() ?? [])];
  const inputs = inputsAmong([...written, [...(supplied?.types.values() ?? [])]]);
  const context = createContext(federated, roots, declared, inputs, problems);

  const memo = memory.memo('merges');
  const modules = parsed.map(({ models, files }, index): MergedModule => {
    const parts = files.map((file) => recall(memo, file, [], context, () => mergeFile(file, context)));
    return { ...mergeAll(parts, `${index} `, memo, context), models };
  });
  const whole = mergeAll(modules, '', memo, context);
  const own = {
    types: whole.types,
    directives: supplied?.directives.has('resolver') ? whole.directives : withResolverDeclared(whole),
  };
  return {
    ...own,
    prelude: { types: new Map(), directives: new Map() },
    ...(supplied && mergePrelude(own, written, supplied, context)),
    roots,
    schema: mergeAnnotations(everywhere(isSchemaBlock), 'the schema', context),
    modules,
    homes: homesOf(modules, written),
  };
}
