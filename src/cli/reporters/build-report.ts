import type { BuildResult } from '../../commands/build/build.js';
import { hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { pluralize } from '../../utils/lists.js';
import { formatDuration, printable, statusIcon, type Paint } from '../terminal.js';
import type { Report } from './reporter.js';

const MAX_FILES_LISTED = 60;

type WriteResult = BuildResult & { leftAlone?: string[] };

export function problemCounts(diagnostics: readonly Diagnostic[]): string[] {
  return (['error', 'warning'] as const).flatMap((severity) => {
    const amount = diagnostics.filter((found) => found.severity === severity).length;
    return amount > 0 ? pluralize(amount, severity) : [];
  });
}

/** Formats a report's closing line, such as "✗ Nothing was written, 2 errors". */
export function statusLine({ ok, diagnostics }: Report['result'], paint: Paint, ...outcomes: string[]): string {
  return `${statusIcon(ok, paint)} ${[...outcomes, ...problemCounts(diagnostics)].join(', ')}`;
}

/** True if the run did its work and failed only because of `--deny-warnings`. */
export function failedOnWarnings({ ok, diagnostics }: Report['result']): boolean {
  return !ok && diagnostics.length > 0 && !hasErrors(diagnostics);
}

/** Returns the files that were written or removed. */
export function changedFiles({ files }: BuildResult): BuildResult['files'] {
  return files.filter(({ status }) => status !== 'unchanged' && status !== 'stale');
}

function fileCounts(result: WriteResult): string[] {
  const { ok, files, leftAlone = [] } = result;
  const countFiles = (wanted: string): number =>
    (wanted === 'left alone' ? leftAlone : files.filter(({ status }) => status === wanted)).length;
  const counts = (labels: string[]): string[] =>
    labels.filter(countFiles).map((label) => `${countFiles(label)} ${label}`);
  if (changedFiles(result).length > 0) return counts(['created', 'updated', 'removed', 'unchanged', 'left alone']);
  return ok || failedOnWarnings(result)
    ? [`${pluralize(files.length, 'file')} up to date`, ...counts(['left alone'])]
    : ['Nothing was written'];
}

export function buildReport(result: WriteResult, milliseconds: number, dryRun = false): Report {
  function summary(paint: Paint): string[] {
    const rows = [...changedFiles(result), ...(result.leftAlone ?? []).map((path) => ({ path, status: 'left alone' }))];
    const width = Math.max(0, ...new Set(rows.map(({ status }) => status.length)));
    const listed = dryRun ? rows : rows.slice(0, MAX_FILES_LISTED);
    return [
      ...listed.map(
        ({ path, status }) =>
          `  ${paint(/^(created|updated)$/.test(status) ? 'green' : 'yellow', status.padEnd(width))}  ${printable(path)}`,
      ),
      ...(listed.length < rows.length ? [`  … and ${rows.length - listed.length} more`] : []),
      `${statusLine(result, paint, ...fileCounts(result))} ${paint('dim', `(${formatDuration(milliseconds)})`)}`,
      ...(dryRun ? ['This was a dry run: no file was changed.'] : []),
    ];
  }
  return { result, summary };
}
