import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { isInside, relativePath } from '../../input/paths.js';
import { basename, dirname, parse } from '../../input/portable-path.js';
import { parseAggregator } from '../analysis/aggregator-syntax.js';
import type { ExportedMap } from '../analysis/code-index.js';
import { allResolvers, type ResolverDefinition } from '../analysis/resolver-map.js';
import { findCodeFile, type ModuleLayout } from './layout.js';
import type { Project } from './project.js';

/** A file that defines resolvers or wires them. */
export interface ResolverFile {
  path: string;
  /** The path to show in messages. */
  relativePath: string;
  module?: ModuleLayout;
  /** Set if `axolotl resolvers` adds wiring to the file at this path, even if the file also defines resolvers. */
  aggregatorLevel?: 'type' | 'module';
  exported: ExportedMap[];
  /** The resolvers that are written in this file, as in `{ book: () => … }`. Imported ones are excluded. */
  definitions: ResolverDefinition[];
  error?: Diagnostic;
}

const RESOLVER_MAP_CALL = /(createResolvers|fromPlainResolvers|mergeAxolotls)\s*\(/;

export const isResolversPath = ({ config }: Project, path: string): boolean =>
  /(^|\/)resolvers[/.]/.test(
    isInside(config.root, path) ? path.slice(config.root.length) : relativePath(config.root, path),
  );

/** A cheap text test for whether a file may import resolver code. It avoids parsing the rest of the project. */
export function mentionsResolvers(project: Project, path: string): boolean {
  return isResolversPath(project, path) || /resolvers|mergeAxolotls/i.test(project.code.text(path));
}

/** A cheap text test for whether one file may import another by its path. */
export function mayImport({ code }: Project, importer: string, path: string): boolean {
  const { dir, name } = parse(path);
  if (name !== 'index') return code.text(importer).includes(name);
  return isInside(dir, importer) || code.text(importer).includes(basename(dir));
}

export function mayHoldResolvers(project: Project, path: string): boolean {
  return isResolversPath(project, path) || RESOLVER_MAP_CALL.test(project.code.text(path));
}

/** Returns the aggregator in a type's folder: `resolvers.ts`, or an `index.ts` that contains only wiring. */
export function findTypeAggregator({ code, schema }: Project, folder: string): string {
  const defaultPath = findCodeFile(code, folder, 'resolvers');
  if (code.exists(defaultPath)) return defaultPath;
  const index = findCodeFile(code, folder, 'index');
  const isWiring = code.exists(index) && parseAggregator(code.file(index));
  return isWiring && code.exportedMaps(index, schema.takesResolvers).length > 0 ? index : defaultPath;
}

function aggregatorLevelOf(
  project: Project,
  path: string,
  module: ModuleLayout | undefined,
): ResolverFile['aggregatorLevel'] {
  if (path === module?.topLevelFile || path === module?.aggregator) return 'module';
  const { dir, name } = parse(path);
  const isInTypeFolder = dirname(dir) === module?.resolversFolder && (name === 'resolvers' || name === 'index');
  return isInTypeFolder && findTypeAggregator(project, dir) === path ? 'type' : undefined;
}

export function readResolverFile(project: Project, path: string, isEntry: boolean): ResolverFile {
  const { code, schema, layout } = project;
  const file = code.file(path);
  const module = layout.moduleOf(path);
  const aggregatorLevel = isEntry ? 'module' : aggregatorLevelOf(project, path, module);
  const exported = code.exportedMaps(path, schema.takesResolvers);
  const callCount = file.text.split('createResolvers(').length - 1;
  const maps = [
    ...exported.map(({ map }) => map),
    ...(callCount > exported.length ? code.createResolversCalls(path) : []),
  ];
  const written = maps.flatMap((map) => [...allResolvers(map), ...map.replaced.map(({ resolver }) => resolver)]);
  const own = written.filter(({ key }) => key.file === file);
  const definitions = [...new Map(own.map((each) => [`${each.type} ${each.key.start}`, each])).values()];
  return { path, relativePath: file.path, module, aggregatorLevel, exported, definitions, error: file.error };
}
