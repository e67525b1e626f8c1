import { join } from 'node:path';
import { CONFIG_FILE, documentInputsOf, outputsOf, schemaInputsOf, type Config } from '../config/config.js';
import { loadConfig, projectRoot, type LoadOptions } from '../config/load.js';
import { ABSENT, stampOf } from '../input/file-version.js';
import { findFiles } from '../input/find-files.js';
import { isFile } from '../input/paths.js';
import { searchOf, type Pattern } from '../input/patterns.js';
import { tryReadText } from '../input/read-text.js';
import { createBuildCache, type BuildCache } from '../utils/build-cache.js';
import { withImportedFiles } from './imported-files.js';

export interface FileState {
  id: string;
  /** Kept only while the id alone could miss a change. */
  text?: string;
}

/** The project's source files, and the folders in which another may appear. */
export interface CodeState {
  files: ReadonlyMap<string, FileState>;
  folders: ReadonlySet<string>;
}

export interface CodeTracker {
  /** Notes that something happened to a path or, without one, that anything may have. */
  touch(path?: string): void;
  look(config: Config): CodeState;
}

/** All that a build's result depends on, at one moment. Paths are absolute. */
export interface Snapshot {
  files: Map<string, FileState>;
  /** Those of `files` that were asked for by a path or a glob, and so may be anywhere. */
  named: string[];
  /** The folders of the rest, which are source code. */
  codeFolders: Iterable<string>;
  /** The globs, under each of whose bases a new file may come to match. */
  globs: { base: string; glob: string }[];
  /** Whether each output exists. Only its loss counts: to undo every edit would be to fight with formatters. */
  outputs: Map<string, boolean>;
}

export function stateOf(path: string): FileState {
  const { id, fresh } = stampOf(path);
  return fresh ? { id, text: tryReadText(path) } : { id };
}

export function isAbsent(state: FileState | undefined): boolean {
  return !state || state.id === ABSENT.id;
}

/**
 * @param others files to include beside those that the config names
 * @param memory of earlier snapshots, so that a schema is read for its imports only when it has changed
 */
export async function takeSnapshot(
  options: LoadOptions,
  others: readonly string[],
  tracker?: CodeTracker,
  cache: BuildCache = createBuildCache(),
): Promise<Snapshot> {
  const root = projectRoot(options);
  const files = new Map([join(root, CONFIG_FILE), ...others].map((path) => [path, stateOf(path)]));
  const config = loadConfig(options, []);
  if (!config) return { files, named: [...files.keys()], codeFolders: [], globs: [], outputs: new Map() };

  const outputs = outputsOf(config);
  async function pathsOf(lists: Pattern[][]): Promise<string[]> {
    const found = await Promise.all(lists.map((patterns) => findFiles(root, patterns, outputs, [])));
    return found.flat().map(({ path }) => path);
  }
  const [schemaLists, documentLists] = [schemaInputsOf(config), documentInputsOf(config)];
  const schemas = await pathsOf(schemaLists);
  const inputs = new Set([...schemas, ...withImportedFiles(schemas, cache), ...(await pathsOf(documentLists))]);
  for (const path of inputs) files.set(path, stateOf(path));
  const searches = [...schemaLists, ...documentLists].flat().map((pattern) => searchOf(root, pattern));
  const globs = searches.flatMap(({ base, glob, negated }) => (glob && !negated ? { base, glob } : []));
  const code = tracker?.look(config);
  return {
    files: code ? new Map([...code.files, ...files]) : files,
    named: [...files.keys()],
    codeFolders: code?.folders ?? [],
    globs,
    outputs: new Map([...outputs].map((path) => [path, isFile(path)])),
  };
}

/** The files that were added, removed or written between two snapshots, of which the second is from just now. */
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

/** The changes worth naming. When the config has changed, files come and go with it though nobody touched them. */
export function causesBetween(before: Snapshot, now: Snapshot, root: string): string[] {
  const changes = changesBetween(before, now);
  if (!changes.includes(join(root, CONFIG_FILE))) return changes;
  return changes.filter((path) => before.files.has(path) && now.files.has(path));
}
