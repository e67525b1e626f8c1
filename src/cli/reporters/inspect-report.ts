import type { FieldStatus } from '../../commands/inspect/field-status.js';
import type { InspectResult } from '../../commands/inspect/inspect.js';
import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverToImplement } from '../../diagnostics/messages/resolvers.js';
import { addTo } from '../../utils/lists.js';
import { printable, type Paint } from '../terminal.js';
import { statusLine } from './build-report.js';
import type { Report } from './reporter.js';

const STATUS_LABELS: Record<FieldStatus['status'], [icon: string, label: string]> = {
  implemented: ['✅', 'implemented'],
  stub: ['⚠️', 'throws "Not implemented"'],
  missing: ['❌', 'not found'],
  unknown: ['❓', 'cannot be read'],
};

function formatLocation({ place }: FieldStatus, paint: Paint): string {
  return place ? `  ${paint('dim', printable(`${place.path}:${place.line}`))}` : '';
}

function formatField(status: FieldStatus, paint: Paint): string {
  const [icon, label] = STATUS_LABELS[status.status];
  return `${icon} ${status.field} - ${label}${formatLocation(status, paint)}`;
}

function formatAllFields({ fields, unmarked }: InspectResult, paint: Paint): string[] {
  const modules = new Map<string, FieldStatus[]>();
  for (const field of fields) addTo(modules, field.module, field);
  const lines = [...modules].flatMap(([module, moduleFields]) => {
    const done = moduleFields.filter(({ status }) => status === 'implemented').length;
    return [
      paint('bold', printable(`${module}: ${done} of ${moduleFields.length} implemented`)),
      ...moduleFields.map((field) => formatField(field, paint)),
      '',
    ];
  });
  if (unmarked.length === 0) return lines;
  const heading = paint('bold', 'Root fields with neither @resolver nor a resolver:');
  return [...lines, heading, ...unmarked.map((field) => `   ${field.field}${formatLocation(field, paint)}`), ''];
}

export function inspectReport(result: InspectResult, all: boolean): Report {
  const unimplemented = result.fields.filter(({ status }) => status === 'stub' || status === 'missing');

  function summaryLines(paint: Paint): string[] {
    if (result.ok && result.fields.length === 0)
      return ['Nothing to check: no field has @resolver. Add it to each field that needs a resolver.'];
    if (result.ok) return [`${paint('green', '✓')} All @resolver directive fields are implemented!`];
    if (unimplemented.length === 0) return [statusLine(result, paint)];
    const total = `Total: ${unimplemented.length} resolver(s) to implement`;
    const list = unimplemented.map((field) => formatField(field, paint));
    return all ? [total] : [paint('bold', 'Resolvers that need implementation:'), '', ...list, '', total];
  }

  return {
    result,
    annotations: unimplemented.map(({ field, status, place }): Diagnostic =>
      diagnose(resolverToImplement(field, status === 'stub'), place),
    ),
    summary: (paint) => [...(all ? formatAllFields(result, paint) : []), ...summaryLines(paint)],
  };
}
