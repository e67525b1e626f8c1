import { outputPaths } from '../../config/config.js';
import { findSources, isCompiled } from '../../resolvers/analysis/find-sources.js';
import { possibleEntries } from '../../resolvers/model/entry.js';
import { chooseEntry, findEntryCandidates, readEntry } from '../../resolvers/model/find-entry.js';
import { readGuards, type GuardModel } from '../../resolvers/model/guards.js';
import { buildModel, type ResolverModel } from '../../resolvers/model/model.js';
import { openProject } from '../../resolvers/model/project.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { CompiledSchema } from '../build/build.js';

/** The user's code, either before or after the rename. */
export interface ProjectCode {
  model: ResolverModel;
  guards?: GuardModel;
  /** Every source file that a rename may edit, including tests. */
  paths: string[];
}

export function readCode({ config, supergraph }: CompiledSchema, cache: BuildCache): ProjectCode {
  const project = openProject(config, supergraph, cache);
  const { code } = project;
  const { disk } = code;
  const sources = findSources(config, { disk }).files;
  const known = possibleEntries(project, undefined).find(
    (path) => code.exists(path) && !isCompiled(config.root, path, disk),
  );
  const found = known ? undefined : chooseEntry(findEntryCandidates(project, sources));
  const entry = known ?? found?.path;
  const model = buildModel(project, entry, sources, () => readEntry(project, entry!, found?.kind));
  const guards = readGuards(model, true);
  const outputs = outputPaths(config);
  // The server may import a file that the search skips, such as one that `ignore` matches.
  const loaded = [...model.reached, ...(guards?.startup.loaded ?? [])].filter(
    (path) => !outputs.has(path) && !path.includes('/node_modules/') && code.exists(path),
  );
  const paths = new Set([...findSources(config, { disk, withTests: true }).files, ...loaded]);
  return { model, guards, paths: [...paths].sort() };
}
