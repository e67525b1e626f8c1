import { hasErrors, type Diagnostic } from '../diagnostics/diagnostic.js';
import { watch, type WatchOptions, type WatchResult } from '../watch/watch.js';
import { createProgress } from './progress.js';
import { printReport } from './reporters/print.js';
import type { ReporterName } from './reporters/reporter.js';
import { watchReport } from './reporters/watch-report.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

const diagnosticKey = ({ path, message }: Diagnostic): string => `${path} ${message}`;

/** Runs watch mode until Ctrl-C. Resolves to false only if the project folder does not exist. */
export async function runWatch(options: WatchOptions, reporter: ReporterName): Promise<boolean> {
  let seenWarnings = new Set<string>();
  let ok = true;
  const { onProgress, clear } = createProgress();
  const stop = (): void => void watcher.close().catch(() => {});

  function onBuild(result: WatchResult): void {
    clear();
    // A warning is printed in full the first time it appears. Later builds only count it.
    const shouldPrint = (item: Diagnostic): boolean =>
      item.severity === 'error' || !seenWarnings.has(diagnosticKey(item));
    printReport({ ...watchReport(result), diagnostics: result.diagnostics.filter(shouldPrint) }, reporter, options);
    if (!hasErrors(result.diagnostics)) seenWarnings = new Set(result.diagnostics.map(diagnosticKey));
    ok = result.changed.length > 0 || result.diagnostics[0]?.code !== 'project-missing';
    if (!ok) stop();
  }

  const watcher = watch({ ...options, onBuild, onProgress });
  // The handlers run only once, so a second Ctrl-C kills a build that hangs.
  for (const signal of SIGNALS) process.once(signal, stop);
  await watcher.closed;
  return ok;
}
