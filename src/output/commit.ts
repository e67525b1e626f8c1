import { existsSync, mkdirSync, rmdirSync } from 'node:fs';
import { diagnose, type Diagnostic } from '../diagnostics/diagnostic.js';
import { backupKept, rollbackFailed } from '../diagnostics/messages/output.js';
import { contentToBuffer, type Content } from '../emitters/chunks.js';
import { relativePath } from '../input/paths.js';
import { dirname } from '../input/portable-path.js';
import { cannotWrite, changedMeanwhile, type FileChange, type FileStatus } from './compare.js';
import { deferInterrupt } from './interrupt.js';
import { cleanUpLeftovers } from './leftovers.js';
import { replaceIfUnchanged, type OnBackup } from './replace-if-unchanged.js';
import { remove, rename } from './retry.js';
import { ignoreErrors, stagingPath, writeStagedFile } from './staging.js';

/** Creates a folder and its missing ancestors, and adds each of them to `created`. */
function makeFolder(folder: string, created: string[]): void {
  if (existsSync(folder)) return;
  makeFolder(dirname(folder), created);
  // `recursive` avoids an error if a concurrent build has just created the folder.
  if (mkdirSync(folder, { recursive: true })) created.push(folder);
}

/**
 * Puts a staged file in place of a change's target, or removes the target if there is none. A generated file is simply
 * replaced. A user's file is replaced only if it still has the `expected` content; if not, this returns false.
 */
function replace(
  { file, target }: FileChange,
  expected: Content | null | undefined,
  staged: string | undefined,
  onBackup: OnBackup,
): boolean {
  if (file.basedOn !== undefined)
    return replaceIfUnchanged(target, expected == null ? undefined : contentToBuffer(expected), staged, onBackup);
  if (staged) rename(staged, target);
  else remove(target);
  return true;
}

/** Undoes the applied changes, but keeps any file saved since. Returns the paths that could not be restored. */
function rollBack(applied: readonly FileChange[], onBackup: OnBackup): string[] {
  const unrestored = new Set(applied);
  for (const change of applied.toReversed()) {
    const { before, target, file } = change;
    const staged = before && stagingPath(target);
    ignoreErrors(() => {
      if (staged) writeStagedFile(staged, before.bytes, before.mode);
      replace(change, file.text, staged, onBackup);
      unrestored.delete(change);
    });
    if (staged) ignoreErrors(() => remove(staged));
  }
  return [...unrestored].map(({ shownPath }) => shownPath);
}

/** Writes every file to a temporary path, then moves them all into place. On failure, undoes every step. */
function applyAll(changes: readonly FileChange[], onBackup: OnBackup): Diagnostic | undefined {
  const staged = new Map<FileChange, string>();
  const folders: string[] = [];
  const applied: FileChange[] = [];
  let current = changes[0];
  let failure: Diagnostic | undefined;
  try {
    for (current of changes.filter(({ file }) => file.text !== null)) {
      makeFolder(dirname(current.target), folders);
      staged.set(current, stagingPath(current.target));
      writeStagedFile(staged.get(current)!, current.file.text!, current.before?.mode ?? current.mode);
    }
    for (current of changes) {
      if (!replace(current, current.before?.bytes, staged.get(current), onBackup)) break;
      applied.push(current);
    }
    if (applied.length < changes.length) failure = changedMeanwhile(current.shownPath);
  } catch (thrown) {
    failure = cannotWrite(current.shownPath, thrown);
  }

  const unrestored = failure ? rollBack(applied, onBackup) : [];
  for (const path of staged.values()) ignoreErrors(() => remove(path));
  const removals = changes.filter(({ status }) => status === 'removed');
  const mayBeEmpty = failure
    ? folders.toReversed()
    : removals.map(({ target }) => dirname(target)).sort((a, b) => b.length - a.length);
  // `rmdirSync` fails for a folder that is not empty. Do not retry, since a shell may keep a folder locked.
  for (const folder of mayBeEmpty) ignoreErrors(() => rmdirSync(folder));
  return failure && unrestored.length > 0 ? { ...failure, ...rollbackFailed(failure.message, unrestored) } : failure;
}

/** Applies all of the changes or none of them. Returns an error if it applied none, and any warnings. */
export function commitChanges(root: string, changes: readonly FileChange[]): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  const onBackup: OnBackup = (path, backup) =>
    warnings.push(diagnose(backupKept(relativePath(root, path), relativePath(root, backup)), relativePath(root, path)));

  const [restored] = cleanUpLeftovers(new Set(changes.map(({ target }) => dirname(target))), onBackup);
  if (restored) return [...warnings, changedMeanwhile(relativePath(root, restored))];

  // Create, then update, then remove, so that a killed process never leaves an aggregator importing a missing file.
  const order: FileStatus[] = ['created', 'updated', 'removed'];
  const pending = order.flatMap((wanted) => changes.filter(({ status }) => status === wanted));
  if (pending.length === 0) return warnings;
  const allowInterrupt = deferInterrupt();
  const failure = applyAll(pending, onBackup);
  allowInterrupt();
  return failure ? [...warnings, failure] : warnings;
}
