import { dirname, extname, join, sep } from 'node:path';
import { CONFIG_FILE, outputsOf, type Config } from '../../config/config.js';
import { CODE_EXTENSIONS } from '../../input/file-kinds.js';
import { createFileSystem, type FileSystem } from '../../input/file-system.js';
import { ignoreRuleOf, type IgnoreRule } from '../../input/ignore.js';
import { foldersUp, isInside, statOf } from '../../input/paths.js';
import { compilerOptionsFor } from '../../typescript/tsconfig.js';
import { cached } from '../../utils/cached.js';
import { addTo } from '../../utils/lists.js';

/** Absolute paths, sorted. */
export interface Sources {
  files: string[];
  /** Every folder that was looked in. */
  folders: string[];
}

export interface SourceOptions {
  /** The one folder to walk. By default, the project and any models folder outside it. */
  under?: string;
  /** JavaScript alone, compiled or not. */
  compiled?: boolean;
  disk?: FileSystem;
}

const NOT_SOURCE = /\.d\.[cm]?[jt]sx?$|\.(test|spec|mock)\./;
const SKIPPED_FOLDER = /^(\.|node_modules$|mocks$|__(tests|mocks|fixtures)__$)/;

export const isJavaScript = (path: string): boolean => /\.[cm]?jsx?$/.test(path);

const USUAL_OUTPUT_FOLDERS = ['lib', 'dist', 'build', 'out', 'coverage'];

function compiledTest(root: string, disk: FileSystem): (path: string) => boolean {
  // Lazy, because a project with no JavaScript file need not load the tsconfig reader.
  const outputFolders = cached((project: string): string[] => {
    const { outDir } = compilerOptionsFor(project);
    const usual = USUAL_OUTPUT_FOLDERS.map((name) => join(project, name));
    return outDir && !isInside(outDir, project) ? [...usual, outDir] : usual;
  });
  return (path) =>
    isJavaScript(path) &&
    (outputFolders(root).some((folder) => isInside(folder, path)) || disk.isFile(path.replace(/js(x?)$/, 'ts$1')));
}

/** What `tsc` or a bundler wrote repeats the sources, perhaps as they were long ago. */
export function isCompiled(root: string, path: string, disk: FileSystem = createFileSystem()): boolean {
  return isJavaScript(path) && compiledTest(root, disk)(path);
}

/** The project's own code: no tests, mocks, outputs or other projects. Links to folders are not followed, so there can be no loop. */
export function findSources(
  config: Config,
  { under, compiled = false, disk = createFileSystem() }: SourceOptions = {},
): Sources {
  const outputs = outputsOf(config);
  const wasCompiled = compiledTest(config.root, disk);
  const allRules = config.ignore.map((pattern) => ignoreRuleOf(config.root, pattern));
  const models = [config, ...config.modules].map((module) => module.models);
  // Each module's folder has a walk of its own, so that nothing above it can hide it.
  const tops = new Set([
    under ?? config.root,
    ...models.map(dirname).filter((home) => !under || isInside(under, home)),
  ]);
  const modelsIn = new Map<string, string[]>();
  for (const path of models) addTo(modelsIn, dirname(path), path);
  const found: Sources = { files: [], folders: [] };

  /** A rule that covers a module's models would hide the module itself, so it does not hold there. */
  function rulesFor(top: string): IgnoreRule[] {
    if (allRules.length === 0) return allRules;
    const [nearest] = foldersUp(top).flatMap((folder) => modelsIn.get(folder) ?? []);
    return allRules.filter(({ covers, negated }) => negated || !nearest || !covers(nearest));
  }

  function isSource(path: string, name: string): boolean {
    if (!CODE_EXTENSIONS.includes(extname(name)) || NOT_SOURCE.test(name) || outputs.has(path)) return false;
    return compiled ? isJavaScript(path) : !wasCompiled(path);
  }

  function walk(folder: string, rules: readonly IgnoreRule[]): void {
    const entries = disk.entries(folder);
    if (!tops.has(folder) && entries.some(({ name }) => name === CONFIG_FILE)) return;
    found.folders.push(folder);
    const hasExceptions = rules.some(({ negated }) => negated);
    const prefix = join(folder, sep);
    for (const entry of entries) {
      const path = prefix + entry.name;
      if (!entry.isDirectory()) {
        if (isSource(path, entry.name) && !isIgnored(path, rules)) found.files.push(path);
      } else if (!tops.has(path) && !SKIPPED_FOLDER.test(entry.name) && (hasExceptions || !isIgnored(path, rules))) {
        walk(path, rules);
      }
    }
  }

  for (const top of tops) if (statOf(top)?.isDirectory()) walk(top, rulesFor(top));
  return { files: found.files.sort(), folders: found.folders.sort() };
}

function isIgnored(path: string, rules: readonly IgnoreRule[]): boolean {
  const matching = rules.filter(({ covers }) => covers(path));
  return matching.length > 0 && !matching.some(({ negated }) => negated);
}
