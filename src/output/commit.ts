import { existsSync, mkdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { rollbackFailed } from '../diagnostics/messages/output.js';
import { cannotWrite, type FileChange, type FileStatus } from './compare.js';
import { retryWhileLocked } from './retry.js';
import { clearLeftovers, ignoreErrors, stage, stagingPath } from './staging.js';

type Undo = () => void;

const rename = (from: string, to: string): void => retryWhileLocked(() => renameSync(from, to));
const remove = (path: string): void => retryWhileLocked(() => rmSync(path, { force: true }));

function makeFolder(folder: string, undo: Undo[]): void {
  if (existsSync(folder)) return;
  makeFolder(dirname(folder), undo);
  // `recursive` only so that another build may have made it in the meantime.
  if (mkdirSync(folder, { recursive: true })) undo.push(() => rmdirSync(folder));
}

function restore({ target, before }: FileChange): void {
  if (!before) return remove(target);
  const staged = stagingPath(target);
  try {
    stage(staged, before.bytes, before.mode);
    rename(staged, target);
  } finally {
    ignoreErrors(() => remove(staged));
  }
}

/** Gives the files that could not be put back. */
function takeBack(made: readonly FileChange[]): string[] {
  const left = new Set(made);
  for (const change of [...made].reverse()) {
    ignoreErrors(() => {
      restore(change);
      left.delete(change);
    });
  }
  return [...left].map(({ shownPath }) => shownPath);
}

/** Stages every file, then renames them all into place. After a failure, every step taken is undone. */
export function commit(changes: readonly FileChange[]): Diagnostic | undefined {
  clearLeftovers(new Set(changes.map(({ target }) => dirname(target))));
  const withStatus = (wanted: FileStatus): FileChange[] => changes.filter(({ status }) => status === wanted);
  // In this order, a kill never leaves an aggregator that imports a file that is not there.
  const writes = [...withStatus('created'), ...withStatus('updated')];
  const removals = withStatus('removed');
  const staged = writes.map(({ target }) => stagingPath(target));
  const undo: Undo[] = [];
  const made: FileChange[] = [];
  let current = writes[0];
  try {
    for (const [index, change] of writes.entries()) {
      current = change;
      makeFolder(dirname(change.target), undo);
      undo.push(() => remove(staged[index]));
      stage(staged[index], change.file.text!, change.before?.mode);
    }
    for (const [index, change] of writes.entries()) {
      current = change;
      rename(staged[index], change.target);
      made.push(change);
    }
    for (const change of removals) {
      current = change;
      remove(change.target);
      made.push(change);
    }
    // This fails, as it should, for a folder that still holds anything. It is not waited for: a shell may be in it.
    for (const { target } of removals) ignoreErrors(() => rmdirSync(dirname(target)));
    return undefined;
  } catch (thrown) {
    const left = takeBack(made);
    undo.reverse().forEach(ignoreErrors);
    const failure = cannotWrite(current.shownPath, thrown);
    return left.length > 0 ? { ...failure, ...rollbackFailed(failure.message, left) } : failure;
  }
}
