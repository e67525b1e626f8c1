import { abbreviateList } from '../../utils/lists.js';
import type { WatchResult } from '../../watch/watch.js';
import { formatDuration, printable, statusIcon, type Paint } from '../terminal.js';
import { changedFiles, failedOnWarnings, problemCounts } from './build-report.js';
import type { Report } from './reporter.js';

const MAX_PATHS_LISTED = 3;

function formatPaths(paths: readonly string[]): string {
  return printable(abbreviateList(paths, MAX_PATHS_LISTED));
}

function describeOutcome(result: WatchResult): string[] {
  const files = changedFiles(result);
  const written = files.filter(({ status }) => status !== 'removed').map(({ path }) => path);
  const removed = files.filter(({ status }) => status === 'removed').map(({ path }) => path);
  const describe = (verb: string, paths: string[]): string[] =>
    paths.length > 0 ? [`${verb} ${formatPaths(paths)}`] : [];
  const done = [...describe('wrote', written), ...describe('removed', removed)];
  return done.length > 0 ? done : [result.ok || failedOnWarnings(result) ? 'all up to date' : 'nothing written'];
}

/** Summarizes a rebuild in one line: the changed files, the written files and the duration. */
export function watchReport(result: WatchResult): Report {
  function summary(paint: Paint): string[] {
    const cause = result.changed.length > 0 ? `${formatPaths(result.changed)} changed` : 'Watching (Ctrl-C to stop)';
    const outcome = [...problemCounts(result.diagnostics), ...describeOutcome(result)].join('; ');
    const time = paint('dim', `(${formatDuration(result.milliseconds)})`);
    return [`${statusIcon(result.ok, paint)} ${cause}: ${outcome} ${time}`];
  }
  return { result, summary };
}
