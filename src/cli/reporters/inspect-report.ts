import type { FieldStatus } from '../../commands/inspect/field-status.js';
import type { InspectResult } from '../../commands/inspect/inspect.js';
import type { GuardInfo } from '../../commands/inspect/list-guards.js';
import type { RootFieldCount } from '../../commands/inspect/root-count.js';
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

const labelOf = ({ status, empty }: FieldStatus): string => (empty ? 'is an empty function' : STATUS_LABELS[status][1]);

function formatLocation({ place }: Pick<FieldStatus, 'place'>, paint: Paint): string {
  return place ? `  ${paint('dim', printable(`${place.path}:${place.line}`))}` : '';
}

function formatField(status: FieldStatus, paint: Paint): string {
  const [icon] = STATUS_LABELS[status.status];
  return `${icon} ${status.field} - ${labelOf(status)}${formatLocation(status, paint)}`;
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

function formatGuard(guard: GuardInfo, paint: Paint): string {
  const label =
    guard.kind === 'unknown'
      ? 'unknown     dynamic code, which may or may not be a guard'
      : `${guard.kind.padEnd(10)}  ${guard.name}`;
  const doubt = guard.uncertain ? paint('yellow', ' (cannot tell whether it runs)') : '';
  return `  ${printable(label)}${doubt}${formatLocation(guard, paint)}`;
}

function formatGuards({ guards: fields = [] }: InspectResult, paint: Paint): string[] {
  if (fields.length === 0) return [];
  const lines = fields.flatMap(({ field, guards }) =>
    guards.length > 0
      ? [field, ...guards.map((guard) => formatGuard(guard, paint))]
      : `${field}  ${paint('yellow', 'no guard')}`,
  );
  return [paint('bold', 'Guards, in the order in which they run:'), '', ...lines, ''];
}

/** Names the files that `inspect` chose by itself. */
function formatSources({ codegenConfig, foundEntry }: InspectResult): string[] {
  return [
    ...(codegenConfig ? [printable(`Schema: from ${codegenConfig}`)] : []),
    ...(foundEntry ? [printable(`Resolvers: ${foundEntry}`)] : []),
  ];
}

function formatRootCount({ total, implemented, unknown }: RootFieldCount): string {
  if (unknown > 0 && unknown === total) return 'Cannot tell which root fields have resolvers';
  const count = `${implemented} of ${total} root ${total === 1 ? 'field has a resolver' : 'fields have resolvers'}`;
  return unknown > 0 ? `${count} (cannot tell for ${unknown})` : count;
}

export function inspectReport(result: InspectResult, all: boolean): Report {
  const unimplemented = result.fields.filter(({ status }) => status === 'stub' || status === 'missing');

  function summaryLines(paint: Paint): string[] {
    const count = result.rootFields ? [formatRootCount(result.rootFields)] : [];
    // A check mark would be misleading beside a count that is incomplete.
    if (result.ok && result.rootFields && result.rootFields.implemented < result.rootFields.total) return count;
    if (count.length > 0 && unimplemented.length === 0) return [statusLine(result, paint, ...count)];
    if (result.ok && result.fields.length === 0)
      return ['Nothing to check: no field has @resolver. Add it to each field that needs a resolver.'];
    if (result.ok) return [`${paint('green', '✓')} All @resolver directive fields are implemented!`];
    if (unimplemented.length === 0) return [statusLine(result, paint)];
    const total = `Total: ${unimplemented.length} resolver(s) to implement`;
    const list = unimplemented.map((field) => formatField(field, paint));
    return all
      ? [...count, total]
      : [paint('bold', 'Resolvers that need implementation:'), '', ...list, '', ...count, total];
  }

  return {
    result,
    annotations: unimplemented.map((each): Diagnostic =>
      diagnose(resolverToImplement(each.field, labelOf(each), each.status === 'stub'), each.place),
    ),
    summary: (paint) => [
      ...formatSources(result),
      ...formatGuards(result, paint),
      ...(all ? formatAllFields(result, paint) : []),
      ...summaryLines(paint),
    ],
  };
}
