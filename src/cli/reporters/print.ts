import type { GraphResult } from '../../commands/graph/graph.js';
import { projectRoot, type ProjectOptions } from '../../config/load.js';
import { pluralize } from '../../utils/lists.js';
import { createPainter } from '../terminal.js';
import { failedOnWarnings, statusLine } from './build-report.js';
import { formatDiagnostic, limitDiagnostics } from './format-diagnostic.js';
import { formatAnnotation } from './github.js';
import type { Report, ReporterName } from './reporter.js';

function writeLines(stream: NodeJS.WriteStream, lines: readonly (string | undefined)[]): void {
  const present = lines.filter((line) => line !== undefined);
  if (present.length > 0) stream.write(`${present.join('\n')}\n`);
}

function denyWarningsNotice({ result }: Report, { denyWarnings }: ProjectOptions): string | undefined {
  if (!denyWarnings || !failedOnWarnings(result)) return undefined;
  return `--deny-warnings is set, so ${pluralize(result.diagnostics.length, 'warning')} failed this run.`;
}

/** Prints a report. The `json` reporter prints one line per report, so watch mode's output can be read as a stream. */
export function printReport(report: Report, reporter: ReporterName, options: ProjectOptions): void {
  const root = projectRoot(options);
  const { stdout, stderr } = process;
  if (reporter === 'json') return writeLines(stdout, [JSON.stringify(report.result)]);

  const { shown, rest } = limitDiagnostics([
    ...(report.diagnostics ?? report.result.diagnostics),
    ...((reporter === 'github' && report.annotations) || []),
  ]);
  if (reporter === 'github') writeLines(stdout, [...shown.map((found) => formatAnnotation(found, root)), rest]);
  else writeLines(stderr, [...shown.map((found) => `${formatDiagnostic(found, createPainter(stderr))}\n`), rest]);
  writeLines(stdout, [...report.summary(createPainter(stdout)), denyWarningsNotice(report, options)]);
}

/** Prints only the chart to stdout, so it can be redirected to a file. GitHub also reads annotations from stderr. */
export function printGraph(result: GraphResult, reporter: ReporterName, options: ProjectOptions): void {
  if (reporter === 'json') return printReport({ result, summary: () => [] }, reporter, options);
  process.stdout.write(result.mermaid ?? '');

  const paint = createPainter(process.stderr);
  const { shown, rest } = limitDiagnostics(result.diagnostics);
  const lines = shown.map((found) =>
    reporter === 'github' ? formatAnnotation(found, projectRoot(options)) : `${formatDiagnostic(found, paint)}\n`,
  );
  if (rest) lines.push(rest);
  if (!result.ok) {
    const reason = failedOnWarnings(result) ? ', and --deny-warnings is set' : '';
    lines.push(statusLine(result, paint) + reason);
  }
  writeLines(process.stderr, lines);
}
