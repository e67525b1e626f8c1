import { abbreviateList } from '../../utils/lists.js';
import type { WatchResult } from '../../watch/watch.js';
import { duration, printable, type Paint } from '../terminal.js';
import { changedFiles, failedOnWarnings, problemCounts } from './build-report.js';
import type { Report } from './reporter.js';

const MOST_NAMED = 3;

function some(paths: readonly string[]): string {
  return printable(abbreviateList(paths, MOST_NAMED));
}

function outcomeOf(result: WatchResult): string[] {
  const pathsOf = (removed: boolean): string[] =>
    changedFiles(result)
      .filter(({ status }) => (status === 'removed') === removed)
      .map(({ path }) => path);
  const lists = { wrote: pathsOf(false), removed: pathsOf(true) };
  const done = Object.entries(lists).flatMap(([verb, paths]) => (paths.length > 0 ? `${verb} ${some(paths)}` : []));
  return done.length > 0 ? done : [result.ok || failedOnWarnings(result) ? 'all up to date' : 'nothing written'];
}

/** One line a build: what changed, what was written, and how long it took. */
export function watchReport(result: WatchResult): Report {
  function summary(paint: Paint): string[] {
    const mark = result.ok ? paint('green', '✓') : paint('red', '✗');
    const cause = result.changed.length > 0 ? `${some(result.changed)} changed` : 'Watching (Ctrl-C to stop)';
    const outcome = [...problemCounts(result.diagnostics), ...outcomeOf(result)].join('; ');
    return [`${mark} ${cause}: ${outcome} ${paint('dim', `(${duration(result.milliseconds)})`)}`];
  }
  return { result, summary };
}
