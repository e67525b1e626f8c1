import type { DefinitionNode, DirectiveDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Problem } from '../parser/locate.js';
import type { SchemaFile } from '../parser/parse-file.js';
import type { ParsedModule } from '../parser/read-modules.js';
import { asTypeDefinition, directiveOn, fieldsOf, isTypeDefinition } from '../sdl/nodes.js';
import { BUILT_IN_DIRECTIVES } from './built-ins.js';
import type { MergeContext } from './context.js';
import { groupByName } from './group.js';
import { mergeAnnotations } from './rules/annotations.js';
import { mergeDirective } from './rules/directives.js';
import { isSchemaBlock, mergeRoots } from './rules/roots.js';
import { mergeType } from './rules/types.js';
import type { Declarations, MergedModule, Supergraph } from './supergraph.js';

function isDirectiveDefinition(node: DefinitionNode): node is DirectiveDefinitionNode {
  return node.kind === Kind.DIRECTIVE_DEFINITION;
}

function mergeGroups<T>(groups: Map<string, T[]>, mergeGroup: (parts: T[]) => T): Map<string, T> {
  const merged = new Map<string, T>();
  // Text that is repeated to the letter was parsed once, so it is the same node and is merged once.
  for (const [name, parts] of groups) merged.set(name, mergeGroup(parts.length > 1 ? [...new Set(parts)] : parts));
  return merged;
}

function combine(
  types: Iterable<TypeDefinitionNode>[],
  directives: Iterable<DirectiveDefinitionNode>[],
  context: MergeContext,
): Declarations {
  return {
    directives: mergeGroups(groupByName(directives), (parts) => mergeDirective(parts, context)),
    types: mergeGroups(groupByName(types), (parts) => mergeType(parts, context)),
  };
}

function mergeFile({ definitions }: SchemaFile, context: MergeContext): Declarations {
  const types = definitions.map(asTypeDefinition).filter((type) => type !== undefined);
  return combine([types], [definitions.filter(isDirectiveDefinition)], { ...context, withinFile: true });
}

function mergeAll(parts: readonly Declarations[], context: MergeContext): Declarations {
  if (parts.length === 1) return parts[0];
  const types = parts.map((part) => part.types.values());
  const directives = parts.map((part) => part.directives.values());
  return combine(types, directives, context);
}

function homesOf(modules: readonly MergedModule[], written: readonly DefinitionNode[][]): Map<string, MergedModule> {
  const homes = new Map<string, MergedModule>();
  for (const [index, module] of modules.entries()) {
    for (const node of written[index]) {
      if (isTypeDefinition(node) && !homes.has(node.name.value)) homes.set(node.name.value, module);
    }
  }
  for (const module of modules) for (const name of module.types.keys()) if (!homes.has(name)) homes.set(name, module);
  return homes;
}

function withResolverDeclared({ types, directives }: Declarations): Declarations['directives'] {
  if (directives.has('resolver')) return directives;
  const used = [...types.values()].some((type) => fieldsOf(type).some((field) => directiveOn(field, 'resolver')));
  return used ? new Map([['resolver', BUILT_IN_DIRECTIVES.get('resolver')!], ...directives]) : directives;
}

/** Merges each file with itself, files into modules and modules into the supergraph, by the same rules. */
export function merge(parsed: readonly ParsedModule[], federated: boolean, problems: Problem[]): Supergraph {
  const written = parsed.map(({ files }) => files.flatMap((file) => file.definitions));
  const everything = written.flat();
  const roots = mergeRoots(written, federated, problems);
  const declared = everything.filter(isDirectiveDefinition).reverse();
  const context: MergeContext = {
    federated,
    rootNames: new Set([...roots.values()].map(({ name }) => name.value)),
    directives: new Map([...BUILT_IN_DIRECTIVES, ...declared.map((node) => [node.name.value, node] as const)]),
    withinFile: false,
    problems,
  };

  const modules = parsed.map(({ models, files }): MergedModule => {
    const parts = files.map((file) => mergeFile(file, context));
    return { ...mergeAll(parts, context), models };
  });
  const whole = mergeAll(modules, context);
  return {
    types: whole.types,
    directives: withResolverDeclared(whole),
    roots,
    schema: mergeAnnotations(everything.filter(isSchemaBlock), 'the schema', context),
    modules,
    homes: homesOf(modules, written),
  };
}
