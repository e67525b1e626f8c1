import type { ChaosResult } from '../../commands/chaos/chaos.js';
import { hasErrors } from '../../diagnostics/diagnostic.js';
import { abbreviateList, addTo } from '../../utils/lists.js';
import { count, printable } from '../terminal.js';
import { problemCounts } from './build-report.js';
import type { Report } from './reporter.js';

const MOST_REASONS = 30;

function unreachedLines({ unreached }: ChaosResult, verbose: boolean): string[] {
  if (unreached.length === 0) return [];
  const byReason = new Map<string, string[]>();
  for (const { field, reason } of unreached) addTo(byReason, reason, field);
  const lines = [...byReason].map(
    ([reason, fields]) => `  ${abbreviateList(fields, verbose ? Infinity : 10)} (${reason})`,
  );
  const shown =
    verbose || lines.length <= MOST_REASONS ? lines : [...lines.slice(0, MOST_REASONS), '  … -v lists them all.'];
  return [`Never reached, and so not checked: ${count(unreached.length, 'field')}`, ...shown];
}

export function chaosReport(result: ChaosResult, verbose: boolean): Report {
  const { seed, operations, successes, failures, refusals, notTried, diagnostics } = result;
  const skipped = (what: string, fields: string[]): string[] =>
    fields.length > 0 ? [`${what}: ${abbreviateList(fields, verbose ? Infinity : 5)}`] : [];
  const lines = (): string[] => [
    ...(verbose ? operations : []).map(({ outcome, query, variables }) =>
      `${outcome.padEnd(7)} ${query} ${Object.keys(variables).length > 0 ? JSON.stringify(variables) : ''}`.trimEnd(),
    ),
    ...unreachedLines(result, verbose),
    ...skipped('Mutations are not tried without -m', notTried.mutations),
    ...skipped('Subscriptions are not tried', notTried.subscriptions),
    ...(refusals > 0 ? [`Refused in whole or in part, which is no fault: ${count(refusals, 'operation')}`] : []),
    `Seed: ${seed}`,
    `Chaos ${hasErrors(diagnostics) ? 'stopped' : 'finished'}. Successes: ${successes}, Failures: ${failures}`,
  ];
  return {
    result,
    summary: (paint) =>
      operations.length > 0
        ? lines().map(printable)
        : [`${paint('red', '✗')} ${problemCounts(diagnostics).join(', ')}`],
  };
}
