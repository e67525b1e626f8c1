import { readdirSync, type Dirent } from 'node:fs';
import { extname, join } from 'node:path';
import { CONFIG_FILE, outputsOf, type Config } from '../../config/config.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { relativePath, statOf } from '../../input/paths.js';
import type { Declarations } from '../../merger/supergraph.js';
import { CODE_EXTENSIONS } from '../../parser/code-file.js';
import { objectTypeTest } from '../schema-fields.js';
import type { CodeIndex, ExportedMap } from './code-index.js';
import { implementationsIn, type Implementation } from './resolver-map.js';

/** A file that holds resolvers, or wires them. */
export interface ResolverFile {
  path: string;
  exported: ExportedMap[];
  /** Those whose key is written in this very file. */
  own: Implementation[];
  error?: Diagnostic;
}

export interface Survey {
  files: ResolverFile[];
  /** Every file that might import one of those. */
  related: string[];
}

const NOT_SOURCE = /\.(d|test|spec)\.[cm]?[jt]sx?$/;
const SKIPPED_FOLDER = /^(\.|node_modules$|__(tests|mocks|fixtures)__$)/;

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

export const isJavaScript = (path: string): boolean => /\.[cm]?jsx?$/.test(path);

/** Source files, tests and other projects aside. Links to folders are not followed, so there can be no loop. */
function sourcesIn(folder: string, isTop = true): string[] {
  const entries = entriesOf(folder);
  if (!isTop && entries.some(({ name }) => name === CONFIG_FILE)) return [];
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return SKIPPED_FOLDER.test(entry.name) ? [] : sourcesIn(path, false);
    return CODE_EXTENSIONS.includes(extname(entry.name)) && !NOT_SOURCE.test(entry.name) ? path : [];
  });
}

/** What `tsc` or a bundler wrote repeats the sources, perhaps as they were long ago. */
function compiledTest(index: CodeIndex): (path: string) => boolean {
  const outDir = /"outDir"\s*:\s*"(?:\.\/)?([^"]*?)\/?"/.exec(
    index.textOnDisk(join(index.root, 'tsconfig.json')) ?? '',
  )?.[1];
  const folders = ['lib', 'dist', 'build', 'out', 'coverage', ...(outDir ? [outDir] : [])];
  return (path) => {
    if (!isJavaScript(path)) return false;
    const shown = relativePath(index.root, path);
    return (
      folders.some((folder) => shown.startsWith(`${folder}/`)) || statOf(path.replace(/js(x?)$/, 'ts$1')) !== undefined
    );
  };
}

/**
 * Finds the resolver code under some folders, whether or not anything imports it.
 * @param compiled look at compiled JavaScript alone, not at sources
 */
export function survey(
  index: CodeIndex,
  config: Config,
  schema: Declarations,
  folders: readonly string[],
  compiled = false,
): Survey {
  const outputs = outputsOf(config);
  const isCompiled = compiledTest(index);
  const isObjectType = objectTypeTest(schema);
  const inResolvers = (path: string): boolean => /(^|\/)resolvers[/.]/.test(relativePath(index.root, path));
  const related = [...new Set(folders.flatMap((folder) => sourcesIn(folder)))]
    .filter((path) => !outputs.has(path) && (compiled ? isJavaScript(path) : !isCompiled(path)))
    .filter((path) => inResolvers(path) || /resolvers|mergeAxolotls/i.test(index.textOnDisk(path) ?? ''));

  const files = related
    .filter((path) => inResolvers(path) || /(createResolvers|mergeAxolotls)\s*\(/.test(index.textOnDisk(path)!))
    .map((path): ResolverFile => {
      const exported = index.exportedMaps(path, isObjectType);
      const calls = index.file(path).text.split('createResolvers(').length - 1;
      const maps = [...exported.map(({ map }) => map), ...(calls > exported.length ? index.writtenMaps(path) : [])];
      const own = maps.flatMap(implementationsIn).filter(({ key }) => key.file.absolute === path);
      return {
        path,
        exported,
        own: [...new Map(own.map((found) => [found.key.start, found])).values()],
        error: index.file(path).error,
      };
    });
  return { files, related };
}
