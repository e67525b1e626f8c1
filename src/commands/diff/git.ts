import { spawnSync } from 'node:child_process';
import { errorCode } from '../../input/paths.js';

export interface Answer {
  ok: boolean;
  /** There is no git to run. */
  absent: boolean;
  bytes: Buffer;
  text: string;
  reason: string;
}

/** For plumbing that only reads. Such commands run no hook and no filter. */
export function git(cwd: string, args: string[], input?: string): Answer {
  // A partial clone would fetch what it lacks, and so write to the repository.
  const env: NodeJS.ProcessEnv = { ...process.env, LC_ALL: 'C', GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' };
  // A hook is given this alone, which makes git take any folder for the top of the work tree.
  if (!env.GIT_WORK_TREE) delete env.GIT_DIR;
  const { status, stdout, stderr, error } = spawnSync('git', ['-c', 'core.fsmonitor=false', ...args], {
    cwd,
    env,
    input,
    maxBuffer: 2 ** 30,
  });
  const bytes = stdout ?? Buffer.alloc(0);
  return {
    ok: status === 0,
    absent: errorCode(error) === 'ENOENT',
    bytes,
    get text() {
      return bytes.toString().replace(/\n$/, '');
    },
    reason: (stderr?.toString().trim() || (error?.message ?? `git ended with ${status}`)).replace(/\s*\n\s*/g, ' '),
  };
}

export interface Entry {
  id: string;
  isLink: boolean;
}

/** Each file of a commit, by its path from the top of the repository. */
export function filesAt(top: string, commit: string): Map<string, Entry> {
  const listing = git(top, ['ls-tree', '-r', '-z', '--full-tree', commit]);
  if (!listing.ok) throw new Error(listing.reason);
  const lines = listing.text.matchAll(/(\d+) (\w+) (\w+)\t([^\0]*)\0/g);
  return new Map(
    [...lines].flatMap(([, mode, kind, id, path]) =>
      kind === 'blob' ? [[path, { id, isLink: mode === '120000' }]] : [],
    ),
  );
}

/** The bytes as they were committed, in the order of `ids`. */
export function readBlobs(top: string, ids: readonly string[]): Buffer[] {
  if (ids.length === 0) return [];
  const { ok, bytes, reason } = git(top, ['cat-file', '--batch'], `${ids.join('\n')}\n`);
  if (!ok) throw new Error(reason);
  let at = 0;
  return ids.map((id) => {
    const start = bytes.indexOf('\n', at) + 1;
    const [, kind, size] = bytes.toString('utf8', at, start - 1).split(' ');
    if (kind !== 'blob') throw new Error(`this clone lacks the object ${id}`);
    at = start + Number(size) + 1;
    return bytes.subarray(start, at - 1);
  });
}
