import { dirname } from '../../input/portable-path.js';
import { addTo } from '../../utils/lists.js';
import { parseAggregator } from '../analysis/aggregator-syntax.js';
import type { FileEdits } from '../analysis/code-index.js';
import { allResolvers, includesResolver, schemaCoordinate } from '../analysis/resolver-map.js';
import type { ModuleLayout } from '../model/layout.js';
import type { ResolverModel } from '../model/model.js';
import { findTypeAggregator } from '../model/resolver-files.js';
import { additionsFor, childAdditions, fileAdditions, nameHintOf, type Addition, type Child } from './additions.js';
import { initAggregators, isEmptyAggregator, type AggregatorSpec } from './empty-aggregators.js';
import { PathAllocator } from './names.js';
import { createStubs } from './stubs.js';
import type { WiringOverrides } from './unsafe-fields.js';
import { createUnwirePredicate, unwireReferences, type ShouldUnwire } from './unwire.js';
import { printManualEdits, wireAdditions } from './wire.js';

/** The lines that the user must add to or remove from an aggregator that cannot be edited automatically. */
interface ManualEdit {
  add: string[];
  remove: string[];
}

export interface Draft {
  /** The paths of the edited aggregators. */
  edited: Set<string>;
  manualEdits: Map<string, ManualEdit>;
  /** The paths of type aggregators that no longer wire anything. */
  emptied: Set<string>;
}

/** The state shared by the steps of `draftEdits`. They edit `project.code` in memory and never write to disk. */
interface DraftState extends Draft {
  before: ResolverModel;
  frozen: ReadonlyMap<string, unknown>;
  overrides: WiringOverrides;
}

function addManualEdit(state: DraftState, path: string, { add = [], remove = [] }: Partial<ManualEdit>): void {
  const known = state.manualEdits.get(path) ?? { add: [], remove: [] };
  state.manualEdits.set(path, { add: [...known.add, ...add], remove: [...new Set([...known.remove, ...remove])] });
}

function applyAndRecord({ before, edited }: DraftState, changes: FileEdits): void {
  for (const path of changes.keys()) edited.add(path);
  before.project.code.applyEdits(changes);
}

function unwireAll(state: DraftState, paths: readonly string[], shouldUnwire: ShouldUnwire): void {
  const changes: FileEdits = new Map();
  const manual = new Map<string, string[]>();
  for (const path of paths) {
    const edit = unwireReferences(state.before.project, path, shouldUnwire);
    if (edit && state.frozen.has(path)) manual.set(path, edit.removed);
    else if (edit) changes.set(path, edit.text);
  }
  applyAndRecord(state, changes);
  // A reference such as `save: orders.Mutation.save` is only broken once the aggregator below has lost that field.
  if (changes.size > 0) return unwireAll(state, paths, shouldUnwire);
  for (const [path, remove] of manual) addManualEdit(state, path, { remove });
}

function wireAll(state: DraftState, additions: ReadonlyMap<string, Addition[]>, alwaysMerge = false): void {
  const { project } = state.before;
  const changes: FileEdits = new Map();
  for (const [path, wanted] of additions) {
    if (wanted.length === 0) continue;
    const file = project.code.file(path);
    const syntax = !state.frozen.has(path) && parseAggregator(file);
    if (syntax) changes.set(path, wireAdditions(project, syntax, wanted, alwaysMerge));
    else addManualEdit(state, path, { add: printManualEdits(project, file, wanted) });
  }
  applyAndRecord(state, changes);
}

/** Wires each addition into its type's aggregator. Returns a map from each such aggregator to its module. */
function wireTypes(
  state: DraftState,
  additions: ReadonlyMap<ModuleLayout, Addition[]>,
  allocator: PathAllocator,
): Map<string, ModuleLayout> {
  const { project } = state.before;
  const specs = new Map<string, AggregatorSpec>();
  const wanted = new Map<string, Addition[]>();
  for (const [module, ofModule] of additions) {
    const paths = new Map<string, string>();
    for (const addition of ofModule) {
      const { type } = addition;
      if (!type) continue;
      const path = paths.get(type) ?? findTypeAggregator(project, allocator.typeFolder(module.resolversFolder, type));
      paths.set(type, path);
      const isLeaf = project.schema.isLeafType(type);
      specs.set(path, isLeaf ? { path, module, level: 'module' } : { path, module, level: 'type', type });
      addTo(wanted, path, addition);
    }
  }
  project.code.applyEdits(initAggregators(project, [...specs.values()]));
  for (const [path, all] of wanted) {
    // Skip resolvers that are already wired. One may only have been hidden by a stub that has now been removed.
    const { map } = project.code.mainExport(path);
    const isWired = ({ source, type, field }: Addition): boolean => {
      const resolvers = allResolvers(source.map).filter(
        (each) => each.type === type && (field ?? each.field) === each.field,
      );
      return resolvers.length > 0 && resolvers.every((resolver) => includesResolver(map, resolver));
    };
    const unwired = all.filter((addition) => !isWired(addition));
    wanted.set(path, unwired);
  }
  wireAll(state, wanted);
  return new Map([...specs].map(([path, { module }]) => [path, module]));
}

