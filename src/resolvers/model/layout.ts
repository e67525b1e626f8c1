import { dirname, extname, join } from 'node:path';
import type { Config } from '../../config/config.js';
import type { MergedModule } from '../../merger/supergraph.js';
import { CODE_EXTENSIONS } from '../../typescript/source-file.js';
import { parseAggregator } from '../analysis/aggregator-syntax.js';
import type { CodeIndex } from '../analysis/code-index.js';
import type { SchemaFacts } from './schema-facts.js';

/** The code beside one models file. A path is that of the existing file, or else the `.ts` one to create. */
export interface ModuleLayout {
  /** With federation the root has none. */
  schemaModule?: MergedModule;
  models: string;
  folder: string;
  axolotl: string;
  /** `resolvers.ts`: the root's merge of modules, or a file of the user's own. */
  topLevelFile: string;
  resolversFolder: string;
  /** `resolvers/resolvers.ts`, or the `resolvers/index.ts` that does its job. */
  aggregator: string;
}

export interface ProjectLayout {
  root: ModuleLayout;
  /** The modules, and the root. Without federation they are one. */
  modules: ModuleLayout[];
  /** The unit whose folder is the nearest above a file. Of the root's, with federation, just its resolvers count. */
  moduleOf(path: string): ModuleLayout | undefined;
}

export function codeFileAt(code: CodeIndex, folder: string, name: string): string {
  const paths = CODE_EXTENSIONS.map((extension) => join(folder, name + extension));
  return paths.find((path) => code.exists(path)) ?? paths[0];
}

/** The file that a setting means, with or without its extension. If there is none, the one to create. */
export function codeFileNamed(code: CodeIndex, path: string): string {
  if (code.exists(path)) return path;
  const hasExtension = CODE_EXTENSIONS.includes(extname(path));
  const bare = hasExtension ? path.slice(0, -extname(path).length) : path;
  const found = [codeFileAt(code, dirname(bare), bare.slice(dirname(bare).length)), codeFileAt(code, path, 'index')];
  return found.find((candidate) => code.exists(candidate)) ?? (hasExtension ? path : found[0]);
}

function unitAt(code: CodeIndex, schema: SchemaFacts, models: string, module?: MergedModule): ModuleLayout {
  const folder = dirname(models);
  const resolversFolder = join(folder, 'resolvers');
  const usual = codeFileAt(code, resolversFolder, 'resolvers');

  function indexInItsPlace(): string | undefined {
    const path = codeFileAt(code, resolversFolder, 'index');
    if (!code.exists(path)) return undefined;
    const { types, dynamicAt, failures } = code.mainExport(path).map;
    const mayBeMap = [...types.keys()].some(schema.takesResolvers) || dynamicAt.length > 0 || failures.length > 0;
    return mayBeMap || parseAggregator(code.file(path)) ? path : undefined;
  }

  return {
    schemaModule: module,
    models,
    folder,
    axolotl: codeFileAt(code, folder, 'axolotl'),
    topLevelFile: codeFileAt(code, folder, 'resolvers'),
    resolversFolder,
    aggregator: code.exists(usual) ? usual : (indexInItsPlace() ?? usual),
  };
}

export function layoutOf(code: CodeIndex, config: Config, schema: SchemaFacts): ProjectLayout {
  const modules = schema.supergraph.modules.map((module) => unitAt(code, schema, module.models, module));
  const root = config.federated ? unitAt(code, schema, config.models) : modules[0];
  const named = config.resolvers && codeFileNamed(code, config.resolvers.path);
  if (named && dirname(named) === root.resolversFolder && !code.exists(root.aggregator)) root.aggregator = named;

  const byFolder = new Map(modules.map((unit) => [unit.folder, unit]));
  if (config.federated) byFolder.set(root.resolversFolder, root);

  function moduleOf(path: string): ModuleLayout | undefined {
    if (path === root.topLevelFile) return root;
    for (let folder = dirname(path); ; folder = dirname(folder)) {
      if (byFolder.has(folder) || dirname(folder) === folder) return byFolder.get(folder);
    }
  }

  return { root, modules: config.federated ? [...modules, root] : modules, moduleOf };
}
