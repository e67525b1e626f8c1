import type { MigrateResult } from '../../commands/migrate/migrate.js';
import { printable } from '../terminal.js';
import { statusLine } from './build-report.js';
import type { Report } from './reporter.js';

export function migrateReport(result: MigrateResult): Report {
  const { files, source = '', diagnostics } = result;
  if (files.length === 0) return { result, summary: (paint) => [statusLine(result, paint, 'Nothing was written')] };
  const outcome = `Wrote axolotl.json from ${printable(source)}`;
  const nextStep = `Next, ${diagnostics.length > 0 ? 'fix the warnings, then ' : ''}run "axolotl build".`;
  return { result, summary: (paint) => [statusLine(result, paint, outcome), nextStep] };
}
