import type { ChaosResult } from '../../commands/chaos/chaos.js';
import { hasErrors } from '../../diagnostics/diagnostic.js';
import { abbreviateList, addTo, pluralize } from '../../utils/lists.js';
import { printable } from '../terminal.js';
import { problemCounts } from './build-report.js';
import type { Report } from './reporter.js';

const MAX_REASONS = 30;

function unreachedLines({ unreached }: ChaosResult, verbose: boolean): string[] {
  if (unreached.length === 0) return [];
  const byReason = new Map<string, string[]>();
  for (const { field, reason } of unreached) addTo(byReason, reason, field);
  const lines = [...byReason].map(
    ([reason, fields]) => `  ${abbreviateList(fields, verbose ? Infinity : 10)} (${reason})`,
  );
  const shown =
    verbose || lines.length <= MAX_REASONS ? lines : [...lines.slice(0, MAX_REASONS), '  … -v lists them all.'];
  return [`${pluralize(unreached.length, 'field')} never reached, so not checked:`, ...shown];
}

export function chaosReport(result: ChaosResult, verbose: boolean): Report {
  const { seed, operations, successes, failures, refusals, notTried, diagnostics } = result;
  const skipped = (label: string, fields: string[]): string[] =>
    fields.length > 0 ? [`${label}: ${abbreviateList(fields, verbose ? Infinity : 5)}`] : [];
  const lines = (): string[] => [
    ...(verbose ? operations : []).map(({ outcome, query, variables }) =>
      `${outcome.padEnd(7)} ${query} ${Object.keys(variables).length > 0 ? JSON.stringify(variables) : ''}`.trimEnd(),
    ),
    ...unreachedLines(result, verbose),
    ...skipped('Skipped mutations (pass -m to send them)', notTried.mutations),
    ...skipped('Skipped subscriptions (not supported)', notTried.subscriptions),
    ...(refusals > 0 ? [`${pluralize(refusals, 'operation')} fully or partly rejected (not counted as failures)`] : []),
    `Seed: ${seed}`,
    `Chaos ${hasErrors(diagnostics) ? 'stopped' : 'finished'}. Successes: ${successes}, Failures: ${failures}`,
  ];
  if (operations.length > 0) return { result, summary: () => lines().map(printable) };
  return { result, summary: (paint) => [`${paint('red', '✗')} ${problemCounts(diagnostics).join(', ')}`] };
}
