import { diagnose, hasErrors, type Diagnostic } from '../diagnostics/diagnostic.js';
import { staleOutput } from '../diagnostics/messages/output.js';
import { isFile } from '../input/paths.js';
import type { BuildCache } from '../utils/build-cache.js';
import { commitChanges } from './commit.js';
import { cacheWrittenContent, compareWithDisk, type FileStatus, type WritePlan } from './compare.js';

export interface WriteOptions {
  /** Write nothing, and fail for each file that is out of date. */
  check?: boolean;
  /** Write nothing, and report what would have been written. */
  dryRun?: boolean;
  /** Replace hand-written files at output paths. */
  force?: boolean;
}

export interface FileResult {
  /** Relative to the project, with forward slashes. */
  path: string;
  status: FileStatus | 'stale';
}

const lastWritten = (cache: BuildCache): Pick<WritePlan, 'files'> =>
  cache.memo('removable files')('written', [], () => ({ files: [] }));

/**
 * Adds a removal for each `removeWhenObsolete` file that the previous build wrote and this plan lacks. Only watch mode
 * has a previous build, so only it removes files, as in the GraphQL Code Generator CLI.
 */
function withObsoleteRemovals(plan: WritePlan, cache: BuildCache): WritePlan {
  const { files } = lastWritten(cache);
  if (files.length === 0) return plan;
  const kept = new Set([...plan.files.map(({ path }) => path), ...plan.inputs]);
  const obsolete = files.filter(({ path }) => !kept.has(path) && isFile(path));
  const removals = obsolete.map(({ path, description }) => ({ path, description, text: null }));
  return { ...plan, files: [...plan.files, ...removals] };
}

/**
 * Writes all of a plan's changes or none of them. Every write to the project goes through this function.
 * @param command the command to suggest when `check` finds a stale file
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
  const changes = compareWithDisk(withObsoleteRemovals(plan, cache), force, outputs, problems);
  if (check) {
    for (const { shownPath, status } of changes) {
      if (status !== 'unchanged') problems.push(diagnose(staleOutput(shownPath, status, command), shownPath));
    }
  } else if (!dryRun && !hasErrors(problems)) {
    problems.push(...commitChanges(plan.root, changes));
    if (!hasErrors(problems)) {
      // Record these only after a real write: a file that was merely planned may belong to someone else.
      lastWritten(cache).files = plan.files.filter((file) => file.removeWhenObsolete);
      cacheWrittenContent(changes, outputs);
    }
  }
  for (const problem of problems) diagnostics.push(problem);
  if (hasErrors(problems) && !check) return [];
  return changes.map(({ shownPath, status }) => ({
    path: shownPath,
    status: check && status !== 'unchanged' ? 'stale' : status,
  }));
}
