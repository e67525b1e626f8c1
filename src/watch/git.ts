import { readFileStamp } from '../input/file-version.js';
import { tryStat } from '../input/paths.js';
import { dirname, join, resolve } from '../input/portable-path.js';
import { tryReadText } from '../input/read-text.js';

/** Git's `index.lock` is ignored after this long: a crash left it, or a commit message is still being typed. */
const STALE_LOCK_MS = 10_000;

function findGitFolder(folder: string): string | undefined {
  const path = join(folder, '.git');
  if (tryStat(path)?.isDirectory()) return path;
  // In a worktree or a submodule, `.git` is a file that contains the path of the git folder.
  const named = /^gitdir: (.+)/.exec(tryReadText(path) ?? '')?.[1];
  if (named) return resolve(folder, named);
  return dirname(folder) === folder ? undefined : findGitFolder(dirname(folder));
}

/** True while git holds its index lock. Git holds it for a whole branch switch, even if it pauses between files. */
export function isGitBusy(root: string): boolean {
  const folder = findGitFolder(root);
  const lock = folder && tryStat(join(folder, 'index.lock'));
  return Boolean(lock && Math.abs(Date.now() - lock.mtimeMs) < STALE_LOCK_MS);
}

/** Returns a value that changes whenever git changes the working tree, as in a branch switch, a stash or a reset. */
export function gitIndexVersion(root: string): string | undefined {
  const folder = findGitFolder(root);
  return folder && readFileStamp(join(folder, 'index')).id;
}
