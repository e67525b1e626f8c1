import type { GraphResult } from '../../commands/graph/graph.js';
import { projectRoot, type ProjectOptions } from '../../config/load.js';
import { painterFor } from '../terminal.js';
import { failedOnWarnings, problemCounts } from './build-report.js';
import { firstOf, formatDiagnostic } from './format-diagnostic.js';
import { annotation } from './github.js';
import { print } from './print.js';
import type { ReporterName } from './reporter.js';

/** Only the chart goes to stdout, so that it can be sent to a file. GitHub reads annotations from stderr too. */
export function printGraph(result: GraphResult, reporter: ReporterName, options: ProjectOptions): void {
  if (reporter === 'json') return print({ result, summary: () => [] }, reporter, options);
  process.stdout.write(result.mermaid ?? '');

  const paint = painterFor(process.stderr);
  const { shown, rest } = firstOf(result.diagnostics);
  const lines = shown.map((found) =>
    reporter === 'github' ? annotation(found, projectRoot(options)) : `${formatDiagnostic(found, paint)}\n`,
  );
  if (rest) lines.push(rest);
  if (!result.ok) {
    const why = failedOnWarnings(result) ? ', and --deny-warnings is set' : '';
    lines.push(`${paint('red', '✗')} ${problemCounts(result.diagnostics).join(', ')}${why}`);
  }
  process.stderr.write(lines.map((line) => `${line}\n`).join(''));
}
