import { diagnose, hasErrors, type Diagnostic } from '../diagnostics/diagnostic.js';
import { stale } from '../diagnostics/messages/output.js';
import type { BuildCache } from '../utils/build-cache.js';
import { commit } from './commit.js';
import { compareWithDisk, noteWritten, type FileStatus, type WritePlan } from './compare.js';
import { rememberWritten, withRemovals } from './obsolete-files.js';

export interface WriteOptions {
  /** Write nothing, and fail for each file that is out of date. */
  check?: boolean;
  /** Write nothing, and report what would have been written. */
  dryRun?: boolean;
  /** Replace files that a person wrote. */
  force?: boolean;
}

export interface FileResult {
  /** Relative to the project, with forward slashes. */
  path: string;
  status: FileStatus | 'stale';
}

/**
 * The only way to the disk. It makes all of a plan's changes or none.
 * @param command the one to run when `check` fails
 */
export function write(
  plan: WritePlan,
  { check, dryRun, force = false }: WriteOptions,
  cache: BuildCache,
  diagnostics: Diagnostic[],
  command: 'build' | 'resolvers' = 'build',
): FileResult[] {
  const problems: Diagnostic[] = [];
  const outputs = cache.memo('outputs');
  const changes = compareWithDisk(withRemovals(plan, cache), force, outputs, problems);
  if (check) {
    for (const { shownPath, status } of changes) {
      if (status !== 'unchanged') problems.push(diagnose(stale(shownPath, status, command), shownPath));
    }
  } else if (!dryRun && !hasErrors(problems)) {
    const failure = commit(changes);
    if (failure) problems.push(failure);
    else {
      rememberWritten(plan, cache);
      noteWritten(changes, outputs);
    }
  }
  for (const problem of problems) diagnostics.push(problem);
  if (hasErrors(problems) && !check) return [];
  return changes.map(({ shownPath, status }) => ({
    path: shownPath,
    status: check && status !== 'unchanged' ? 'stale' : status,
  }));
}
