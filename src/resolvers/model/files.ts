import { dirname, parse } from 'node:path';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { relativePath } from '../../input/paths.js';
import { parseAggregator } from '../analysis/aggregator-syntax.js';
import type { ExportedMap } from '../analysis/code-index.js';
import { resolversIn, type ResolverDefinition } from '../analysis/resolver-map.js';
import { codeFileAt, type ModuleLayout } from './layout.js';
import type { Project } from './project.js';

/** A file that defines resolvers, or wires them. */
export interface ResolverFile {
  path: string;
  /** As users see it. */
  relativePath: string;
  module?: ModuleLayout;
  /** It is at a place where `resolvers` adds wiring, whether or not it holds code too. */
  aggregatorLevel?: 'type' | 'module';
  exported: ExportedMap[];
  /** The definitions whose key is written in this very file. */
  definitions: ResolverDefinition[];
  error?: Diagnostic;
}

export const inResolvers = ({ config }: Project, path: string): boolean =>
  /(^|\/)resolvers[/.]/.test(relativePath(config.root, path));

/** Whether a file may import resolver code. This spares parsing the rest of a project. */
export function mentionsResolvers(project: Project, path: string): boolean {
  return inResolvers(project, path) || /resolvers|mergeAxolotls/i.test(project.code.text(path));
}

export function mayHoldResolvers(project: Project, path: string): boolean {
  return (
    inResolvers(project, path) ||
    /(createResolvers|fromPlainResolvers|mergeAxolotls)\s*\(/.test(project.code.text(path))
  );
}

/** The aggregator in a type's folder: `resolvers.ts`, or an `index.ts` that holds just wiring. */
export function typeAggregatorIn({ code, schema }: Project, folder: string): string {
  const usual = codeFileAt(code, folder, 'resolvers');
  if (code.exists(usual)) return usual;
  const index = codeFileAt(code, folder, 'index');
  const isWiring = code.exists(index) && parseAggregator(code.file(index));
  return isWiring && code.exportedMaps(index, schema.takesResolvers).length > 0 ? index : usual;
}

function levelOf(project: Project, path: string, unit: ModuleLayout | undefined): ResolverFile['aggregatorLevel'] {
  if (path === unit?.topLevelFile || path === unit?.aggregator) return 'module';
  const { dir, name } = parse(path);
  const isInPlace = dirname(dir) === unit?.resolversFolder && (name === 'resolvers' || name === 'index');
  return isInPlace && typeAggregatorIn(project, dir) === path ? 'type' : undefined;
}

export function readResolverFile(project: Project, path: string, isEntry: boolean): ResolverFile {
  const { code, schema, layout } = project;
  const file = code.file(path);
  const unit = layout.moduleOf(path);
  const aggregatorLevel = isEntry ? 'module' : levelOf(project, path, unit);
  const exported = code.exportedMaps(path, schema.takesResolvers);
  const calls = file.text.split('createResolvers(').length - 1;
  const maps = [...exported.map(({ map }) => map), ...(calls > exported.length ? code.writtenMaps(path) : [])];
  const written = maps.flatMap((map) => [...resolversIn(map), ...map.replaced.map(({ resolver }) => resolver)]);
  const own = new Map(
    written.filter(({ key }) => key.file === file).map((each) => [`${each.type} ${each.key.start}`, each]),
  );
  return {
    path,
    relativePath: file.path,
    module: unit,
    aggregatorLevel,
    exported,
    definitions: [...own.values()],
    error: file.error,
  };
}
