import { readFileSync } from 'node:fs';
import { CONFIG_FILE, schemaPatterns } from '../../config/config.js';
import { loadConfig, type ProjectOptions } from '../../config/load.js';
import { decode } from '../../input/decode.js';
import { findImportLines } from '../../input/import-lines.js';
import { isFile, isInside, listFolder, relativePath, tryStat } from '../../input/paths.js';
import { expandPattern, splitPattern, type SplitPattern } from '../../input/patterns.js';
import { basename, dirname, isAbsolute, join, resolve } from '../../input/portable-path.js';
import { listFiles, readBlobs, type Commit, type Tree, type TreeEntry } from './git.js';
import { importWorkspacesByPath, workspacePath } from './workspaces.js';

/** A temporary folder that mirrors the whole file system, so paths with `../` resolve as they do on disk. */
export interface Mirror {
  pathOf(path: string): string;
  write(path: string, bytes: Buffer): void;
  /** Symlinks a real folder into the mirror. Do not call `write` after this. */
  link(path: string): void;
}

/** A file's contents come from git's `entry` or, if git does not have the file, from `diskPath`. */
interface FileToCopy {
  path: string;
  entry?: TreeEntry;
  diskPath?: string;
}

/** These files are never copied. They would let a commit supply the Vue or Svelte compiler, which we would run. */
const PACKAGE_FILE = /(^|\/)(node_modules(\/|$)|package\.json$)/i;
/** Only these are copied from a workspace package into node_modules, where code could be loaded. */
const SCHEMA_EXTENSION = /\.(graphqls?|gql|json)$/;
const MAX_LINK_DEPTH = 8;

/** Returns a function that finds a commit's files at or under a path. Symlinks are followed, never recreated. */
function createFinder(
  repoRoot: string,
  { entries, missingSubmodules }: Tree,
  onMissingSubmodule: (path: string) => void,
): (search: SplitPattern) => Promise<FileToCopy[]> {
  const isInGit = (path: string): boolean =>
    isInside(repoRoot, path) && !missingSubmodules.some((folder) => isInside(folder, path));
  const files = entries.filter(({ isLink }) => !isLink);
  const links = entries.filter(({ isLink }) => isLink);

  async function find(base: string, glob: string | undefined, depth: number): Promise<FileToCopy[]> {
    const covers = (path: string): boolean => (glob === undefined ? path === base : isInside(base, path));
    const found: FileToCopy[] = files.filter(({ path }) => covers(path)).map((entry) => ({ path: entry.path, entry }));
    const missing = missingSubmodules.filter((folder) => covers(folder) || isInside(folder, base));
    missing.forEach(onMissingSubmodule);
    const isAllInGit = isInGit(base) && missing.length === 0;
    for (const path of isAllInGit ? [] : await expandPattern({ base, glob, negated: false })) {
      if (!isInGit(path) && isFile(path)) found.push({ path, diskPath: path });
    }
    const followed = depth < MAX_LINK_DEPTH ? links.filter(({ path }) => covers(path) || isInside(path, base)) : [];
    const targets = readBlobs(followed);
    for (const [index, { path }] of followed.entries()) {
      const target = resolve(dirname(path), targets[index].toString());
      if (isInside(target, path) && !isInside(path, base)) continue;
      const visiblePath = isInside(path, base) ? base : path;
      const real = join(target, relativePath(path, visiblePath));
      const innerGlob = glob && (isFile(real) && !isInside(repoRoot, real) ? undefined : '**');
      for (const file of await find(real, innerGlob, depth + 1))
        found.push({ ...file, path: join(visiblePath, relativePath(real, file.path)) });
    }
    return found;
  }

  return async ({ base, glob }) => {
    // Copying extra files is harmless, so filter only by the glob's file extension.
    const extension = /\.\w+$/.exec(glob ?? '')?.[0] ?? '';
    const workspace = SCHEMA_EXTENSION.test(glob ?? base) ? workspacePath(repoRoot, base) : undefined;
    const found = await find(workspace ?? base, glob, 0);
    return found
      .filter(({ path }) => path.endsWith(extension) && !PACKAGE_FILE.test(relativePath(repoRoot, path)))
      .map((file) => (workspace ? { ...file, path: join(base, relativePath(workspace, file.path)) } : file));
  };
}

