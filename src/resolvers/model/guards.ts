// Compares the guards that the project has with the guards that the server runs.
import { isInside } from '../../input/paths.js';
import type { ExportedMap } from '../analysis/code-index.js';
import { isTestFile } from '../analysis/find-sources.js';
import { guardChainOf, guardId, guardsIn, type Guard, type GuardChain } from '../analysis/guard-chain.js';
import { mayCall } from '../analysis/referenced-functions.js';
import {
  fieldResolvers,
  positionId,
  schemaCoordinate,
  type Coordinate,
  type ResolverDefinition,
  type StaticResolverMap,
} from '../analysis/resolver-map.js';
import { simulateStartup, type Startup } from '../analysis/startup.js';
import { findDynamicCode } from './dynamic-code.js';
import { cachedPerModel, type ResolverModel } from './model.js';
import {
  definitionsByField,
  findBarrels,
  findMiddleware,
  findWrappers,
  functionIdsOf,
  type CoveredField,
  type ProjectGuard,
} from './project-guards.js';
import { wrapsAggregator } from './wrapping-file.js';

/** A definition that the server runs, with the guards around it. */
export interface GuardedResolver extends GuardChain {
  resolver: ResolverDefinition;
}

/** What one server runs for a field. */
export interface ServedField {
  map: StaticResolverMap;
  resolvers: GuardedResolver[];
}

/** A guard that does not run for one of the fields that it covers. */
export interface SkippedGuard {
  guard: ProjectGuard;
  field: CoveredField;
  /** The definitions that run without the guard. Empty if the field has no resolver. */
  unguarded: ResolverDefinition[];
  /** For each of those definitions, the position ID of the function that it ends up calling. */
  innermostIds: string[];
  /** True if those definitions run a second time, inside the guard. */
  alsoRunsGuarded: boolean;
  /** True if the server imports the guard's file. */
  isLoaded: boolean;
}

export interface GuardModel {
  guards: ProjectGuard[];
  skipped: SkippedGuard[];
  barrels: ExportedMap[];
  startup: Startup;
  /** Returns what each call of `adapter` serves for a field. If no call is known to serve it, uses the entry's map. */
  serving(field: Coordinate): ServedField[];
}

/** Returns the definitions that run without `guard`, or undefined if the guard protects the field. */
function findUnguarded(
  guard: ProjectGuard,
  field: CoveredField,
  served: GuardedResolver[],
): GuardedResolver[] | undefined {
  // Each implementer of an interface may get the interface's middleware from a call of its own.
  const isTheGuard = (other: Guard): boolean =>
    guardId(other) === guardId(guard) ||
    (field.inheritedFrom !== undefined && guard.names.every((name) => other.names.includes(name)));
  const guarded = served.filter((chain) => guardsIn(chain).some(isTheGuard));
  if (guarded.length === 0) return served;
  // One guarded partial resolver protects the whole field, because the field fails if the guard throws. The exception
  // is a resolver that runs inside the guard and a second time outside it.
  const inside = new Set(guarded.flatMap(({ functions }) => functions));
  const copies = served.filter((chain) => !guarded.includes(chain) && inside.has(chain.functions[0]));
  return copies.length > 0 ? copies : undefined;
}

/** True for `me: guard(raw.Query.me)` if the aggregator `raw` has no such resolver. Nothing runs that needs a guard. */
const wrapsNothing = (model: ResolverModel, chain: GuardedResolver): boolean =>
  wrapsAggregator(model, chain.resolver) && !chain.steps.some(({ kind }) => kind === 'wrapper');

function findSkipped(
  model: ResolverModel,
  { guards, startup, serving }: Omit<GuardModel, 'skipped' | 'barrels'>,
): SkippedGuard[] {
  return guards.flatMap((guard) => {
    const isLoaded = startup.loaded.has(guard.position.file.absolute);
    if (isLoaded && guard.isUncertain) return [];
    return guard.fields.flatMap((field) => {
      if (!model.project.schema.has(field)) return [];
      const servers = serving(field);
      const mayRunDynamically = ({ map, resolvers }: ServedField): boolean =>
        resolvers.length > 0
          ? resolvers.some(({ functions }) => functions.length === 0)
          : !!findDynamicCode(model, field, map);
      if (isLoaded && servers.some(mayRunDynamically)) return [];
      const results = servers.map(({ resolvers }) => findUnguarded(guard, field, resolvers));
      if (results.includes(undefined)) return [];
      const bypassing = results[0]!.filter((chain) => !isLoaded || !wrapsNothing(model, chain));
      const unguarded = bypassing.map(({ resolver }) => resolver);
      const innermostIds = bypassing.map(({ functions, resolver }) => functions.at(-1) ?? positionId(resolver.code));
      const alsoRunsGuarded = results[0]!.length < servers[0].resolvers.length;
      return { guard, field, unguarded, innermostIds, alsoRunsGuarded, isLoaded };
    });
  });
}

