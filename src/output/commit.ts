import { existsSync, mkdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { rollbackFailed } from '../diagnostics/messages/output.js';
import { dirname } from '../input/portable-path.js';
import { cannotWrite, type FileChange, type FileStatus } from './compare.js';
import { retryWhileLocked } from './retry.js';
import { ignoreErrors, removeStaleStagedFiles, stagingPath, writeStagedFile } from './staging.js';

type Undo = () => void;

const rename = (from: string, to: string): void => retryWhileLocked(() => renameSync(from, to));
const remove = (path: string): void => retryWhileLocked(() => rmSync(path, { force: true }));

function makeFolder(folder: string, undo: Undo[]): void {
  if (existsSync(folder)) return;
  makeFolder(dirname(folder), undo);
  // `recursive` avoids an error if a concurrent build has just created the folder.
  if (mkdirSync(folder, { recursive: true })) undo.push(() => rmdirSync(folder));
}

function restore({ target, before }: FileChange): void {
  if (!before) return remove(target);
  const staged = stagingPath(target);
  try {
    writeStagedFile(staged, before.bytes, before.mode);
    rename(staged, target);
  } finally {
    ignoreErrors(() => remove(staged));
  }
}

/** Undoes the applied changes. Returns the paths of the files that could not be restored. */
function rollBack(applied: readonly FileChange[]): string[] {
  const unrestored = new Set(applied);
  for (const change of [...applied].reverse()) {
    ignoreErrors(() => {
      restore(change);
      unrestored.delete(change);
    });
  }
  return [...unrestored].map(({ shownPath }) => shownPath);
}

/** Writes every file to a temporary path, then renames them all into place. On failure, undoes every step. */
export function commitChanges(changes: readonly FileChange[]): Diagnostic | undefined {
  removeStaleStagedFiles(new Set(changes.map(({ target }) => dirname(target))));
  const withStatus = (wanted: FileStatus): FileChange[] => changes.filter(({ status }) => status === wanted);
  // Create, then update, then remove, so that a killed process never leaves an aggregator importing a missing file.
  const writes = [...withStatus('created'), ...withStatus('updated')];
  const removals = withStatus('removed');
  const staged = writes.map(({ target }) => stagingPath(target));
  const undo: Undo[] = [];
  const applied: FileChange[] = [];
  let current = writes[0];
  try {
    for (const [index, change] of writes.entries()) {
      current = change;
      makeFolder(dirname(change.target), undo);
      undo.push(() => remove(staged[index]));
      writeStagedFile(staged[index], change.file.text!, change.before?.mode);
    }
    for (const [index, change] of writes.entries()) {
      current = change;
      rename(staged[index], change.target);
      applied.push(change);
    }
    for (const change of removals) {
      current = change;
      remove(change.target);
      applied.push(change);
    }
    // Remove emptied folders; `rmdirSync` fails for the others. Do not retry, since a shell may keep a folder locked.
    for (const { target } of removals) ignoreErrors(() => rmdirSync(dirname(target)));
    return undefined;
  } catch (thrown) {
    const unrestored = rollBack(applied);
    undo.reverse().forEach(ignoreErrors);
    const failure = cannotWrite(current.shownPath, thrown);
    return unrestored.length > 0 ? { ...failure, ...rollbackFailed(failure.message, unrestored) } : failure;
  }
}