/** Links the installed packages into the mirror, apart from the workspace packages that were copied there. */
function linkPackages(folder: string, mirror: Mirror): void {
  if (!tryStat(mirror.pathOf(folder))) return mirror.link(folder);
  if (!/^(node_modules$|@)/.test(basename(folder))) return;
  for (const { name } of listFolder(folder) ?? []) linkPackages(join(folder, name), mirror);
}

export interface CopiedCommit {
  /** The copies that were made from today's files, because git does not have them. */
  fromDisk: string[];
  /** The submodules that may hold schema files, and that could not be read. */
  missingSubmodules: string[];
}

/**
 * Copies a commit's config and possible schema files into `mirror`. The rest of the repository is not copied.
 * @returns undefined if the commit has no project at `root`
 */
export async function copyCommit(
  commit: Commit,
  root: string,
  { schema }: ProjectOptions,
  mirror: Mirror,
): Promise<CopiedCommit | undefined> {
  const tree = listFiles(commit.repoRoot, commit.commit);
  const committed = new Set(tree.entries.map(({ path }) => path));
  const missingSubmodules = new Set<string>();
  const find = createFinder(commit.repoRoot, tree, (path) => missingSubmodules.add(path));
  const copied = new Map<string, FileToCopy>();

  async function copy(searches: SplitPattern[]): Promise<void> {
    const pending: FileToCopy[] = [];
    for (const search of searches) {
      for (const file of await find(search)) {
        if (!copied.has(file.path)) pending.push(file);
        copied.set(file.path, file);
      }
    }
    const blobs = readBlobs(pending.flatMap(({ entry }) => entry ?? [])).reverse();
    const imported = pending.flatMap(({ path, diskPath }) => {
      const bytes = diskPath ? readFileSync(diskPath) : blobs.pop()!;
      const original = decode(bytes).text;
      const text = importWorkspacesByPath(original, path, (target) => committed.has(target));
      mirror.write(path, text === original ? bytes : Buffer.from(text));
      return findImportLines(text).map((line) => resolve(dirname(path), line.from.replace(/^require:/, '')));
    });
    if (imported.length > 0) await copy([...new Set(imported)].map((base) => ({ base, negated: false })));
  }

  await copy([CONFIG_FILE, schema ?? 'schema.graphql'].map((text) => searchAt(text)));
  if (copied.size === 0) return undefined;

  /** Splits a pattern into base and glob. The split depends on which files exist, so it uses the mirror's files. */
  function searchAt(text: string): SplitPattern {
    const search = splitPattern(mirror.pathOf(root), { text });
    if (isAbsolute(text)) return search;
    return { ...search, base: resolve(root, relativePath(mirror.pathOf(root), search.base)) };
  }

  // Ignore config errors here. Compiling the copy reports them.
  const config = loadConfig({ cwd: mirror.pathOf(root), schema }, []);
  const patterns = config ? schemaPatterns({ ...config, generates: [], zeus: [] }).flat() : [];
  await copy(patterns.map(({ text }) => searchAt(text)).filter(({ negated }) => !negated));

  // Commits do not contain packages, so link to the installed node_modules folders.
  const folders = new Set([root, ...[...copied.keys()].map((path) => dirname(path))]);
  for (const folder of folders) folders.add(dirname(folder));
  for (const folder of folders) {
    const packages = join(folder, 'node_modules');
    if (tryStat(packages) && tryStat(mirror.pathOf(folder))) linkPackages(packages, mirror);
  }
  const fromDisk = [...copied.values()].flatMap(({ path, diskPath }) => (diskPath ? mirror.pathOf(path) : []));
  return { fromDisk, missingSubmodules: [...missingSubmodules] };
}
