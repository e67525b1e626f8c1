import { isInside } from '../../input/paths.js';
import type { SourcePosition } from '../../typescript/source-file.js';
import { cached } from '../../utils/cached.js';
import { addTo } from '../../utils/lists.js';
import type { ExportedMap } from '../analysis/code-index.js';
import {
  anyContains,
  positionId,
  resolversIn,
  schemaCoordinate,
  type Coordinate,
  type ResolverDefinition,
} from '../analysis/resolver-map.js';
import type { ResolverFile } from './files.js';
import type { ModuleLayout } from './layout.js';
import { cachedPerModel, type ResolverModel } from './model.js';
import { isUneditedStub } from './unedited-stubs.js';
import { wrappingFileOf } from './wrapping-file.js';

/** A definition, and the unit that serves it or would. */
export interface OwnedResolver {
  resolver: ResolverDefinition;
  module?: ModuleLayout;
}

/** An exported definition that no aggregator has yet. */
export interface Candidate extends OwnedResolver {
  module: ModuleLayout;
  source: ExportedMap;
  /** The other definitions of its field that it cannot be wired beside. With none, it is wired. */
  conflicts: ResolverDefinition[];
}

/**
 * Whether `resolvers` may import a file into an aggregator. Outside `resolvers/`, one that anything else uses, or that
 * makes the server, is wired in some way of the user's own.
 */
export function isWirable(model: ResolverModel, file: ResolverFile): boolean {
  const { path, module: unit, aggregatorLevel, exported } = file;
  if (!unit || aggregatorLevel || exported.length === 0 || wrappingFileOf(model, file)) return false;
  if (isInside(unit.resolversFolder, path)) return true;
  return (
    model.importersOf(path).every((importer) => model.aggregators.has(importer.path)) &&
    !model.project.code
      .importsOf(path)
      .some((imported) => model.aggregators.has(imported.path) || imported.names.includes('adapter'))
  );
}

/** Whether this is an untouched stub that no code of the user's builds on, and so gives way to real code. */
export function isReplaceableStub(model: ResolverModel, resolver: ResolverDefinition): boolean {
  const file = model.files.get(resolver.key.file.absolute);
  return isUneditedStub(resolver) && file !== undefined && !wrappingFileOf(model, file);
}

/** Whether two modules may each resolve a field, as the parts of a gateway do. */
export function arePartialResolvers(
  { project: { schema } }: ResolverModel,
  field: Coordinate,
  a?: ModuleLayout,
  b?: ModuleLayout,
): boolean {
  return a !== b && schema.mergesResults(field) && [a, b].every((unit) => declares(schema, field, unit));
}

function declares(
  schema: ResolverModel['project']['schema'],
  field: Coordinate,
  unit: ModuleLayout | undefined,
): boolean {
  return unit?.schemaModule !== undefined && schema.declares(field, unit.schemaModule);
}

/** What the aggregators hold, by field, whether or not each of them reaches the entry yet. */
export const wiredIn = cachedPerModel(({ aggregators, files, project: { layout, config } }) => {
  const wired = new Map<string, OwnedResolver[]>();
  const keysOf = cached<string, Set<SourcePosition>>(() => new Set());
  // Modules first: the root holds their definitions again, and must not be taken for their owner.
  const ofModule = (path: string): number => Number(files.get(path)!.module?.schemaModule !== undefined);
  for (const [path, map] of [...aggregators].sort(([a], [b]) => ofModule(b) - ofModule(a))) {
    for (const resolver of resolversIn(map)) {
      const keys = keysOf(schemaCoordinate(resolver));
      if (keys.has(resolver.key)) continue;
      keys.add(resolver.key);
      const owner = ofModule(path) ? files.get(path)!.module : layout.moduleOf(resolver.key.file.absolute);
      addTo(wired, schemaCoordinate(resolver), { resolver, module: config.federated ? owner : layout.root });
    }
  }
  return wired;
});

function offersIn(model: ResolverModel): Omit<Candidate, 'conflicts'>[] {
  const wiredFor = cached((subject: string) => (wiredIn(model).get(subject) ?? []).map(({ resolver }) => resolver));
  const isWired = (resolver: ResolverDefinition): boolean =>
    anyContains(wiredFor(schemaCoordinate(resolver)), resolver);
  return [...model.files.values()].flatMap((file) => {
    const offers = new Map<string, Omit<Candidate, 'conflicts'>>();
    // A file may export its raw map beside the guarded one. Its default export is the one that it stands for.
    const sources = file.exported.toSorted((a, b) => Number(b.name === 'default') - Number(a.name === 'default'));
    const defaults = new Set(sources[0]?.name === 'default' ? resolversIn(sources[0].map).map(schemaCoordinate) : []);
    for (const source of file.aggregatorLevel ? [] : sources) {
      for (const resolver of resolversIn(source.map)) {
        if (source.name !== 'default' && defaults.has(schemaCoordinate(resolver))) continue;
        const id = `${schemaCoordinate(resolver)} ${resolver.layers.map(positionId)}`;
        const isNeeded = model.project.schema.has(resolver) && !model.project.schema.isLeafType(resolver.type);
        if (isNeeded && !offers.has(id) && !isWired(resolver))
          offers.set(id, { resolver, source, module: file.module! });
      }
    }
    return offers.size > 0 && isWirable(model, file) ? [...offers.values()] : [];
  });
}

/**
 * Each definition that could be wired. It is, if its module runs nothing else for the field and has no other candidate,
 * and it would not run beside another module's as a copy.
 */
export const candidatesIn = cachedPerModel((model): Candidate[] => {
  const offers = offersIn(model);
  const byField = new Map<string, typeof offers>();
  for (const offer of offers) addTo(byField, schemaCoordinate(offer.resolver), offer);
  const owners = new Set(offers.filter(({ resolver, module: unit }) => declares(model.project.schema, resolver, unit)));

  return offers.map((offer) => {
    const { resolver, module: unit } = offer;
    const isReal = (other: OwnedResolver): boolean => other !== offer && !isReplaceableStub(model, other.resolver);
    const wired = (wiredIn(model).get(schemaCoordinate(resolver)) ?? []).filter(
      (other) => !arePartialResolvers(model, resolver, unit, other.module) && isReal(other),
    );
    const waiting = byField.get(schemaCoordinate(resolver))!.filter((other) => {
      const areOwners = owners.has(offer) && owners.has(other);
      return other.source !== offer.source && (other.module === unit || !areOwners) && isReal(other);
    });
    return { ...offer, conflicts: [...wired, ...waiting].map((other) => other.resolver) };
  });
});
