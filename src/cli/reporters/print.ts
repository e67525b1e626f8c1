import { projectRoot, type ProjectOptions } from '../../config/load.js';
import { count, painterFor } from '../terminal.js';
import { failedOnWarnings } from './build-report.js';
import { firstOf, formatDiagnostic } from './format-diagnostic.js';
import { annotation } from './github.js';
import type { Report, ReporterName } from './reporter.js';

function writeLines(stream: NodeJS.WriteStream, lines: readonly (string | undefined)[]): void {
  const present = lines.filter((line) => line !== undefined);
  if (present.length > 0) stream.write(`${present.join('\n')}\n`);
}

function denial({ result }: Report, { denyWarnings }: ProjectOptions): string | undefined {
  if (!denyWarnings || !failedOnWarnings(result)) return undefined;
  return `--deny-warnings is set, so ${count(result.diagnostics.length, 'warning')} failed this run.`;
}

/** `json` is one line a report, so that watch mode can be read as a stream. */
export function print(report: Report, reporter: ReporterName, options: ProjectOptions): void {
  const root = projectRoot(options);
  const { stdout, stderr } = process;
  if (reporter === 'json') return writeLines(stdout, [JSON.stringify(report.result)]);

  const { shown, rest } = firstOf([
    ...(report.diagnostics ?? report.result.diagnostics),
    ...((reporter === 'github' && report.annotations) || []),
  ]);
  if (reporter === 'github') writeLines(stdout, [...shown.map((found) => annotation(found, root)), rest]);
  else writeLines(stderr, [...shown.map((found) => `${formatDiagnostic(found, painterFor(stderr))}\n`), rest]);
  writeLines(stdout, [...report.summary(painterFor(stdout)), denial(report, options)]);
}