/**
 * Reads the project's guards. Returns undefined early if a quick check finds none that could be bypassed.
 * @param always also read a project without such guards
 */
export function readGuards(model: ResolverModel, always = false): GuardModel | undefined {
  const { project, entry } = model;
  const { code, config, schema, layout } = project;
  if (!entry) return undefined;
  const sources = model.sources.filter((path) => model.reached.has(path) || !isTestFile(config, path));
  const barrels = findBarrels({ ...model, sources });
  const definitions = definitionsByField(model, barrels);
  const wrappers = findWrappers(definitions);
  // Every `axolotl.ts` names `applyMiddleware` in its exports, which is not a use.
  const hasMiddleware = (path: string): boolean =>
    /applyMiddleware\b(?!\s*[,}][^;]*=\s*Axolotl\()/.test(code.text(path));
  if (!always && wrappers.length === 0 && !sources.some(hasMiddleware)) {
    if (barrels.length > 0) code.clearValues();
    return undefined;
  }

  // A resolver file may import the server's file, as for a PubSub, but no server starts there.
  const mayStartServer = (path: string): boolean => {
    const module = layout.moduleOf(path);
    return path === entry || (!(module && isInside(module.resolversFolder, path)) && !isTestFile(config, path));
  };
  const startup = simulateStartup(
    code,
    entry,
    [...new Set([...sources, ...model.serverSources])].filter(mayStartServer),
  );
  // Read the guard chains first. The code below loads files that never run, and their middleware changes these maps.
  const chains = new Map<ResolverDefinition, GuardedResolver>();
  const maps = startup.adapterCalls.map(({ resolvers }) => resolvers);
  for (const { fields } of [...maps, startup.entry].flatMap(({ types }) => [...types.values()])) {
    for (const resolver of [...fields.values()].flat()) {
      const ids = functionIdsOf(definitions.get(schemaCoordinate(resolver)));
      chains.set(resolver, { ...guardChainOf(resolver.value, ids), resolver });
    }
  }
  const middleware = findMiddleware(project, [...new Set([...sources, ...startup.loaded])].filter(hasMiddleware));
  code.clearValues();

  function servedBy(map: StaticResolverMap, field: Coordinate): ServedField {
    const own = fieldResolvers(map, field);
    const resolvers = own.length > 0 ? own : schema.fallbacksFor(field, (other) => fieldResolvers(map, other));
    return { map, resolvers: resolvers.map((resolver) => chains.get(resolver)!) };
  }
  function serving(field: Coordinate): ServedField[] {
    const servers = maps.map((map) => servedBy(map, field)).filter(({ resolvers }) => resolvers.length > 0);
    return servers.length > 0 ? servers : [servedBy(startup.entry, field)];
  }

  // In a server file, `export default createServer(resolvers)` looks like a wrapper but is the server.
  const isInServer = ({ position }: ProjectGuard): boolean => startup.serverFiles.has(position.file.absolute);
  const guards = [...middleware, ...wrappers.filter((guard) => !isInServer(guard))];
  return { guards, barrels, startup, serving, skipped: findSkipped(model, { guards, startup, serving }) };
}

/** Call it before any edit to the code, because it reads the files again. */
export const guardsOf = cachedPerModel((model) => readGuards(model));

/** Returns a definition that runs without the guard which the file at `path` puts around `resolver`, if there is one. */
export function findBypassing(
  model: ResolverModel,
  path: string,
  resolver: ResolverDefinition,
): ResolverDefinition | undefined {
  const isOfResolver = ({ guard, field }: SkippedGuard): boolean =>
    guard.position.file.absolute === path && schemaCoordinate(field) === schemaCoordinate(resolver);
  const skipped = guardsOf(model)?.skipped.filter((each) => !each.isLoaded && isOfResolver(each)) ?? [];
  return skipped.flatMap(({ unguarded }) => unguarded).find((other) => mayCall(resolver, other));
}
