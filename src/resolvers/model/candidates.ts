import { isInside } from '../../input/paths.js';
import type { SourcePosition } from '../../typescript/source-file.js';
import { cached } from '../../utils/cached.js';
import { addTo } from '../../utils/lists.js';
import type { ExportedMap } from '../analysis/code-index.js';
import {
  allResolvers,
  anyIsOrWraps,
  positionId,
  schemaCoordinate,
  type Coordinate,
  type ResolverDefinition,
} from '../analysis/resolver-map.js';
import type { ModuleLayout } from './layout.js';
import { cachedPerModel, type ResolverModel } from './model.js';
import type { ResolverFile } from './resolver-files.js';
import type { SchemaFacts } from './schema-facts.js';
import { isUneditedStub } from './unedited-stubs.js';
import { wrappingFileOf, wrapsAggregator } from './wrapping-file.js';

/** A resolver definition, with the module that serves it or would serve it once wired. */
export interface OwnedResolver {
  resolver: ResolverDefinition;
  module?: ModuleLayout;
}

/** An exported resolver definition that no aggregator includes yet. */
export interface Candidate extends OwnedResolver {
  module: ModuleLayout;
  source: ExportedMap;
  /** Other definitions of the same field that block this one. The candidate gets wired only if this is empty. */
  conflicts: ResolverDefinition[];
}

/**
 * True if `axolotl resolvers` may import a file into an aggregator. Outside `resolvers/`, a file is skipped if other
 * code imports it or if it creates the server, because the user wires such a file in their own way.
 */
export function isWirable(model: ResolverModel, file: ResolverFile): boolean {
  const { path, module, aggregatorLevel, exported } = file;
  if (!module || aggregatorLevel || exported.length === 0 || wrappingFileOf(model, file)) return false;
  if (isInside(module.resolversFolder, path)) return true;
  const { aggregators, project } = model;
  if (model.importersOf(path).some((importer) => !aggregators.has(importer.path))) return false;
  return !project.code.importsOf(path).some((each) => aggregators.has(each.path) || each.names.includes('adapter'));
}

/** True for an unedited stub that no other resolver file wraps. Real code may replace such a stub. */
export function isReplaceableStub(model: ResolverModel, resolver: ResolverDefinition): boolean {
  const file = model.files.get(resolver.key.file.absolute);
  return isUneditedStub(resolver) && file !== undefined && !wrappingFileOf(model, file);
}

/** True if modules `a` and `b` may both resolve a field, because both declare it and their results are merged. */
export function arePartialResolvers(
  { project: { schema } }: ResolverModel,
  field: Coordinate,
  a?: ModuleLayout,
  b?: ModuleLayout,
): boolean {
  return a !== b && schema.mergesResults(field) && [a, b].every((module) => moduleDeclares(schema, field, module));
}

function moduleDeclares(schema: SchemaFacts, field: Coordinate, module: ModuleLayout | undefined): boolean {
  return module?.schemaModule !== undefined && schema.declares(field, module.schemaModule);
}

/** The definitions in all aggregators, by `Type.field`. Includes aggregators that the entry does not import yet. */
export const wiredResolvers = cachedPerModel((model) => {
  const { aggregators, files } = model;
  const { layout, config } = model.project;
  const wired = new Map<string, OwnedResolver[]>();
  const seenKeysOf = cached<string, Set<SourcePosition>>(() => new Set());
  // Visit the modules first. The root's aggregator repeats their definitions, but does not own them.
  const isInModule = (path: string): boolean => files.get(path)!.module?.schemaModule !== undefined;
  for (const [path, map] of [...aggregators].sort(([a], [b]) => Number(isInModule(b)) - Number(isInModule(a)))) {
    for (const resolver of allResolvers(map)) {
      const keys = seenKeysOf(schemaCoordinate(resolver));
      if (keys.has(resolver.key) || wrapsAggregator(model, resolver)) continue;
      keys.add(resolver.key);
      const owner = isInModule(path) ? files.get(path)!.module : layout.moduleOf(resolver.key.file.absolute);
      addTo(wired, schemaCoordinate(resolver), { resolver, module: config.federated ? owner : layout.root });
    }
  }
  return wired;
});

function findUnwiredExports(model: ResolverModel): Omit<Candidate, 'conflicts'>[] {
  const { schema } = model.project;
  const wiredFor = cached((field: string) => (wiredResolvers(model).get(field) ?? []).map(({ resolver }) => resolver));
  return [...model.files.values()].flatMap((file) => {
    const unwired = new Map<string, Omit<Candidate, 'conflicts'>>();
    // A file may export both a raw map and a wrapped one. For a field in both, only the default export counts.
    const sources = file.exported.toSorted((a, b) => Number(b.name === 'default') - Number(a.name === 'default'));
    const defaults = new Set(sources[0]?.name === 'default' ? allResolvers(sources[0].map).map(schemaCoordinate) : []);
    for (const source of file.aggregatorLevel ? [] : sources) {
      for (const resolver of allResolvers(source.map)) {
        const field = schemaCoordinate(resolver);
        if (source.name !== 'default' && defaults.has(field)) continue;
        const id = `${field} ${resolver.layers.map(positionId)}`;
        const isNeeded = schema.has(resolver) && !schema.isLeafType(resolver.type);
        if (isNeeded && !unwired.has(id) && !anyIsOrWraps(wiredFor(field), resolver))
          unwired.set(id, { resolver, source, module: file.module! });
      }
    }
    return unwired.size > 0 && isWirable(model, file) ? [...unwired.values()] : [];
  });
}

/**
 * Every definition that could be wired, with its conflicts. A conflict is another wired definition or candidate for the
 * field, unless it is a replaceable stub or may run in another module alongside this one.
 */
export const findCandidates = cachedPerModel((model): Candidate[] => {
  const unwired = findUnwiredExports(model);
  const byField = new Map<string, typeof unwired>();
  for (const candidate of unwired) addTo(byField, schemaCoordinate(candidate.resolver), candidate);
  const declared = new Set(unwired.filter((each) => moduleDeclares(model.project.schema, each.resolver, each.module)));

  return unwired.map((candidate) => {
    const { resolver, module } = candidate;
    const mayConflict = (other: OwnedResolver): boolean =>
      other !== candidate && !isReplaceableStub(model, other.resolver);
    const wired = (wiredResolvers(model).get(schemaCoordinate(resolver)) ?? []).filter(
      (other) => !arePartialResolvers(model, resolver, module, other.module) && mayConflict(other),
    );
    const competing = byField.get(schemaCoordinate(resolver))!.filter((other) => {
      const bothDeclare = declared.has(candidate) && declared.has(other);
      return other.source !== candidate.source && (other.module === module || !bothDeclare) && mayConflict(other);
    });
    return { ...candidate, conflicts: [...wired, ...competing].map((other) => other.resolver) };
  });
});