/** Wires type aggregators into each module's aggregator. Also updates a module's `resolvers.ts` that imports it. */
function wireModules(
  state: DraftState,
  types: ReadonlyMap<string, ModuleLayout>,
  additions: ReadonlyMap<ModuleLayout, Addition[]>,
  entry: string,
): void {
  const { project } = state.before;
  const { code, layout } = project;
  const children = new Map<ModuleLayout, Child[]>();
  for (const [path, module] of types)
    addTo(children, module, { path, hint: dirname(path), siblings: [module.topLevelFile] });
  const ofTypes = (module: ModuleLayout): Addition[] => [
    ...childAdditions(project, module.aggregator, children.get(module) ?? [], entry, false, state.overrides),
    ...(additions.get(module) ?? []).filter(({ type }) => !type),
  ];
  wireAll(state, new Map(layout.modules.map((module) => [module.aggregator, ofTypes(module)])));

  const ofAggregator = ({ topLevelFile: top, aggregator }: ModuleLayout): Addition[] =>
    childAdditions(
      project,
      top,
      [{ path: aggregator, hint: 'scaffolded', siblings: [] }],
      entry,
      false,
      state.overrides,
    );
  const indirect = layout.modules.filter(
    ({ topLevelFile: top, aggregator }) => top !== entry && code.imports(top, aggregator),
  );
  wireAll(state, new Map(indirect.map((module) => [module.topLevelFile, ofAggregator(module)])));
}

function wireEntry(state: DraftState, entry: string): void {
  const { project } = state.before;
  const { code, layout, config } = project;
  const children = layout.modules.flatMap((module) => {
    const { topLevelFile: top, aggregator, folder } = module;
    const paths = top !== entry && code.imports(top, aggregator) ? [top] : [top, aggregator];
    return paths
      .filter((path) => path !== entry && code.exists(path) && !code.imports(path, entry))
      .map((path) => ({
        path,
        hint: module === layout.root ? 'scaffolded' : folder,
        siblings: path === aggregator && top !== entry ? [top] : [],
      }));
  });
  const additions = childAdditions(project, entry, children, entry, config.federated, state.overrides);
  wireAll(state, new Map([[entry, additions]]), config.federated);
}

/**
 * Creates stubs and updates aggregators in memory, from the type aggregators up to the entry.
 * @param frozen the aggregators that must not be edited
 */
export function draftEdits(
  before: ResolverModel,
  entry: string,
  obsolete: ReadonlySet<string>,
  frozen: DraftState['frozen'],
  overrides: WiringOverrides,
): Draft {
  const { project } = before;
  const { code } = project;
  const state: DraftState = {
    before,
    frozen,
    overrides,
    edited: new Set(),
    manualEdits: new Map(),
    emptied: new Set(),
  };
  const allocator = new PathAllocator(code.disk);
  const additions = fileAdditions(before, obsolete, overrides);
  const stubs = createStubs(before, obsolete, allocator);
  const files = [...before.files.values()];
  const deepestFirst = [...before.aggregators.keys()].sort((a, b) => b.length - a.length);

  unwireAll(state, deepestFirst, createUnwirePredicate(before, obsolete));
  code.applyEdits(stubs);
  for (const path of stubs.keys()) {
    const source = code.mainExport(path);
    const allowed = allResolvers(source.map).filter((stub) => overrides.get(schemaCoordinate(stub)) !== null);
    for (const addition of additionsFor(source, nameHintOf(source), allowed))
      addTo(additions, project.layout.moduleOf(path)!, addition);
  }
  const types = new Map<string, ModuleLayout>();
  for (const file of files) if (file.aggregatorLevel === 'type') types.set(file.path, file.module!);
  for (const [path, module] of wireTypes(state, additions, allocator)) types.set(path, module);
  for (const path of types.keys()) if (isEmptyAggregator(project, path)) state.emptied.add(path);
  if (state.emptied.size > 0)
    unwireAll(state, deepestFirst, createUnwirePredicate(before, new Set([...obsolete, ...state.emptied])));
  wireModules(state, types, additions, entry);
  wireEntry(state, entry);
  return state;
}
