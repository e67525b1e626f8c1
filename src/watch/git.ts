import { dirname, join, resolve } from 'node:path';
import { statOf } from '../input/paths.js';
import { tryReadText } from '../input/read-text.js';

/** A lock older than this was left by a crash, or is held for a commit message that is still being typed. */
const STALE_MS = 10_000;

function gitFolder(folder: string): string | undefined {
  const path = join(folder, '.git');
  if (statOf(path)?.isDirectory()) return path;
  // In a worktree or a submodule, `.git` is a file that names the folder.
  const named = /^gitdir: (.+)/.exec(tryReadText(path) ?? '')?.[1];
  if (named) return resolve(folder, named);
  return dirname(folder) === folder ? undefined : gitFolder(dirname(folder));
}

/** Git holds this lock from the first file of a branch switch to the last, however long it pauses between them. */
export function isGitBusy(root: string): boolean {
  const folder = gitFolder(root);
  const lock = folder && statOf(join(folder, 'index.lock'));
  return Boolean(lock && Math.abs(Date.now() - lock.mtimeMs) < STALE_MS);
}
