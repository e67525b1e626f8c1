import { dirname, parse } from 'node:path';
import type { ExportedMap } from '../code/code-index.js';
import {
  implementationsIn,
  isOpen,
  openFor,
  reaches,
  resolversOf,
  type Implementation,
  type ResolverMap,
} from '../code/resolver-map.js';
import { codeFileAt } from '../layout.js';
import { objectTypeTest } from '../schema-fields.js';
import type { Names } from './names.js';
import { wire, type Addition, type Aggregator } from './wire.js';
import { readWiring } from './wiring.js';
import { isTypeAggregator, unitFinder, type Changes, type Unit, type Workspace } from './workspace.js';
import { addTo } from '../../lists.js';

function mapsAt({ index }: Workspace, paths: readonly string[]): ResolverMap[] {
  return paths.filter((path) => index.exists(path)).map((path) => index.entry(path).map);
}

/**
 * Whether a resolver needs no wiring: that code reaches the entry, or its module serves the field with other code,
 * such as a wrapped form of it. Wiring it once more could put it in front of the user's guard.
 */
function servedTest(workspace: Workspace, unit: Unit, more: readonly string[]): (resolver: Implementation) => boolean {
  const own = mapsAt(workspace, [...more, unit.aggregator, unit.top]);
  const all = [...own, ...mapsAt(workspace, [workspace.root.top])];
  return (resolver) =>
    all.some((map) => reaches(map, resolver)) ||
    own.some((map) => resolversOf(map, resolver.type, resolver.field).some(({ stub }) => !stub || resolver.stub));
}

/** The sources that hold something that the aggregator does not serve. */
function unserved(
  workspace: Workspace,
  aggregator: Aggregator,
  sources: readonly Addition[],
  isServed: (resolver: Implementation) => boolean,
): Addition[] {
  const { index, inSchema } = workspace;
  const file = index.file(aggregator.path);
  const imported = new Set(index.importsOf(aggregator.path));
  const current = mapsAt(workspace, [aggregator.path]);
  const type = aggregator.level === 'type' ? aggregator.type : undefined;
  const isComputed = (map: ResolverMap): boolean => (type ? openFor(map, type) !== undefined : isOpen(map));
  const isOpaque = !readWiring(file) && current.some(isComputed);
  const added = new Set<string>();

  return sources.flatMap((addition) => {
    const { path, map } = addition.source;
    if (imported.has(path) && isOpaque) return [];
    const resolvers = implementationsIn(map).filter(
      (resolver) => inSchema(resolver) && (!type || resolver.type === type),
    );
    const keyOf = (resolver: Implementation): string =>
      `${resolver.type}.${resolver.field} ${type ? '' : resolver.code.file.path}`;
    const missing = resolvers.filter((resolver) => !isServed(resolver) && !added.has(keyOf(resolver)));
    if (missing.length === 0 && (imported.has(path) || resolvers.length > 0 || !isComputed(map))) return [];
    for (const resolver of missing) if (!resolver.stub) added.add(keyOf(resolver));
    return { ...addition, yields: missing.length < resolvers.length || isComputed(map) };
  });
}

function update(
  workspace: Workspace,
  changes: Changes,
  aggregator: Aggregator,
  additions: readonly Addition[],
  mustExist = false,
): void {
  if (additions.length === 0 && !(mustExist && !workspace.index.exists(aggregator.path))) return;
  const text = wire(workspace, aggregator, additions);
  if (text !== undefined) changes.set(aggregator.path, text);
}

function byUnit({ units, index }: Workspace, paths: Iterable<string>): Map<Unit, string[]> {
  const unitOf = unitFinder(units);
  const groups = new Map(units.map((unit): [Unit, string[]] => [unit, []]));
  for (const path of paths) if (index.exists(path)) groups.get(unitOf(path)!)?.push(path);
  return groups;
}

/** `resolvers/<Type>/resolvers.ts`. A file's resolvers go to their type's aggregator, whichever folder it is in. */
export function typeAggregators(workspace: Workspace, files: Iterable<string>, names: Names): Changes {
  const { index, supergraph } = workspace;
  const isType = objectTypeTest(supergraph);
  const changes: Changes = new Map();
  for (const [unit, paths] of byUnit(workspace, files)) {
    const byType = new Map<string, Addition[]>();
    const sources = paths.filter((path) => !isTypeAggregator(path)).flatMap((path) => index.exportedMaps(path, isType));
    // What is only a stub comes first, so that real code for the same field is spread over it.
    const isReal = ({ map }: ExportedMap): number => Number(implementationsIn(map).some(({ stub }) => !stub));
    for (const source of sources.toSorted((a, b) => isReal(a) - isReal(b))) {
      const addition = { source, hint: source.name === 'default' ? parse(source.path).name : source.name };
      for (const type of source.map.types.keys()) {
        if (supergraph.types.has(type)) addTo(byType, type, addition);
      }
    }
    for (const [type, additions] of byType) {
      const path = codeFileAt(index, names.typeFolder(unit.resolversFolder, type), 'resolvers');
      const aggregator: Aggregator = { level: 'type', type, path, axolotl: unit.axolotl };
      update(
        workspace,
        changes,
        aggregator,
        unserved(workspace, aggregator, additions, servedTest(workspace, unit, [path])),
      );
    }
  }
  return changes;
}

/** `resolvers/resolvers.ts`. */
export function moduleAggregators(workspace: Workspace, files: Iterable<string>): Changes {
  const { index, config } = workspace;
  const changes: Changes = new Map();
  for (const [unit, paths] of byUnit(workspace, files)) {
    const aggregator: Aggregator = { level: 'module', path: unit.aggregator, axolotl: unit.axolotl };
    const sources = paths.filter(isTypeAggregator).map((path) => ({ source: index.entry(path), hint: dirname(path) }));
    const isEntry = !config.federated && !index.exists(unit.top);
    update(
      workspace,
      changes,
      aggregator,
      unserved(workspace, aggregator, sources, servedTest(workspace, unit, [])),
      isEntry,
    );
  }
  return changes;
}

/** The root's `resolvers.ts`. Without federation it is the user's own, and is kept up to date only if it is there. */
export function rootAggregator(workspace: Workspace): Changes {
  const { index, config, root, units } = workspace;
  const changes: Changes = new Map();
  if (!config.federated && !index.exists(root.top)) return changes;

  const aggregator: Aggregator = { level: 'root', path: root.top, axolotl: root.axolotl };
  const sources = units.flatMap((unit) =>
    [unit.top, unit.aggregator]
      .filter((path) => path !== root.top && index.exists(path))
      .map((path) => ({ source: index.entry(path), hint: config.federated ? unit.folder : 'scaffolded' })),
  );
  const current = mapsAt(workspace, [root.top]);
  // Modules may share a field, so with federation it is not enough that some other code serves it.
  const isServed = (resolver: Implementation): boolean =>
    current.some(
      (map) =>
        reaches(map, resolver) || (!config.federated && resolversOf(map, resolver.type, resolver.field).length > 0),
    );
  const additions = unserved(workspace, aggregator, sources, isServed).map((addition) => ({
    ...addition,
    yields: false,
  }));
  update(workspace, changes, aggregator, additions, true);
  return changes;
}
