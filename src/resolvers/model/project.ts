import { dirname } from 'node:path';
import { outputsOf, type Config } from '../../config/config.js';
import { createFileSystem, type FileSystem } from '../../input/file-system.js';
import type { Supergraph } from '../../merger/supergraph.js';
import { createAliasCandidates, type AliasCandidates } from '../../typescript/imports/alias-candidates.js';
import { createBuildCache, type BuildCache } from '../../utils/build-cache.js';
import { CodeIndex } from '../analysis/code-index.js';
import { layoutOf, type ProjectLayout } from './layout.js';
import { factsOf, type SchemaFacts } from './schema-facts.js';
import { createSchemaQueries, type SchemaQueries } from './schema-queries.js';

/** What a model is made from. Only `code` changes, as edits are planned. */
export interface Project {
  config: Config;
  schema: SchemaFacts;
  code: CodeIndex;
  layout: ProjectLayout;
}

/** All that a project asks of the disk and the schema. */
export interface ProjectHost extends FileSystem, SchemaQueries {
  aliasCandidates: AliasCandidates;
}

export function createProjectHost(config: Config, supergraph: Supergraph, cache: BuildCache): ProjectHost {
  const folders = config.modules.map(({ models }) => dirname(models));
  // A project with only relative imports never asks.
  let candidates: AliasCandidates | undefined;
  return {
    ...createFileSystem(cache),
    ...createSchemaQueries(supergraph),
    aliasCandidates: (from, specifier) => (candidates ??= createAliasCandidates(config.root, folders))(from, specifier),
  };
}

export function openProject(
  config: Config,
  supergraph: Supergraph,
  cache: BuildCache = createBuildCache(),
  around: ProjectHost = createProjectHost(config, supergraph, cache),
): Project {
  const schema = factsOf(supergraph, around, config.strict === 'supergraph');
  const code = new CodeIndex(config.root, outputsOf(config), around, around.aliasCandidates, cache);
  return { config, schema, code, layout: layoutOf(code, config, schema) };
}
