import type { BuildResult } from '../../commands/build/build.js';
import { hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { count, duration, printable, type Paint } from '../terminal.js';
import type { Report } from './reporter.js';

const MOST_FILES_LISTED = 60;

export type WriteResult = BuildResult & { leftAlone?: string[] };

export function problemCounts(diagnostics: readonly Diagnostic[]): string[] {
  return (['error', 'warning'] as const).flatMap((severity) => {
    const amount = diagnostics.filter((found) => found.severity === severity).length;
    return amount > 0 ? count(amount, severity) : [];
  });
}

/** It failed with warnings and no error, so its work was done. */
export function failedOnWarnings({ ok, diagnostics }: Report['result']): boolean {
  return !ok && diagnostics.length > 0 && !hasErrors(diagnostics);
}

/** The files that were written or removed. */
export function changedFiles({ files }: BuildResult): BuildResult['files'] {
  return files.filter(({ status }) => status !== 'unchanged' && status !== 'stale');
}

function tally(result: WriteResult): string[] {
  const { ok, files, leftAlone = [] } = result;
  const amountOf = (wanted: string): number =>
    (wanted === 'left alone' ? leftAlone : files.filter(({ status }) => status === wanted)).length;
  const counts = (words: string[]): string[] => words.filter(amountOf).map((word) => `${amountOf(word)} ${word}`);
  if (changedFiles(result).length > 0) return counts(['created', 'updated', 'removed', 'unchanged', 'left alone']);
  return ok || failedOnWarnings(result)
    ? [`${count(files.length, 'file')} up to date`, ...counts(['left alone'])]
    : ['Nothing was written'];
}

export function buildReport(result: WriteResult, milliseconds: number, dryRun = false): Report {
  function summary(paint: Paint): string[] {
    const rows = [...changedFiles(result), ...(result.leftAlone ?? []).map((path) => ({ path, status: 'left alone' }))];
    const width = Math.max(0, ...new Set(rows.map(({ status }) => status.length)));
    const listed = dryRun ? rows : rows.slice(0, MOST_FILES_LISTED);
    const outcome = [...tally(result), ...problemCounts(result.diagnostics)].join(', ');
    return [
      ...listed.map(
        ({ path, status }) =>
          `  ${paint(/^(created|updated)$/.test(status) ? 'green' : 'yellow', status.padEnd(width))}  ${printable(path)}`,
      ),
      ...(listed.length < rows.length ? [`  … and ${rows.length - listed.length} more`] : []),
      `${result.ok ? paint('green', '✓') : paint('red', '✗')} ${outcome} ${paint('dim', `(${duration(milliseconds)})`)}`,
      ...(dryRun ? ['This was a dry run: no file was changed.'] : []),
    ];
  }
  return { result, summary };
}
