import type { MigrateResult } from '../../commands/migrate/migrate.js';
import { printable, type Paint } from '../terminal.js';
import { problemCounts } from './build-report.js';
import type { Report } from './reporter.js';

export function migrateReport(result: MigrateResult): Report {
  function summary(paint: Paint): string[] {
    const { ok, files, source = '', diagnostics } = result;
    const outcome = files.length > 0 ? `Wrote axolotl.json from ${printable(source)}` : 'Nothing was written';
    const line = `${ok ? paint('green', '✓') : paint('red', '✗')} ${[outcome, ...problemCounts(diagnostics)].join(', ')}`;
    if (files.length === 0) return [line];
    return [line, `Next, ${diagnostics.length > 0 ? 'see to each warning, then ' : ''}run "axolotl build".`];
  }
  return { result, summary };
}
