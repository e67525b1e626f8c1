import { cachedWeakly } from '../../utils/cached.js';
import { addTo } from '../../utils/lists.js';
import type { ResolvedImport } from '../analysis/code-index.js';
import {
  emptyMap,
  fieldResolvers,
  type Coordinate,
  type ResolverDefinition,
  type StaticResolverMap,
} from '../analysis/resolver-map.js';
import type { Project } from './project.js';
import { mayHoldResolvers, mentionsResolvers, readResolverFile, type ResolverFile } from './resolver-files.js';
import { createTestOnlyCheck } from './test-only-files.js';

/** A snapshot of the user's resolver code. The `resolvers` and `inspect` commands both work from it. */
export interface ResolverModel {
  project: Project;
  /** The file from which the server imports its resolvers, if there is one. */
  entry?: string;
  /** The entry's resolver map: for each field, the definitions that run, in order, with their wrappers. */
  served: StaticResolverMap;
  /** The files that were searched for resolvers and guards. */
  sources: readonly string[];
  /** Extra files that may create the server. Used when `sources` covers only a part of the project. */
  serverSources: readonly string[];
  /** Every file with resolver code, by absolute path, whether or not that code runs. */
  files: ReadonlyMap<string, ResolverFile>;
  /** The resolver map that each aggregator file exports, by absolute path. */
  aggregators: ReadonlyMap<string, StaticResolverMap>;
  /** The paths of the files whose values the entry uses, directly or indirectly. */
  reached: ReadonlySet<string>;
  /** Returns the files that import `path`, with the names they import. Call it before any edit to the code. */
  importersOf(path: string): ResolvedImport[];
}

/**
 * Reads the resolver code in `sources` and in every file that the entry reaches.
 * @param readEntry returns the entry's resolvers. The default reads its main export
 */
export function buildModel(
  project: Project,
  entry: string | undefined,
  sources: Iterable<string>,
  readEntry?: () => StaticResolverMap,
): ResolverModel {
  const { code } = project;
  const { map: served, reached } = entry
    ? code.evaluateEntry(entry, readEntry)
    : { map: emptyMap(), reached: new Set<string>() };
  const isNotDeleted = (path: string): boolean => code.changes.get(path) !== null;
  const paths = [...new Set([...sources, ...reached, ...code.changes.keys()])].filter(isNotDeleted).sort();
  const isTestOnly = createTestOnlyCheck(project, paths);
  const files = paths
    .filter((path) => path === entry || (mayHoldResolvers(project, path) && (reached.has(path) || !isTestOnly(path))))
    .map((path) => readResolverFile(project, path, path === entry));

  // Built lazily, because most runs find all code wired and never need it.
  let importers: Map<string, ResolvedImport[]> | undefined;
  function importersOf(imported: string): ResolvedImport[] {
    if (!importers) {
      importers = new Map();
      for (const path of paths.filter((each) => reached.has(each) || mentionsResolvers(project, each))) {
        for (const { path: target, names } of code.importsOf(path)) addTo(importers, target, { path, names });
      }
    }
    return importers.get(imported) ?? [];
  }

  const filesByPath = new Map(files.map((file) => [file.path, file]));
  const aggregatorFiles = files.filter((file) => file.aggregatorLevel);
  const aggregators = new Map(aggregatorFiles.map(({ path }) => [path, code.mainExport(path).map]));
  return {
    project,
    entry,
    served,
    sources: paths,
    serverSources: [],
    files: filesByPath,
    aggregators,
    reached,
    importersOf,
  };
}

/** Memoizes a function of a model, so that all checks share one computation. */
export function cachedPerModel<Result>(compute: (model: ResolverModel) => Result): (model: ResolverModel) => Result {
  return cachedWeakly(compute);
}

/** Returns the definitions that run for a field: its own, or else its fallbacks, such as an interface's resolver. */
export function runningResolvers({ served, project }: ResolverModel, field: Coordinate): ResolverDefinition[] {
  const own = fieldResolvers(served, field);
  return own.length > 0 ? own : project.schema.fallbacksFor(field, (other) => fieldResolvers(served, other));
}

export function exportedMapsOf({ aggregators }: ResolverModel, { path, exported }: ResolverFile): StaticResolverMap[] {
  return aggregators.has(path) ? [aggregators.get(path)!] : exported.map(({ map }) => map);
}

/** True if a syntax error hides some of the entry's resolvers. */
export function hasSyntaxError({ served }: ResolverModel): boolean {
  return served.failures.some(({ cause }) => cause === 'syntax');
}
