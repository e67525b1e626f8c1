import { CONFIG_FILE, documentPatterns, outputPaths, schemaPatterns, type Config } from '../config/config.js';
import { loadConfig, projectRoot, type LoadOptions } from '../config/load.js';
import { schemaFileKind } from '../input/file-kinds.js';
import { fileVersion, MISSING_FILE_STAMP, readFileStamp } from '../input/file-version.js';
import { findFiles } from '../input/find-files.js';
import { findImportLines, resolveImportLine } from '../input/import-lines.js';
import { isFile } from '../input/paths.js';
import { expandFolder, splitPattern, type Pattern } from '../input/patterns.js';
import { join } from '../input/portable-path.js';
import { tryReadText } from '../input/read-text.js';
import { isUrl } from '../input/urls.js';
import { createBuildCache, type BuildCache } from '../utils/build-cache.js';
import { gitIndexVersion } from './git.js';

export interface FileState {
  id: string;
  /** The file's text. Set only for a recently modified file, whose `id` might not change on a second edit. */
  text?: string;
}

/** The project's source files, and the folders in which new ones may appear. */
export interface CodeState {
  files: ReadonlyMap<string, FileState>;
  folders: ReadonlySet<string>;
}

export interface CodeTracker {
  /** Marks a path as possibly changed. Without a path, marks every file. */
  touch(path?: string): void;
  scan(config: Config): CodeState;
}

/** The state of every file that a build depends on, at one moment. Paths are absolute. */
export interface Snapshot {
  files: Map<string, FileState>;
  /** The keys of `files` that a path or glob selects. Unlike discovered source code, they may be anywhere on disk. */
  explicitPaths: string[];
  /** The folders that contain the project's source code. */
  codeFolders: Iterable<string>;
  /** The input globs. A new matching file may appear anywhere under a glob's `base`. */
  globs: { base: string; glob: string }[];
  /** Whether each output exists. Deleting one triggers a build. Editing one does not, since a formatter may do that. */
  outputs: Map<string, boolean>;
  /** The version of git's index just before the files were read. */
  gitIndex?: string;
}

export const EMPTY_SNAPSHOT: Snapshot = {
  files: new Map(),
  explicitPaths: [],
  codeFolders: [],
  globs: [],
  outputs: new Map(),
};

export function readFileState(path: string): FileState {
  const { id, isRecent: fresh } = readFileStamp(path);
  return fresh ? { id, text: tryReadText(path) } : { id };
}

export function isAbsent(state: FileState | undefined): boolean {
  return !state || state.id === MISSING_FILE_STAMP.id;
}

/** Returns the SDL files in `schemas` and every file that their `# import` lines reach, including missing ones. */
function withImportedFiles(schemas: readonly string[], cache: BuildCache): Set<string> {
  const memo = cache.memo('import lines');
  const paths = new Set(schemas.filter((path) => schemaFileKind(path) === 'sdl'));
  for (const path of paths) {
    const lines = memo(path, [fileVersion(path)], () => findImportLines(tryReadText(path) ?? ''));
    for (const { from } of lines) if (!isUrl(from)) paths.add(resolveImportLine(path, from));
  }
  cache.evictUnused();
  return paths;
}

/**
 * @param extraPaths files to include in addition to those that the config names
 * @param cache shared between snapshots, so that a schema's imports are reread only when it changes
 */
export async function takeSnapshot(
  options: LoadOptions,
  extraPaths: readonly string[],
  tracker?: CodeTracker,
  cache: BuildCache = createBuildCache(),
): Promise<Snapshot> {
  const root = projectRoot(options);
  const gitIndex = gitIndexVersion(root);
  const files = new Map([join(root, CONFIG_FILE), ...extraPaths].map((path) => [path, readFileState(path)]));
  const config = loadConfig(options, []);
  if (!config) return { ...EMPTY_SNAPSHOT, files, explicitPaths: [...files.keys()], gitIndex };

  const outputs = outputPaths(config);
  async function pathsOf(lists: Pattern[][]): Promise<string[]> {
    const found = await Promise.all(lists.map((patterns) => findFiles(root, patterns, outputs, [])));
    return found.flat().map(({ path }) => path);
  }
  const schemaLists = schemaPatterns(config);
  const documentLists = documentPatterns(config).map((list) => list.map((pattern) => expandFolder(root, pattern)));
  const schemas = await pathsOf(schemaLists);
  const inputs = new Set([...schemas, ...withImportedFiles(schemas, cache), ...(await pathsOf(documentLists))]);
  for (const path of inputs) files.set(path, readFileState(path));
  const searches = [...schemaLists, ...documentLists].flat().map((pattern) => splitPattern(root, pattern));
  const globs = searches.flatMap(({ base, glob, negated }) => (glob && !negated ? { base, glob } : []));
  const code = tracker?.scan(config);
  return {
    files: code ? new Map([...code.files, ...files]) : files,
    explicitPaths: [...files.keys()],
    codeFolders: code?.folders ?? [],
    globs,
    outputs: new Map([...outputs].map((path) => [path, isFile(path)])),
    gitIndex,
  };
}

/** Returns the paths that were added, removed or modified between two snapshots. `now` must have just been taken. */
export function changesBetween(before: Snapshot, now: Snapshot): string[] {
  const lost = [...now.outputs.keys()].filter((path) => before.outputs.get(path) && !now.outputs.get(path));
  const changed = [...new Set([...before.files.keys(), ...now.files.keys()])].filter((path) => {
    const [was, is] = [before.files.get(path), now.files.get(path)];
    if (was === is) return false;
    if (!was || !is || was.id !== is.id) return true;
    return was.text !== undefined && was.text !== (is.text ?? tryReadText(path));
  });
  return [...changed, ...lost];
}

/** Returns the changes to show the user. After a config change, omits files that only joined or left the inputs. */
export function changesToReport(before: Snapshot, now: Snapshot, root: string): string[] {
  const changes = changesBetween(before, now);
  if (!changes.includes(join(root, CONFIG_FILE))) return changes;
  return changes.filter((path) => before.files.has(path) && now.files.has(path));
}
