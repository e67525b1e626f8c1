import { CONFIG_FILE, outputPaths, type Config } from '../../config/config.js';
import { CODE_EXTENSIONS } from '../../input/file-kinds.js';
import { createFileSystem, type FileSystem } from '../../input/file-system.js';
import { compileIgnoreRule, type IgnoreRule } from '../../input/ignore.js';
import { folderAndAncestors, isInside, tryStat } from '../../input/paths.js';
import { basename, dirname, extname, join } from '../../input/portable-path.js';
import { compilerOptionsFor } from '../../typescript/tsconfig.js';
import { cached } from '../../utils/cached.js';
import { addTo } from '../../utils/lists.js';
import { createCanonicalPath } from './linked-modules.js';

/** Both lists hold sorted absolute paths. */
export interface FoundSources {
  files: string[];
  /** Every folder that was searched. */
  folders: string[];
}

export interface FindSourcesOptions {
  /** Searches only this folder. The default is the project root and any models folder outside it. */
  under?: string;
  /** Finds only JavaScript files, and includes compiler output. */
  compiled?: boolean;
  /** Also finds tests and mocks. */
  withTests?: boolean;
  disk?: FileSystem;
}

const DECLARATION_FILE = /\.d\.[cm]?[jt]sx?$/;
const TEST_FILE = /\.(test|spec|mock)\./;
const SKIPPED_FOLDER = /^(\.|node_modules$)/;
const TEST_FOLDER = /^(mocks|__(tests|mocks|fixtures)__)$/;

/** True for a test, a mock, or any file in a folder such as `test/`, unless that folder holds a module. */
export function isTestFile({ root, modules }: Config, path: string): boolean {
  const isTestFolder = (folder: string): boolean =>
    (TEST_FOLDER.test(basename(folder)) || /^(tests?|e2e)$/.test(basename(folder))) &&
    !isInside(folder, root) &&
    !modules.some(({ models }) => isInside(folder, models));
  return TEST_FILE.test(basename(path)) || folderAndAncestors(dirname(path)).some(isTestFolder);
}

export const isJavaScript = (path: string): boolean => /\.[cm]?jsx?$/.test(path);

const USUAL_OUTPUT_FOLDERS = ['lib', 'dist', 'build', 'out', 'coverage'];

function createCompiledCheck(root: string, disk: FileSystem): (path: string) => boolean {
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

/** Whether a file is the output of `tsc` or a bundler. Such a file duplicates a source, and may be out of date. */
export function isCompiled(root: string, path: string, disk: FileSystem = createFileSystem()): boolean {
  return isJavaScript(path) && createCompiledCheck(root, disk)(path);
}

/**
 * Finds the project's own code, without tests, mocks, generated files or nested projects. Symlinks to folders are not
 * followed, so the search cannot loop.
 */
export function findSources(
  config: Config,
  { under, compiled = false, withTests = false, disk = createFileSystem() }: FindSourcesOptions = {},
): FoundSources {
  const outputs = outputPaths(config);
  const wasCompiled = createCompiledCheck(config.root, disk);
  const allRules = config.ignore.map((pattern) => compileIgnoreRule(config.root, pattern));
  const models = [config, ...config.modules].map((module) => module.models);
  // Each module's folder is walked separately, so that skipping a parent folder does not skip the module.
  const moduleFolders = models.map(dirname).filter((folder) => !under || isInside(under, folder));
  const searchRoots = new Set([under ?? config.root, ...moduleFolders]);
  const modelsByFolder = new Map<string, string[]>();
  for (const path of models) addTo(modelsByFolder, dirname(path), path);
  const canonicalPath = createCanonicalPath(config, disk);
  const found: FoundSources = { files: [], folders: [] };

  /** Returns the ignore rules for a folder, except any that match its module's models and so would hide the module. */
  function rulesFor(start: string): IgnoreRule[] {
    if (allRules.length === 0) return allRules;
    const [nearest] = folderAndAncestors(start).flatMap((folder) => modelsByFolder.get(folder) ?? []);
    return allRules.filter(({ covers, negated }) => negated || !nearest || !covers(nearest));
  }

  function isSource(path: string, name: string): boolean {
    if (!CODE_EXTENSIONS.includes(extname(name)) || DECLARATION_FILE.test(name) || outputs.has(path)) return false;
    if (!withTests && TEST_FILE.test(name)) return false;
    return compiled ? isJavaScript(path) : !wasCompiled(path);
  }

  function walk(folder: string, rules: readonly IgnoreRule[]): void {
    const entries = disk.entries(folder);
    if (!searchRoots.has(folder) && entries.some(({ name }) => name === CONFIG_FILE)) return;
    found.folders.push(folder);
    const hasExceptions = rules.some(({ negated }) => negated);
    const prefix = join(folder, '/');
    for (const entry of entries) {
      const path = prefix + entry.name;
      if (!entry.isDirectory()) {
        // The search finds a symlinked module's files under two paths. Keep the path in the module's configured folder.
        const isDuplicate = canonicalPath(path) !== path;
        if (!isDuplicate && isSource(path, entry.name) && !isIgnored(path, rules)) found.files.push(path);
      } else if (!searchRoots.has(path) && !SKIPPED_FOLDER.test(entry.name)) {
        if (!withTests && TEST_FOLDER.test(entry.name)) continue;
        if (hasExceptions || !isIgnored(path, rules)) walk(path, rules);
      }
    }
  }

  for (const start of searchRoots) if (tryStat(start)?.isDirectory()) walk(start, rulesFor(start));
  return { files: found.files.sort(), folders: found.folders.sort() };
}

function isIgnored(path: string, rules: readonly IgnoreRule[]): boolean {
  const matching = rules.filter(({ covers }) => covers(path));
  return matching.length > 0 && !matching.some(({ negated }) => negated);
}
