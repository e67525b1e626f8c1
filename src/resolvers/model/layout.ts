import type { Config } from '../../config/config.js';
import { CODE_EXTENSIONS } from '../../input/file-kinds.js';
import { dirname, extname, join } from '../../input/portable-path.js';
import type { MergedModule } from '../../merger/supergraph.js';
import { parseAggregator } from '../analysis/aggregator-syntax.js';
import type { CodeIndex } from '../analysis/code-index.js';
import type { SchemaFacts } from './schema-facts.js';

/** The paths of the code beside one models file. For a file that is missing, the path is the `.ts` file to create. */
export interface ModuleLayout {
  /** The module's schema. Undefined for the root of a federated project. */
  schemaModule?: MergedModule;
  models: string;
  folder: string;
  axolotl: string;
  /** `resolvers.ts` beside the models. It is the root's merge of all modules, or a file that the user wrote. */
  topLevelFile: string;
  resolversFolder: string;
  /** `resolvers/resolvers.ts`, or `resolvers/index.ts` if that file acts as the aggregator. */
  aggregator: string;
}

export interface ProjectLayout {
  root: ModuleLayout;
  /** Every module, then the root. Without federation the only module is the root. */
  modules: ModuleLayout[];
  /** Finds the module whose folder is nearest above a file. A federated root owns only its resolver files. */
  moduleOf(path: string): ModuleLayout | undefined;
}

export function findCodeFile(code: CodeIndex, folder: string, name: string): string {
  const stem = join(folder, name);
  const paths = CODE_EXTENSIONS.map((extension) => stem + extension);
  return paths.find((path) => code.exists(path)) ?? paths[0];
}

/** Resolves a configured path, whose extension is optional. Returns the file to create if none exists. */
export function resolveCodePath(code: CodeIndex, path: string): string {
  if (code.exists(path)) return path;
  const hasExtension = CODE_EXTENSIONS.includes(extname(path));
  const stem = hasExtension ? path.slice(0, -extname(path).length) : path;
  const found = [
    findCodeFile(code, dirname(stem), stem.slice(dirname(stem).length)),
    findCodeFile(code, path, 'index'),
  ];
  return found.find((candidate) => code.exists(candidate)) ?? (hasExtension ? path : found[0]);
}

function moduleLayoutOf(code: CodeIndex, schema: SchemaFacts, models: string, module?: MergedModule): ModuleLayout {
  const folder = dirname(models);
  const resolversFolder = join(folder, 'resolvers');
  const defaultPath = findCodeFile(code, resolversFolder, 'resolvers');

  function findIndexAggregator(): string | undefined {
    const path = findCodeFile(code, resolversFolder, 'index');
    if (!code.exists(path)) return undefined;
    const { types, dynamicAt, failures } = code.mainExport(path).map;
    const mayBeMap = [...types.keys()].some(schema.takesResolvers) || dynamicAt.length > 0 || failures.length > 0;
    return mayBeMap || parseAggregator(code.file(path)) ? path : undefined;
  }

  return {
    schemaModule: module,
    models,
    folder,
    axolotl: findCodeFile(code, folder, 'axolotl'),
    topLevelFile: findCodeFile(code, folder, 'resolvers'),
    resolversFolder,
    aggregator: code.exists(defaultPath) ? defaultPath : (findIndexAggregator() ?? defaultPath),
  };
}

export function projectLayoutOf(code: CodeIndex, config: Config, schema: SchemaFacts): ProjectLayout {
  const modules = schema.supergraph.modules.map((module) => moduleLayoutOf(code, schema, module.models, module));
  const root = config.federated ? moduleLayoutOf(code, schema, config.models) : modules[0];
  const configured = config.resolvers && resolveCodePath(code, config.resolvers.path);
  if (configured && dirname(configured) === root.resolversFolder && !code.exists(root.aggregator))
    root.aggregator = configured;

  const byFolder = new Map(modules.map((module) => [module.folder, module]));
  if (config.federated) byFolder.set(root.resolversFolder, root);

  function moduleOf(path: string): ModuleLayout | undefined {
    if (path === root.topLevelFile) return root;
    for (let folder = dirname(path); ; folder = dirname(folder)) {
      if (byFolder.has(folder) || dirname(folder) === folder) return byFolder.get(folder);
    }
  }

  return { root, modules: config.federated ? [...modules, root] : modules, moduleOf };
}
