import { dirname } from 'node:path';
import { addTo } from '../../utils/lists.js';
import { parseAggregator } from '../analysis/aggregator-syntax.js';
import type { FileEdits } from '../analysis/code-index.js';
import { resolversIn, serves } from '../analysis/resolver-map.js';
import { typeAggregatorIn } from '../model/files.js';
import type { ModuleLayout } from '../model/layout.js';
import type { ResolverModel } from '../model/model.js';
import { additionsFor, fromAggregators, fromResolverFiles, hintFor, type Addition, type Child } from './additions.js';
import { isEmptyAggregator, startAggregators, type Shape } from './empty-aggregators.js';
import { Names } from './names.js';
import { newStubs } from './stubs.js';
import { leaversOf, withoutLeavers, type Leaves } from './unwire.js';
import { linesToAdd, wire } from './wire.js';

/** An edit that an aggregator did not get. */
export interface Refusal {
  add: string[];
  remove: string[];
}

export interface Draft {
  /** The aggregators that were edited, the lowest first. */
  edited: Set<string>;
  refused: Map<string, Refusal>;
  /** The type aggregators that wire nothing any more. */
  emptied: Set<string>;
}

/** What the steps of a draft share. They change `project.code`, and nothing reaches the disk. */
interface Work extends Draft {
  before: ResolverModel;
  frozen: ReadonlyMap<string, unknown>;
}

function refuse({ refused }: Work, path: string, { add = [], remove = [] }: Partial<Refusal>): void {
  const known = refused.get(path) ?? { add: [], remove: [] };
  refused.set(path, { add: [...known.add, ...add], remove: [...known.remove, ...remove] });
}

function apply({ before, edited }: Work, changes: FileEdits): void {
  for (const path of changes.keys()) edited.add(path);
  before.project.code.change(changes);
}

function takeOut(work: Work, paths: Iterable<string>, leaves: Leaves): void {
  const changes: FileEdits = new Map();
  for (const path of paths) {
    const edit = withoutLeavers(work.before.project, path, leaves);
    if (edit && work.frozen.has(path)) refuse(work, path, { remove: edit.removed });
    else if (edit) changes.set(path, edit.text);
  }
  apply(work, changes);
}

function putIn(work: Work, additions: ReadonlyMap<string, Addition[]>, mergesMaps = false): void {
  const { project } = work.before;
  const changes: FileEdits = new Map();
  for (const [path, wanted] of additions) {
    if (wanted.length === 0) continue;
    const file = project.code.file(path);
    const wiring = !work.frozen.has(path) && parseAggregator(file);
    if (wiring) changes.set(path, wire(project, wiring, wanted, mergesMaps));
    else refuse(work, path, { add: linesToAdd(project, file, wanted) });
  }
  apply(work, changes);
}

/** Wires each definition into its type's aggregator, whichever folder its file is in. Gives those aggregators. */
function fillTypes(
  work: Work,
  additions: ReadonlyMap<ModuleLayout, Addition[]>,
  names: Names,
): Map<string, ModuleLayout> {
  const { project } = work.before;
  const shapes = new Map<string, Shape>();
  const wanted = new Map<string, Addition[]>();
  for (const [unit, ofUnit] of additions) {
    const paths = new Map<string, string>();
    for (const addition of ofUnit) {
      const { type } = addition;
      if (!type) continue;
      const path = paths.get(type) ?? typeAggregatorIn(project, names.typeFolder(unit.resolversFolder, type));
      paths.set(type, path);
      shapes.set(
        path,
        project.schema.isLeafType(type) ? { path, unit, level: 'module' } : { path, unit, level: 'type', type },
      );
      addTo(wanted, path, addition);
    }
  }
  project.code.change(startAggregators(project, [...shapes.values()]));
  for (const [path, all] of wanted) {
    // It may have been there all along, under a stub that has just left.
    const { map } = project.code.mainExport(path);
    const isThere = ({ source, type, field }: Addition): boolean => {
      const resolvers = resolversIn(source.map).filter(
        (each) => each.type === type && (field ?? each.field) === each.field,
      );
      return resolvers.length > 0 && resolvers.every((resolver) => serves(map, resolver));
    };
    wanted.set(
      path,
      all.filter((addition) => !isThere(addition)),
    );
  }
  putIn(work, wanted);
  return new Map([...shapes].map(([path, { unit }]) => [path, unit]));
}

