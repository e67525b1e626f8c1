import { existsSync, mkdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { cannotWrite, type Change, type FileStatus } from './compare.js';
import { clearLeftovers, quietly, stage, stagingPath } from './staging.js';

type Undo = () => void;

function makeFolder(folder: string, undo: Undo[]): void {
  if (existsSync(folder)) return;
  makeFolder(dirname(folder), undo);
  // `recursive` only so that another build may have made it in the meantime.
  if (mkdirSync(folder, { recursive: true })) undo.push(() => rmdirSync(folder));
}

function restore({ target, before }: Change): void {
  if (!before) return rmSync(target);
  const staged = stagingPath(target);
  stage(staged, before.bytes, before.mode);
  renameSync(staged, target);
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
  let current = writes[0];
  try {
    for (const [index, change] of writes.entries()) {
      current = change;
      makeFolder(dirname(change.target), undo);
      undo.push(() => rmSync(staged[index], { force: true }));
      stage(staged[index], change.file.text!, change.before?.mode);
    }
    for (const [index, change] of writes.entries()) {
      current = change;
      renameSync(staged[index], change.target);
      undo.push(() => restore(change));
    }
    for (const change of removals) {
      current = change;
      rmSync(change.target);
      undo.push(() => restore(change));
    }
    // This fails, as it should, for a folder that still holds anything.
    for (const { target } of removals) quietly(() => rmdirSync(dirname(target)));
    return undefined;
  } catch (thrown) {
    undo.reverse().forEach(quietly);
    return cannotWrite(current.shownPath, thrown);
  }
}
