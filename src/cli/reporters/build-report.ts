import type { BuildResult } from '../../build.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { count, duration, printable, type Paint } from '../terminal.js';
import type { Report } from './reporter.js';

export function problemCounts(diagnostics: readonly Diagnostic[]): string[] {
  return (['error', 'warning'] as const).flatMap((severity) => {
    const amount = diagnostics.filter((found) => found.severity === severity).length;
    return amount > 0 ? count(amount, severity) : [];
  });
}

export function buildReport(result: BuildResult, milliseconds: number): Report {
  function summary(paint: Paint): string[] {
    const problems = problemCounts(result.diagnostics);
    if (!result.ok) return [`${paint('red', '✗')} ${problems.join(', ')}. Nothing was written.`];
    const changed = result.files.filter(({ status }) => status !== 'unchanged');
    const unchanged = result.files.length - changed.length;
    const outcome =
      changed.length === 0
        ? [`${count(unchanged, 'file')} up to date`]
        : [`${count(changed.length, 'file')} written`, ...(unchanged > 0 ? [`${unchanged} unchanged`] : [])];
    return [
      ...changed.map(({ path, status }) => `  ${paint('green', status)}  ${printable(path)}`),
      `${paint('green', '✓')} ${[...outcome, ...problems].join(', ')} ${paint('dim', `(${duration(milliseconds)})`)}`,
    ];
  }
  return { result, summary };
}
