import { hasErrors, type Diagnostic } from '../diagnostics/diagnostic.js';
import { watch, type WatchOptions, type WatchResult } from '../watch/watch.js';
import { createProgress } from './progress.js';
import { print } from './reporters/print.js';
import type { ReporterName } from './reporters/reporter.js';
import { watchReport } from './reporters/watch-report.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

const keyOf = ({ path, message }: Diagnostic): string => `${path} ${message}`;

/** Watches until Ctrl-C. It fails only if there is no project folder to watch. */
export async function runWatch(options: WatchOptions, reporter: ReporterName): Promise<boolean> {
  let warned = new Set<string>();
  let ok = true;
  const { onProgress, clear } = createProgress();
  const stop = (): void => void watcher.close().catch(() => {});

  function onBuild(result: WatchResult): void {
    clear();
    // A warning is spelt out when it appears, and only counted after that.
    const isNews = (found: Diagnostic): boolean => found.severity === 'error' || !warned.has(keyOf(found));
    print({ ...watchReport(result), diagnostics: result.diagnostics.filter(isNews) }, reporter, options);
    if (!hasErrors(result.diagnostics)) warned = new Set(result.diagnostics.map(keyOf));
    ok = result.changed.length > 0 || result.diagnostics[0]?.code !== 'project-missing';
    if (!ok) stop();
  }

  const watcher = watch({ ...options, onBuild, onProgress });
  // `once`, so that a second Ctrl-C ends a build that hangs.
  for (const signal of SIGNALS) process.once(signal, stop);
  await watcher.closed;
  return ok;
}
