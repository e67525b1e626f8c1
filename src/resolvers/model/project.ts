import { outputPaths, type Config } from '../../config/config.js';
import { createFileSystem } from '../../input/file-system.js';
import { dirname } from '../../input/portable-path.js';
import type { Supergraph } from '../../merger/supergraph.js';
import { createImportHost } from '../../typescript/imports/import-host.js';
import { createBuildCache, type BuildCache } from '../../utils/build-cache.js';
import { CodeIndex } from '../analysis/code-index.js';
import { createCanonicalPath } from '../analysis/linked-modules.js';
import { projectLayoutOf, type ProjectLayout } from './layout.js';
import { createSchemaFacts, type SchemaFacts } from './schema-facts.js';

/** The inputs of a `ResolverModel`. Only `code` is mutable: it holds the edits that are planned so far. */
export interface Project {
  config: Config;
  schema: SchemaFacts;
  code: CodeIndex;
  layout: ProjectLayout;
}

export function openProject(config: Config, supergraph: Supergraph, cache: BuildCache = createBuildCache()): Project {
  const folders = config.modules.map(({ models }) => dirname(models));
  const disk = { ...createFileSystem(cache), ...createImportHost(config.root, folders) };
  const schema = createSchemaFacts(supergraph, config.strict === 'supergraph');
  const code = new CodeIndex(config.root, outputPaths(config), disk, createCanonicalPath(config, disk), cache);
  return { config, schema, code, layout: projectLayoutOf(code, config, schema) };
}
