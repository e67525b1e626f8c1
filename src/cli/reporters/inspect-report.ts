import type { FieldStatus } from '../../commands/inspect/field-status.js';
import type { InspectResult } from '../../commands/inspect/inspect.js';
import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { toImplement } from '../../diagnostics/messages/resolvers.js';
import { addTo } from '../../utils/lists.js';
import { printable, type Paint } from '../terminal.js';
import { problemCounts } from './build-report.js';
import type { Report } from './reporter.js';

const WORDS: Record<FieldStatus['status'], [mark: string, state: string]> = {
  implemented: ['✅', 'implemented'],
  stub: ['⚠️', 'throws "Not implemented"'],
  missing: ['❌', 'not found'],
  unknown: ['❓', 'cannot be read'],
};

function where({ place }: FieldStatus, paint: Paint): string {
  return place ? `  ${paint('dim', printable(`${place.path}:${place.line}`))}` : '';
}

function line(status: FieldStatus, paint: Paint): string {
  const [mark, state] = WORDS[status.status];
  return `${mark} ${status.field} - ${state}${where(status, paint)}`;
}

function everything({ fields, unmarked }: InspectResult, paint: Paint): string[] {
  const modules = new Map<string, FieldStatus[]>();
  for (const field of fields) addTo(modules, field.module, field);
  const lines = [...modules].flatMap(([module, own]) => {
    const done = own.filter(({ status }) => status === 'implemented').length;
    return [
      paint('bold', printable(`${module}: ${done} of ${own.length} implemented`)),
      ...own.map((field) => line(field, paint)),
      '',
    ];
  });
  if (unmarked.length === 0) return lines;
  const heading = paint('bold', 'Root fields with neither @resolver nor a resolver:');
  return [...lines, heading, ...unmarked.map((field) => `   ${field.field}${where(field, paint)}`), ''];
}

export function inspectReport(result: InspectResult, all: boolean): Report {
  const open = result.fields.filter(({ status }) => status === 'stub' || status === 'missing');

  function verdict(paint: Paint): string[] {
    if (result.ok && result.fields.length === 0)
      return ['No field has @resolver, so there is no list to check. Mark each field that needs code.'];
    if (result.ok) return [`${paint('green', '✓')} All @resolver directive fields are implemented!`];
    if (open.length === 0) return [`${paint('red', '✗')} ${problemCounts(result.diagnostics).join(', ')}`];
    const list = all
      ? []
      : [paint('bold', 'Resolvers that need implementation:'), '', ...open.map((field) => line(field, paint)), ''];
    return [...list, `Total: ${open.length} resolver(s) to implement`];
  }

  return {
    result,
    annotations: open.map(({ field, status, place }): Diagnostic =>
      diagnose(toImplement(field, status === 'stub'), place),
    ),
    summary: (paint) => [...(all ? everything(result, paint) : []), ...verdict(paint)],
  };
}
