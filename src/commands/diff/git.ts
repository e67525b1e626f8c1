import { spawnSync } from 'node:child_process';
import type { Message } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/diff.js';
import { errorCode, isFile } from '../../input/paths.js';
import { realPath, resolve } from '../../input/portable-path.js';

export interface GitResult {
  ok: boolean;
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
}

/** Lists the files and symlinks of a commit, with absolute paths. */
export function listFiles(repoRoot: string, commit: string): TreeEntry[] {
  const listing = git(repoRoot, ['ls-tree', '-r', '-z', '--full-tree', commit]);
  if (!listing.ok) throw new Error(listing.errorText);
  const lines = listing.text.matchAll(/(\d+) (\w+) (\w+)\t([^\0]*)\0/g);
  return [...lines].flatMap(([, mode, kind, id, path]) =>
    kind === 'blob' ? { path: resolve(repoRoot, path), id, isLink: mode === '120000' } : [],
  );
}

/** Returns the committed contents of each file that has a blob `id`, in order. */
export function readBlobs(repoRoot: string, files: readonly { id?: string }[]): Buffer[] {
  const ids = files.flatMap(({ id }) => id ?? []);
  if (ids.length === 0) return [];
  const { ok, bytes, errorText } = git(repoRoot, ['cat-file', '--batch'], `${ids.join('\n')}\n`);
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

/** Resolves `against` to a file or a commit. The default is always the ref `HEAD`, even if a file has that name. */
export function findBaseline(root: string, given: string | undefined): { file: string } | Commit | Message {
  const against = given ?? 'HEAD';
  const topLevel = git(root, ['rev-parse', '--show-toplevel']);
  const commit = topLevel.ok ? resolveCommit(root, against) : undefined;
  if (given !== undefined && isFile(resolve(root, given)))
    return commit ? messages.ambiguousFileOrRef(given, `${given}~0`) : { file: given };
  if (commit) return { repoRoot: realPath(topLevel.text), commit };
  if (topLevel.isGitMissing) return messages.gitMissing(against);
  if (!topLevel.ok && topLevel.errorText.includes('not a git repository')) return messages.noRepository(against);
  if (!topLevel.ok) return messages.gitFailed(topLevel.errorText);
  const isShallow = git(root, ['rev-parse', '--is-shallow-repository']).text === 'true';
  return isShallow ? messages.shallowClone(against) : messages.unknownRef(against);
}
