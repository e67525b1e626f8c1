import type { DirectiveDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Problem } from '../parser/locate.js';
import type { SchemaFile } from '../parser/parse-file.js';
import { asTypeDefinition } from '../sdl/nodes.js';
import { createBuildCache, type BuildCache, type Memo } from '../utils/build-cache.js';
import { groupByName } from './combine-nodes.js';
import { cachedMerge, createMergeContext, type MergeContext } from './context.js';
import { createDeclarationIndex } from './declaration-index.js';
import { findLinks, type Link } from './links.js';
import { collectRootTypes, summarizeModule } from './module-summary.js';
import { mergeAnnotations } from './rules/annotations.js';
import { findDeclarationDirectives } from './rules/declaration-directives.js';
import { mergeDirective } from './rules/directives.js';
import { mergeLinks } from './rules/links.js';
import { mergePrelude } from './rules/prelude.js';
import { withResolverDeclared } from './rules/resolver-directive.js';
import { mergeRoots } from './rules/roots.js';
import { mergeType } from './rules/types.js';
import type { Declarations, DirectiveDefinitions, MergedModule, Supergraph } from './supergraph.js';
import { combineInputLookups, createInputFieldLookup } from './value-key.js';

type FileDefinitions = Pick<SchemaFile, 'definitions'>;

function mergeGroups<T>(groups: Map<string, T[]>, mergeGroup: (parts: T[], name: string) => T): Map<string, T> {
  const merged = new Map<string, T>();
  // Identical text is parsed once and shares a node, so deduplicating the nodes avoids merging it twice.
  groups.forEach((parts, name) => merged.set(name, mergeGroup(parts.length > 1 ? [...new Set(parts)] : parts, name)));
  return merged;
}

function mergeDirectives(lists: Iterable<DirectiveDefinitionNode>[], context: MergeContext): DirectiveDefinitions {
  return mergeGroups(groupByName(lists), (parts) => mergeDirective(parts, context));
}

function mergeFile({ definitions }: FileDefinitions, project: MergeContext): Declarations {
  const context = { ...project, withinFile: true };
  const types = definitions.map(asTypeDefinition).filter((type) => type !== undefined);
  const directives = definitions.filter((node) => node.kind === Kind.DIRECTIVE_DEFINITION);
  return {
    directives: mergeDirectives([directives], context),
    types: mergeGroups(groupByName([types]), (parts) => mergeType(parts, context)),
  };
}

/** Merges the files of one module. `module` is its index, which keeps its cache keys apart from other modules'. */
function mergeFiles(files: readonly Declarations[], module: number, memo: Memo, context: MergeContext): Declarations {
  if (files.length === 1) return files[0];
  const directiveLists = files.map(({ directives }) => directives.values());
  return {
    directives: mergeDirectives(directiveLists, context),
    types: mergeGroups(groupByName(files.map(({ types }) => types.values())), (parts, name) => {
      if (parts.length === 1) return parts[0];
      return cachedMerge(memo, `${module} ${name}`, parts, context, () => mergeType(parts, context));
    }),
  };
}

function mergeTypes(
  modules: readonly MergedModule[],
  cache: BuildCache,
  context: MergeContext,
): Pick<Supergraph, 'types' | 'owningModules'> {
  const indexDeclarations = cache.memo('declaration index')('types', [], createDeclarationIndex);
  const memo = cache.memo('merged types');
  const types = new Map<string, TypeDefinitionNode>();
  const owningModules = new Map<string, MergedModule>();
  for (const { name, parts, owningModule } of indexDeclarations(modules)) {
    const type = parts.length > 1 ? cachedMerge(memo, name, parts, context, () => mergeType(parts, context)) : parts[0];
    types.set(name, type);
    owningModules.set(name, modules[owningModule]);
  }
  return { types, owningModules };
}

/**
 * Merges the declarations within each file, then each module, then the supergraph. Every level uses the same rules.
 * @param prelude everything that the preludes define. Its `links` are all of the project's, including those in prelude files.
 */
export function merge(
  parsed: readonly { models: string; files: readonly FileDefinitions[] }[],
  federated: boolean,
  problems: Problem[],
  cache: BuildCache = createBuildCache(),
  prelude?: Declarations & { links?: readonly Link[] },
): Supergraph {
  const summaryMemo = cache.memo('module summaries');
  const summaries = parsed.map(({ files }, index) =>
    summaryMemo(index, [federated, ...files], () =>
      summarizeModule(files.length === 1 ? files[0].definitions : files.flatMap((file) => file.definitions), federated),
    ),
  );
  const roots = mergeRoots(collectRootTypes(summaries), problems);
  const schemaBlocks = summaries.flatMap(({ blocks }) => blocks);
  const ownDirectives = summaries.flatMap(({ directives }) => directives);
  const declarationDirectives = findDeclarationDirectives(prelude?.links ?? findLinks(schemaBlocks), ownDirectives);
  const declared = [...ownDirectives, ...(prelude?.directives.values() ?? [])];
  const inputFieldTypes = combineInputLookups([
    ...summaries.map(({ inputFields }) => inputFields),
    createInputFieldLookup([...(prelude?.types.values() ?? [])]),
  ]);
  const context = createMergeContext(federated, roots, declared, declarationDirectives, inputFieldTypes, problems);

  const memo = cache.memo('merges');
  const modules = parsed.map(({ models, files }, index) =>
    cachedMerge(memo, index, [models, ...files], context, () => {
      const parts = files.map((file) => cachedMerge(memo, file, [], context, () => mergeFile(file, context)));
      return { ...mergeFiles(parts, index, memo, context), models, onlyExtended: summaries[index].onlyExtended };
    }),
  );
  const byName = groupByName<DirectiveDefinitionNode>(modules.map((module) => module.directives.values()));
  const directives = mergeGroups(byName, (parts, name) =>
    cachedMerge(memo, `@${name}`, parts, context, () => mergeDirective(parts, context)),
  );
  const { types, owningModules } = mergeTypes(modules, cache, context);
  const own = {
    types,
    directives: prelude?.directives.has('resolver') ? directives : withResolverDeclared({ types, directives }, memo),
  };
  const isDefined = (name: string): boolean =>
    modules.some((module) => module.types.has(name) && !module.onlyExtended.has(name));
  const schema = mergeAnnotations(schemaBlocks, 'the schema', context);
  return {
    ...own,
    prelude: { types: new Map(), directives: new Map() },
    ...(prelude && mergePrelude(own, isDefined, prelude, context)),
    roots,
    schema: { ...schema, directives: mergeLinks(schema.directives, problems) },
    modules,
    owningModules,
  };
}
