import { isTestFile } from '../analysis/find-sources.js';
import {
  allResolvers,
  dynamicCodeForType,
  includesResolver,
  isOrWraps,
  positionId,
  toResolverMap,
  type StaticResolverMap,
} from '../analysis/resolver-map.js';
import { mergeIfList, resolversGivenToServers, TAKES_RESOLVERS } from '../analysis/server-options.js';
import type { Project } from './project.js';

/** A resolver map that may be the one that the server runs. */
export interface EntryCandidate {
  path: string;
  /** `main` is the export that `--load` can import. `server` is the `resolvers` option of a server library. */
  kind: 'main' | 'export' | 'server';
  map: StaticResolverMap;
}

const rootTypes = ({ schema }: Project): string[] =>
  [...schema.supergraph.roots.values()].map(({ name }) => name.value);

function mapsIn(project: Project, path: string): EntryCandidate[] {
  const { code, schema } = project;
  const { scope, exports } = code.load(path);
  const main = code.mainExport(path);
  const exported = exports.properties.get(main.name)?.value();
  const mainMap = exported?.kind === 'array' ? toResolverMap(mergeIfList(exported)) : main.map;
  const others = code.exportedMaps(path, schema.takesResolvers).filter(({ name }) => name !== main.name);
  return [
    { path, kind: 'main', map: mainMap },
    ...resolversGivenToServers(scope).map((value): EntryCandidate => ({
      path,
      kind: 'server',
      map: toResolverMap(value),
    })),
    ...others.map(({ map }): EntryCandidate => ({ path, kind: 'export', map })),
  ];
}

/**
 * True if a map resolves a root field, or if it is clearly meant as resolvers and may resolve one. Other objects have a
 * `Query` key too, such as a client's cache policies or the argument of `shield(…)`.
 */
function mayBeEntry(project: Project, { path, kind, map }: EntryCandidate): boolean {
  const { code, schema } = project;
  const roots = rootTypes(project);
  if (allResolvers(map).some((each) => roots.includes(each.type) && !each.isUncertain && schema.has(each))) return true;
  const isNamedResolvers = (): boolean =>
    code.load(path).exports.properties.has('resolvers') || code.text(path).includes('export default mergeResolvers(');
  const mayHaveRoot = map.dynamicAt.length > 0 || roots.some((type) => map.types.has(type));
  return mayHaveRoot && (kind === 'server' || (kind === 'main' && isNamedResolvers()));
}

/**
 * Returns the entry's resolvers: its main export or, if that has no type of the schema, another map in the file.
 * @param kind the kind of map to take, if a search has already chosen one
 */
export function readEntry(project: Project, path: string, kind?: EntryCandidate['kind']): StaticResolverMap {
  const [main, ...others] = mapsIn(project, path);
  if (kind ? kind === 'main' : [...main.map.types.keys()].some(project.schema.hasType)) return main.map;
  return (chooseEntry(others.filter((each) => mayBeEntry(project, each))) ?? main).map;
}

/** Finds every resolver map with a root type in `sources`. */
export function findEntryCandidates(project: Project, sources: readonly string[]): EntryCandidate[] {
  const { code, config } = project;
  const mayHaveMap = new RegExp(`[rR]esolvers|\\b(${rootTypes(project).join('|')})\\b|${TAKES_RESOLVERS.source}`);
  return sources
    .filter((path) => !isTestFile(config, path) && mayHaveMap.test(code.text(path)))
    .flatMap((path) => mapsIn(project, path))
    .filter((candidate) => mayBeEntry(project, candidate));
}

/** True if everything in `inner` is in `outer` too, or may be, through dynamic code. */
function includesMap(outer: StaticResolverMap, inner: StaticResolverMap): boolean {
  const dynamic = new Set(outer.dynamicAt.map(positionId));
  return (
    inner.dynamicAt.every((position) => dynamic.has(positionId(position))) &&
    allResolvers(inner).every(
      (resolver) =>
        includesResolver(outer, resolver) ||
        dynamicCodeForType(outer, resolver.type).length > 0 ||
        outer.replaced.some((replaced) => isOrWraps(replaced.resolver, resolver)),
    )
  );
}

/**
 * Chooses the map that includes all the others. If any map is given to a server, only those count, because a map that
 * the server leaves out is a mistake to report. Returns undefined if no map stands out.
 */
export function chooseEntry(candidates: readonly EntryCandidate[]): EntryCandidate | undefined {
  const servers = candidates.filter(({ kind }) => kind === 'server');
  const contenders = servers.length > 0 ? servers : candidates;
  const largest = contenders
    .filter(({ map }) => contenders.every((other) => includesMap(map, other.map)))
    .sort((a, b) => allResolvers(b.map).length - allResolvers(a.map).length)
    .at(0);
  if (!largest) return undefined;
  // Prefer a file that exports the same map, because `--load` can import it without starting the server.
  const isSame = ({ map }: EntryCandidate): boolean =>
    allResolvers(map).length === allResolvers(largest.map).length &&
    includesMap(map, largest.map) &&
    includesMap(largest.map, map);
  return candidates.find((each) => each.kind === 'main' && isSame(each)) ?? largest;
}
