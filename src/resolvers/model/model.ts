import { cachedWeakly } from '../../utils/cached.js';
import { addTo } from '../../utils/lists.js';
import type { ResolvedImport } from '../analysis/code-index.js';
import {
  emptyMap,
  resolversOf,
  type Coordinate,
  type ResolverDefinition,
  type ResolverMap,
} from '../analysis/resolver-map.js';
import { mayHoldResolvers, mentionsResolvers, readResolverFile, type ResolverFile } from './files.js';
import type { Project } from './project.js';

/** The user's resolver code at one moment. `resolvers` and `inspect` know of code only what this holds. */
export interface ResolverModel {
  project: Project;
  /** The file that the server imports, if there is one. */
  entry?: string;
  /** For each field, the definitions that run, in order, with the wrappers around each. */
  served: ResolverMap;
  /** Every file with resolver code, whether or not it runs. */
  files: ReadonlyMap<string, ResolverFile>;
  /** What each aggregator would serve by itself. */
  aggregators: ReadonlyMap<string, ResolverMap>;
  /** The files that the entry takes a value from. */
  reached: ReadonlySet<string>;
  /** The files that import this one, and what they take from it. Ask before the code changes. */
  importersOf(path: string): ResolvedImport[];
}

/** @param sources the files to search for resolvers, beside those that the entry reaches */
export function buildModel(project: Project, entry: string | undefined, sources: Iterable<string>): ResolverModel {
  const { code } = project;
  code.clearValues();
  const served = entry ? code.mainExport(entry).map : emptyMap();
  const reached = new Set(code.loaded());
  const paths = [...new Set([...sources, ...reached, ...code.changes.keys()])]
    .filter((path) => code.changes.get(path) !== null)
    .sort();
  const files = paths
    .filter((path) => path === entry || mayHoldResolvers(project, path))
    .map((path) => readResolverFile(project, path, path === entry));

  // Most runs find all code wired, and never ask.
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

  return {
    project,
    entry,
    served,
    files: new Map(files.map((file) => [file.path, file])),
    aggregators: new Map(
      files.filter((file) => file.aggregatorLevel).map(({ path }) => [path, code.mainExport(path).map]),
    ),
    reached,
    importersOf,
  };
}

/** Makes a question about a model be worked out once, however many checks ask it. */
export function cachedPerModel<Answer>(question: (model: ResolverModel) => Answer): (model: ResolverModel) => Answer {
  return cachedWeakly(question);
}

/** What runs for a field: its own definitions, or else those that stand in, such as an interface's. */
export function runningFor({ served, project }: ResolverModel, field: Coordinate): ResolverDefinition[] {
  const own = resolversOf(served, field);
  return own.length > 0 ? own : project.schema.fallbacksFor(field, (other) => resolversOf(served, other));
}

/** The maps that a file gives to whoever imports it. */
export function mapsOf({ aggregators }: ResolverModel, { path, exported }: ResolverFile): ResolverMap[] {
  return aggregators.has(path) ? [aggregators.get(path)!] : exported.map(({ map }) => map);
}
