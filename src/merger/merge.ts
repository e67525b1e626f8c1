import type { DefinitionNode, DirectiveDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Problem } from '../parser/locate.js';
import type { SchemaFile } from '../parser/parse-file.js';
import { asTypeDefinition } from '../sdl/nodes.js';
import { createBuildCache, type BuildCache, type Memo } from '../utils/build-cache.js';
import { groupByName } from './combine-nodes.js';
import { createContext, recall, type MergeContext } from './context.js';
import { createDeclarationIndex, type Declarer } from './declaration-index.js';
import { summarizeModule } from './module-summary.js';
import { mergeAnnotations } from './rules/annotations.js';
import { mergeDirective } from './rules/directives.js';
import { mergePrelude } from './rules/prelude.js';
import { withResolverDeclared } from './rules/resolver-directive.js';
import { mergeRoots } from './rules/roots.js';
import { mergeType } from './rules/types.js';
import type { Declarations, MergedModule, Supergraph } from './supergraph.js';
import { inputFieldsIn, inputsAmong } from './value-key.js';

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

function mergeDirectives(
  lists: Iterable<DirectiveDefinitionNode>[],
  context: MergeContext,
): Declarations['directives'] {
  return mergeGroups(groupByName(lists), (parts) => mergeDirective(parts, context));
}

function mergeFile({ definitions }: Written, project: MergeContext): Declarations {
  const context = { ...project, withinFile: true };
  const types = definitions.map(asTypeDefinition).filter((type) => type !== undefined);
  return {
    directives: mergeDirectives([definitions.filter(isDirectiveDefinition)], context),
    types: mergeGroups(groupByName([types]), (parts) => mergeType(parts, context)),
  };
}

/** @param module tells this merge's entries in the memo from those of other modules */
function mergeFiles(all: readonly Declarations[], module: number, memo: Memo, context: MergeContext): Declarations {
  if (all.length === 1) return all[0];
  return {
    directives: mergeDirectives(
      all.map(({ directives }) => directives.values()),
      context,
    ),
    types: mergeGroups(groupByName(all.map(({ types }) => types.values())), (parts, name) =>
      parts.length === 1
        ? parts[0]
        : recall(memo, `${module} ${name}`, parts, context, () => mergeType(parts, context)),
    ),
  };
}

function mergeTypes(
  modules: readonly (MergedModule & Declarer)[],
  cache: BuildCache,
  context: MergeContext,
): Pick<Supergraph, 'types' | 'owningModules'> {
  const ledger = cache.memo('ledger')('types', [], createDeclarationIndex);
  const memo = cache.memo('merged types');
  const types = new Map<string, TypeDefinitionNode>();
  const owningModules = new Map<string, MergedModule>();
  for (const { name, parts, owningModule: home } of ledger(modules)) {
    types.set(
      name,
      parts.length === 1 ? parts[0] : recall(memo, name, parts, context, () => mergeType(parts, context)),
    );
    owningModules.set(name, modules[home]);
  }
  return { types, owningModules };
}

/**
 * Merges each file with itself, files into modules and modules into the supergraph, by the same rules.
 * @param supplied all that the preludes define
 */
export function merge(
  parsed: readonly { models: string; files: readonly Written[] }[],
  federated: boolean,
  problems: Problem[],
  cache: BuildCache = createBuildCache(),
  supplied?: Declarations,
): Supergraph {
  const surveyed = cache.memo('surveys');
  const surveys = parsed.map(({ files }, index) =>
    surveyed(index, [federated, ...files], () =>
      summarizeModule(files.length === 1 ? files[0].definitions : files.flatMap((file) => file.definitions), federated),
    ),
  );
  const roots = mergeRoots(
    surveys.flatMap(({ rootOperationTypes: claims }) => claims),
    problems,
  );
  const declared = [...surveys.flatMap(({ directives }) => directives), ...(supplied?.directives.values() ?? [])];
  const inputs = inputsAmong([
    ...surveys.map(({ inputFields }) => inputFields),
    inputFieldsIn([...(supplied?.types.values() ?? [])]),
  ]);
  const context = createContext(federated, roots, declared, inputs, problems);

  const memo = cache.memo('merges');
  const modules = parsed.map(({ models, files }, index) =>
    recall(memo, index, [models, ...files], context, () => {
      const parts = files.map((file) => recall(memo, file, [], context, () => mergeFile(file, context)));
      return { ...mergeFiles(parts, index, memo, context), models, onlyExtended: surveys[index].onlyExtended };
    }),
  );
  const byName = groupByName<DirectiveDefinitionNode>(modules.map((module) => module.directives.values()));
  const directives = mergeGroups(byName, (parts, name) =>
    recall(memo, `@${name}`, parts, context, () => mergeDirective(parts, context)),
  );
  const { types, owningModules } = mergeTypes(modules, cache, context);
  const own = {
    types,
    directives: supplied?.directives.has('resolver') ? directives : withResolverDeclared({ types, directives }, memo),
  };
  const isDefined = (name: string): boolean =>
    modules.some((module) => module.types.has(name) && !module.onlyExtended.has(name));
  return {
    ...own,
    prelude: { types: new Map(), directives: new Map() },
    ...(supplied && mergePrelude(own, isDefined, supplied, context)),
    roots,
    schema: mergeAnnotations(
      surveys.flatMap(({ blocks }) => blocks),
      'the schema',
      context,
    ),
    modules,
    owningModules,
  };
}
