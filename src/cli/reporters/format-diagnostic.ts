import type { Diagnostic, Place } from '../../diagnostics/diagnostic.js';
import { pluralize } from '../../utils/lists.js';
import { printable, type Colour, type Paint } from '../terminal.js';

const MAX_SHOWN = 100;

export function formatPosition({ path, line, column }: Place): string {
  return `${path}:${line}:${column}`;
}

function formatPlace(place: Place, label: string, colour: Colour, paint: Paint): string[] {
  const { excerpt, excerptColumn, column, length } = place;
  const number = String(place.line).padStart(5);
  const ellipsis = excerptColumn > 1 ? '…' : '';
  // Keep the tabs, so that the `^` marker lines up at any tab width.
  const padding = (ellipsis + excerpt.slice(0, column - excerptColumn)).replace(/[^\t]/gu, ' ');
  return [
    `  ${paint('cyan', printable(formatPosition(place)))}${label && ` (${label})`}`,
    `${paint('dim', `${number} |`)} ${ellipsis}${printable(excerpt)}`.trimEnd(),
    `${paint('dim', `${' '.repeat(number.length)} |`)} ${padding}${paint(colour, '^'.repeat(length))}`,
  ];
}

export function formatDiagnostic({ severity, code, message, fix, place, related }: Diagnostic, paint: Paint): string {
  const colour = severity === 'error' ? 'red' : 'yellow';
  const [firstFixLine, ...otherFixLines] = fix.split('\n').map(printable);
  return [
    `${paint(colour, `${severity}[${code}]`)}: ${paint('bold', printable(message))}`,
    ...(place ? formatPlace(place, '', colour, paint) : []),
    ...related.flatMap((other) => formatPlace(other.place, other.label, 'cyan', paint)),
    `  ${paint('green', 'fix:')} ${firstFixLine}`,
    ...otherFixLines.map((line) => `         ${line}`),
  ].join('\n');
}

/** Returns the first `MAX_SHOWN` diagnostics, errors first, and a line that counts the omitted ones. */
export function limitDiagnostics(diagnostics: readonly Diagnostic[]): { shown: Diagnostic[]; rest?: string } {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  const shown = [...errors, ...warnings].slice(0, MAX_SHOWN);
  const omitted = diagnostics.length - shown.length;
  if (omitted === 0) return { shown };
  return { shown, rest: `… and ${pluralize(omitted, 'more problem')}. --reporter json lists them all.` };
}