/** Wires each unit's types into its aggregator, and that into the unit's own `resolvers.ts` if it goes through there. */
function fillModules(
  work: Work,
  types: ReadonlyMap<string, ModuleLayout>,
  loose: ReadonlyMap<ModuleLayout, Addition[]>,
  entry: string,
): void {
  const { project } = work.before;
  const { code, layout } = project;
  const children = new Map<ModuleLayout, Child[]>();
  for (const [path, unit] of types) addTo(children, unit, { path, hint: dirname(path), beside: [unit.topLevelFile] });
  const ofTypes = (unit: ModuleLayout): Addition[] => [
    ...fromAggregators(project, unit.aggregator, children.get(unit) ?? [], entry, false),
    ...(loose.get(unit) ?? []).filter(({ type }) => !type),
  ];
  putIn(work, new Map(layout.modules.map((unit) => [unit.aggregator, ofTypes(unit)])));

  const ofAggregator = ({ topLevelFile: top, aggregator }: ModuleLayout): Addition[] =>
    fromAggregators(project, top, [{ path: aggregator, hint: 'scaffolded', beside: [] }], entry, false);
  const through = layout.modules.filter(
    ({ topLevelFile: top, aggregator }) => top !== entry && code.imports(top, aggregator),
  );
  putIn(work, new Map(through.map((unit) => [unit.topLevelFile, ofAggregator(unit)])));
}

function fillEntry(work: Work, entry: string): void {
  const { project } = work.before;
  const { code, layout, config } = project;
  const children = layout.modules.flatMap((unit) => {
    const { topLevelFile: top, aggregator, folder } = unit;
    const paths = top !== entry && code.imports(top, aggregator) ? [top] : [top, aggregator];
    return paths
      .filter((path) => path !== entry && code.exists(path) && !code.imports(path, entry))
      .map((path) => ({
        path,
        hint: unit === layout.root ? 'scaffolded' : folder,
        beside: path === aggregator && top !== entry ? [top] : [],
      }));
  });
  putIn(work, new Map([[entry, fromAggregators(project, entry, children, entry, config.federated)]]), config.federated);
}

/**
 * Makes every edit that the model calls for, from the resolver files up to the entry.
 * @param frozen the aggregators to leave alone
 */
export function draft(
  before: ResolverModel,
  entry: string,
  needless: ReadonlySet<string>,
  frozen: Work['frozen'],
): Draft {
  const { project } = before;
  const { code } = project;
  const work: Work = { before, frozen, edited: new Set(), refused: new Map(), emptied: new Set() };
  const names = new Names(code.disk);
  const additions = fromResolverFiles(before, needless);
  const stubs = newStubs(before, needless, names);
  const files = [...before.files.values()];
  const upwards = [...before.aggregators.keys()].sort((a, b) => b.length - a.length);

  takeOut(work, upwards, leaversOf(before, needless));
  code.change(stubs);
  for (const path of stubs.keys()) {
    const source = code.mainExport(path);
    const [addition] = additionsFor(source, hintFor(source), resolversIn(source.map));
    addTo(additions, project.layout.moduleOf(path)!, addition);
  }
  const types = new Map([
    ...files.flatMap(({ path, module: unit, aggregatorLevel }) =>
      aggregatorLevel === 'type' ? [[path, unit!] as const] : [],
    ),
    ...fillTypes(work, additions, names),
  ]);
  for (const path of types.keys()) if (isEmptyAggregator(project, path)) work.emptied.add(path);
  if (work.emptied.size > 0) takeOut(work, upwards, (target) => work.emptied.has(target));
  fillModules(work, types, additions, entry);
  fillEntry(work, entry);
  return work;
}
