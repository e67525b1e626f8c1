import type { Diagnostic, Place } from '../../diagnostics/diagnostic.js';
import { count, printable, type Colour, type Paint } from '../terminal.js';

const MOST_SHOWN = 100;

export function positionOf({ path, line, column }: Place): string {
  return `${path}:${line}:${column}`;
}

function formatPlace(place: Place, label: string, colour: Colour, paint: Paint): string[] {
  const { excerpt, excerptColumn, column, length } = place;
  const number = String(place.line).padStart(5);
  const cut = excerptColumn > 1 ? '…' : '';
  // Tabs stay tabs, so that the marker lines up at any tab width.
  const lead = (cut + excerpt.slice(0, column - excerptColumn)).replace(/[^\t]/gu, ' ');
  return [
    `  ${paint('cyan', printable(positionOf(place)))}${label && ` (${label})`}`,
    `${paint('dim', `${number} |`)} ${cut}${printable(excerpt)}`.trimEnd(),
    `${paint('dim', `${' '.repeat(number.length)} |`)} ${lead}${paint(colour, '^'.repeat(length))}`,
  ];
}

export function formatDiagnostic({ severity, code, message, fix, place, related }: Diagnostic, paint: Paint): string {
  const colour = severity === 'error' ? 'red' : 'yellow';
  const [advice, ...more] = fix.split('\n').map(printable);
  return [
    `${paint(colour, `${severity}[${code}]`)}: ${paint('bold', printable(message))}`,
    ...(place ? formatPlace(place, '', colour, paint) : []),
    ...related.flatMap((other) => formatPlace(other.place, other.label, 'cyan', paint)),
    `  ${paint('green', 'fix:')} ${advice}`,
    ...more.map((line) => `         ${line}`),
  ].join('\n');
}

/** As many as anyone reads, errors before warnings, and a line about the rest. */
export function firstOf(diagnostics: readonly Diagnostic[]): { shown: Diagnostic[]; rest?: string } {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  const shown = [...errors, ...warnings].slice(0, MOST_SHOWN);
  const left = diagnostics.length - shown.length;
  return left > 0
    ? { shown, rest: `… and ${count(left, 'more problem')}. --reporter json lists them all.` }
    : { shown };
}
