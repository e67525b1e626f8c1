import { outputPaths, type Config } from '../../config/config.js';
import { createFileSystem, type FileSystem } from '../../input/file-system.js';
import { dirname } from '../../input/portable-path.js';
import type { Supergraph } from '../../merger/supergraph.js';
import { createImportHost, type ImportHost } from '../../typescript/imports/import-host.js';
import { createBuildCache, type BuildCache } from '../../utils/build-cache.js';
import { CodeIndex } from '../analysis/code-index.js';
import { createCanonicalPath } from '../analysis/linked-modules.js';
import { projectLayoutOf, type ProjectLayout } from './layout.js';
import { createSchemaFacts, type SchemaFacts } from './schema-facts.js';
import { createSchemaQueries, type SchemaQueries } from './schema-queries.js';

/** The inputs of a `ResolverModel`. Only `code` is mutable: it holds the edits that are planned so far. */
export interface Project {
  config: Config;
  schema: SchemaFacts;
  code: CodeIndex;
  layout: ProjectLayout;
}

/** Every query that a `Project` makes of the file system and the schema. */
export interface ProjectHost extends FileSystem, SchemaQueries, ImportHost {}

export function createProjectHost(config: Config, supergraph: Supergraph, cache: BuildCache): ProjectHost {
  const folders = config.modules.map(({ models }) => dirname(models));
  return {
    ...createFileSystem(cache),
    ...createSchemaQueries(supergraph),
    ...createImportHost(config.root, folders),
  };
}

export function openProject(
  config: Config,
  supergraph: Supergraph,
  cache: BuildCache = createBuildCache(),
  host: ProjectHost = createProjectHost(config, supergraph, cache),
): Project {
  const schema = createSchemaFacts(supergraph, host, config.strict === 'supergraph');
  const code = new CodeIndex(config.root, outputPaths(config), host, createCanonicalPath(config, host), cache);
  return { config, schema, code, layout: projectLayoutOf(code, config, schema) };
}
