import { spawnSync } from 'node:child_process';
import type { Message } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/diff.js';
import { errorCode, isFile, tryStat } from '../../input/paths.js';
import { realPath, resolve } from '../../input/portable-path.js';

export interface GitResult {
  ok: boolean;
  /** True if git itself failed. Exit code 1 is not fatal: it is how git answers "no" to a query. */
  isFatal: boolean;
  isGitMissing: boolean;
  bytes: Buffer;
  text: string;
  errorText: string;
}

/** Runs git. Use it only for read-only plumbing commands, which run no hooks or filters. */
function git(cwd: string, args: string[], input?: string): GitResult {
  // Disable fetching. A partial clone would otherwise download missing objects and write to the repository.
  const env: NodeJS.ProcessEnv = { ...process.env, LC_ALL: 'C', GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' };
  // Git hooks get GIT_DIR without GIT_WORK_TREE, which makes git treat the current folder as the repository root.
  if (!env.GIT_WORK_TREE) delete env.GIT_DIR;
  const options = { cwd, env, input, maxBuffer: 2 ** 30 };
  const { status, stdout, stderr, error } = spawnSync('git', ['-c', 'core.fsmonitor=false', ...args], options);
  const bytes = stdout ?? Buffer.alloc(0);
  return {
    ok: status === 0,
    isFatal: status !== 0 && status !== 1,
    isGitMissing: errorCode(error) === 'ENOENT',
    bytes,
    get text() {
      return bytes.toString().replace(/\n$/, '');
    },
    errorText: (stderr?.toString().trim() || (error?.message ?? `git ended with ${status}`)).replace(/\s*\n\s*/g, ' '),
  };
}

export interface TreeEntry {
  path: string;
  id: string;
  isLink: boolean;
  /** The repository or submodule that stores the object. */
  repository: string;
}

export interface Tree {
  entries: TreeEntry[];
  /** The submodules that are not checked out, or whose clone lacks the recorded commit. */
  missingSubmodules: string[];
}

/** Lists the files and symlinks of a commit and of its submodules, with absolute paths. */
export function listFiles(
  repository: string,
  commit: string,
  tree: Tree = { entries: [], missingSubmodules: [] },
): Tree {
  const listing = git(repository, ['ls-tree', '-r', '-z', '--full-tree', commit]);
  if (!listing.ok) throw new Error(listing.errorText);
  for (const [, mode, kind, id, name] of listing.text.matchAll(/(\d+) (\w+) (\w+)\t([^\0]*)\0/g)) {
    const path = resolve(repository, name);
    if (kind === 'blob') tree.entries.push({ path, id, isLink: mode === '120000', repository });
    else if (tryStat(resolve(path, '.git')) && resolveCommit(path, id)) listFiles(path, id, tree);
    else tree.missingSubmodules.push(path);
  }
  return tree;
}

/** Returns those of `paths` that git ignores. */
export function listIgnored(repoRoot: string, paths: readonly string[]): string[] {
  if (paths.length === 0) return [];
  // Ask about one path at a time if git refuses the list, as it does when a path is in a submodule or behind a link.
  const { text, isFatal } = git(repoRoot, ['check-ignore', '-z', '--stdin'], paths.join('\0'));
  if (isFatal) return paths.length > 1 ? paths.flatMap((path) => listIgnored(repoRoot, [path])) : [];
  return text.split('\0').filter(Boolean);
}

/** Returns the committed contents of each entry, in order. */
export function readBlobs(entries: readonly TreeEntry[]): Buffer[] {
  const blobs = new Map<string, Buffer>();
  for (const repository of new Set(entries.map((entry) => entry.repository))) {
    const ids = entries.filter((entry) => entry.repository === repository).map(({ id }) => id);
    readObjects(repository, ids).forEach((bytes, index) => blobs.set(ids[index], bytes));
  }
  return entries.map(({ id }) => blobs.get(id)!);
}

function readObjects(repository: string, ids: string[]): Buffer[] {
  const { ok, bytes, errorText } = git(repository, ['cat-file', '--batch'], `${ids.join('\n')}\n`);
  if (!ok) throw new Error(errorText);
  let offset = 0;
  return ids.map((id) => {
    const start = bytes.indexOf('\n', offset) + 1;
    const [, kind, size] = bytes.toString('utf8', offset, start - 1).split(' ');
    if (kind !== 'blob') throw new Error(`this clone lacks the object ${id}`);
    offset = start + Number(size) + 1;
    return bytes.subarray(start, offset - 1);
  });
}

export interface Commit {
  /** The root of the work tree, with symlinks resolved. */
  repoRoot: string;
  commit: string;
}

function resolveCommit(root: string, ref: string): string | undefined {
  if (/^-|\0/.test(ref)) return undefined;
  const verify = (name: string): string | undefined => {
    const { ok, text } = git(root, ['rev-parse', '--verify', '--quiet', name]);
    return ok && /^[\da-f]+$/.test(text) ? text : undefined;
  };
  // Resolve in two steps, because a ref such as `:/words` would treat `^{commit}` as part of its search text.
  const object = verify(ref);
  return object && verify(`${object}^{commit}`);
}

/** Finds the commit at which `HEAD` branched from `ref`. */
function findMergeBase(root: string, ref: string): string | undefined {
  const commit = resolveCommit(root, ref);
  return (commit && git(root, ['merge-base', commit, 'HEAD']).text) || undefined;
}

/** Resolves `against` to a file or a commit. The default is always the ref `HEAD`, even if a file has that name. */
export function findBaseline(root: string, given: string | undefined): { file: string } | Commit | Message {
  const against = given ?? 'HEAD';
  const topLevel = git(root, ['rev-parse', '--show-toplevel']);
  const branch = /^(.+)\.\.\.(HEAD)?$/.exec(against)?.[1];
  const commit = topLevel.ok && (branch ? findMergeBase(root, branch) : resolveCommit(root, against));
  if (given !== undefined && isFile(resolve(root, given)))
    return commit ? messages.ambiguousFileOrRef(given, `${given}~0`) : { file: given };
  if (commit) return { repoRoot: realPath(topLevel.text), commit };
  if (topLevel.isGitMissing) return messages.gitMissing(against);
  if (!topLevel.ok && topLevel.errorText.includes('not a git repository')) return messages.noRepository(against);
  if (!topLevel.ok) return messages.gitFailed(topLevel.errorText);
  const isShallow = git(root, ['rev-parse', '--is-shallow-repository']).text === 'true';
  if (isShallow) return messages.shallowClone(against);
  return branch && resolveCommit(root, branch) ? messages.noMergeBase(branch) : messages.unknownRef(branch ?? against);
}
