import { isInside } from '../../input/paths.js';
import type { Site } from '../../typescript/source-file.js';
import { cached } from '../../utils/cached.js';
import { addTo } from '../../utils/lists.js';
import type { ExportedMap } from '../analysis/code-index.js';
import { anyContains, idOf, resolversIn, subjectOf, type Coordinate, type Resolver } from '../analysis/resolver-map.js';
import type { ResolverFile } from './files.js';
import type { Unit } from './layout.js';
import { askedOnce, type Model } from './model.js';
import { isUntouched } from './unedited-stubs.js';
import { hostOf } from './wrapping-file.js';

/** A definition, and the unit that serves it or would. */
export interface Placed {
  resolver: Resolver;
  unit?: Unit;
}

/** An exported definition that no aggregator has yet. */
export interface Candidate extends Placed {
  unit: Unit;
  source: ExportedMap;
  /** The other definitions of its field that it cannot be wired beside. With none, it is wired. */
  rivals: Resolver[];
}

/**
 * Whether `resolvers` may import a file into an aggregator. Outside `resolvers/`, one that anything else uses, or that
 * makes the server, is wired in some way of the user's own.
 */
export function isWirable(model: Model, file: ResolverFile): boolean {
  const { path, unit, aggregates, exported } = file;
  if (!unit || aggregates || exported.length === 0 || hostOf(model, file)) return false;
  if (isInside(unit.resolversFolder, path)) return true;
  return (
    model.importersOf(path).every((importer) => model.aggregators.has(importer.path)) &&
    !model.project.code
      .importsOf(path)
      .some((imported) => model.aggregators.has(imported.path) || imported.names.includes('adapter'))
  );
}

/** Whether this is an untouched stub that no code of the user's builds on, and so gives way to real code. */
export function givesWay(model: Model, resolver: Resolver): boolean {
  const file = model.files.get(resolver.key.file.absolute);
  return isUntouched(resolver) && file !== undefined && !hostOf(model, file);
}

/** Whether two modules may each resolve a field, as the parts of a gateway do. */
export function areParts({ project: { schema } }: Model, field: Coordinate, a?: Unit, b?: Unit): boolean {
  return a !== b && schema.mergesResults(field) && [a, b].every((unit) => declares(schema, field, unit));
}

function declares(schema: Model['project']['schema'], field: Coordinate, unit: Unit | undefined): boolean {
  return unit?.module !== undefined && schema.declares(field, unit.module);
}

/** What the aggregators hold, by field, whether or not each of them reaches the entry yet. */
export const wiredIn = askedOnce(({ aggregators, files, project: { layout, config } }) => {
  const wired = new Map<string, Placed[]>();
  const keysOf = cached<string, Set<Site>>(() => new Set());
  // Modules first: the root holds their definitions again, and must not be taken for their owner.
  const ofModule = (path: string): number => Number(files.get(path)!.unit?.module !== undefined);
  for (const [path, map] of [...aggregators].sort(([a], [b]) => ofModule(b) - ofModule(a))) {
    for (const resolver of resolversIn(map)) {
      const keys = keysOf(subjectOf(resolver));
      if (keys.has(resolver.key)) continue;
      keys.add(resolver.key);
      const owner = ofModule(path) ? files.get(path)!.unit : layout.unitOf(resolver.key.file.absolute);
      addTo(wired, subjectOf(resolver), { resolver, unit: config.federated ? owner : layout.root });
    }
  }
  return wired;
});

function offersIn(model: Model): Omit<Candidate, 'rivals'>[] {
  const wiredFor = cached((subject: string) => (wiredIn(model).get(subject) ?? []).map(({ resolver }) => resolver));
  const isWired = (resolver: Resolver): boolean => anyContains(wiredFor(subjectOf(resolver)), resolver);
  return [...model.files.values()].flatMap((file) => {
    const offers = new Map<string, Omit<Candidate, 'rivals'>>();
    // A file may export its raw map beside the guarded one. Its default export is the one that it stands for.
    const sources = file.exported.toSorted((a, b) => Number(b.name === 'default') - Number(a.name === 'default'));
    const defaults = new Set(sources[0]?.name === 'default' ? resolversIn(sources[0].map).map(subjectOf) : []);
    for (const source of file.aggregates ? [] : sources) {
      for (const resolver of resolversIn(source.map)) {
        if (source.name !== 'default' && defaults.has(subjectOf(resolver))) continue;
        const id = `${subjectOf(resolver)} ${resolver.parts.map(idOf)}`;
        const isNeeded = model.project.schema.has(resolver) && !model.project.schema.isLeafType(resolver.type);
        if (isNeeded && !offers.has(id) && !isWired(resolver)) offers.set(id, { resolver, source, unit: file.unit! });
      }
    }
    return offers.size > 0 && isWirable(model, file) ? [...offers.values()] : [];
  });
}

/**
 * Each definition that could be wired. It is, if its module runs nothing else for the field and has no other candidate,
 * and it would not run beside another module's as a copy.
 */
export const candidatesIn = askedOnce((model): Candidate[] => {
  const offers = offersIn(model);
  const byField = new Map<string, typeof offers>();
  for (const offer of offers) addTo(byField, subjectOf(offer.resolver), offer);
  const owners = new Set(offers.filter(({ resolver, unit }) => declares(model.project.schema, resolver, unit)));

  return offers.map((offer) => {
    const { resolver, unit } = offer;
    const isReal = (other: Placed): boolean => other !== offer && !givesWay(model, other.resolver);
    const wired = (wiredIn(model).get(subjectOf(resolver)) ?? []).filter(
      (other) => !areParts(model, resolver, unit, other.unit) && isReal(other),
    );
    const waiting = byField.get(subjectOf(resolver))!.filter((other) => {
      const areOwners = owners.has(offer) && owners.has(other);
      return other.source !== offer.source && (other.unit === unit || !areOwners) && isReal(other);
    });
    return { ...offer, rivals: [...wired, ...waiting].map((other) => other.resolver) };
  });
});
