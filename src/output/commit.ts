import { existsSync, mkdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { notPutBack } from '../diagnostics/messages/output.js';
import { cannotWrite, type Change, type FileStatus } from './compare.js';
import { patiently } from './retry.js';
import { clearLeftovers, quietly, stage, stagingPath } from './staging.js';

type Undo = () => void;

const rename = (from: string, to: string): void => patiently(() => renameSync(from, to));
const remove = (path: string): void => patiently(() => rmSync(path, { force: true }));

function makeFolder(folder: string, undo: Undo[]): void {
  if (existsSync(folder)) return;
  makeFolder(dirname(folder), undo);
  // `recursive` only so that another build may have made it in the meantime.
  if (mkdirSync(folder, { recursive: true })) undo.push(() => rmdirSync(folder));
}

function restore({ target, before }: Change): void {
  if (!before) return remove(target);
  const staged = stagingPath(target);
  try {
    stage(staged, before.bytes, before.mode);
    rename(staged, target);
  } finally {
    quietly(() => remove(staged));
  }
}

/** Gives the files that could not be put back. */
function takeBack(made: readonly Change[]): string[] {
  const left = new Set(made);
  for (const change of [...made].reverse()) {
    quietly(() => {
      restore(change);
      left.delete(change);
    });
  }
  return [...left].map(({ shownPath }) => shownPath);
}

/** Stages every file, then renames them all into place. After a failure, every step taken is undone. */
export function commit(changes: readonly Change[]): Diagnostic | undefined {
  clearLeftovers(new Set(changes.map(({ target }) => dirname(target))));
  const withStatus = (wanted: FileStatus): Change[] => changes.filter(({ status }) => status === wanted);
  // In this order, a kill never leaves an aggregator that imports a file that is not there.
  const writes = [...withStatus('created'), ...withStatus('updated')];
  const removals = withStatus('removed');
  const staged = writes.map(({ target }) => stagingPath(target));
  const undo: Undo[] = [];
  const made: Change[] = [];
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
    for (const { target } of removals) quietly(() => rmdirSync(dirname(target)));
    return undefined;
  } catch (thrown) {
    const left = takeBack(made);
    undo.reverse().forEach(quietly);
    const failure = cannotWrite(current.shownPath, thrown);
    return left.length > 0 ? { ...failure, ...notPutBack(failure.message, left) } : failure;
  }
}
