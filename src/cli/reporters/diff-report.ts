import type { Change, PlacedChange } from '../../commands/diff/changes.js';
import type { DiffWithPlaces } from '../../commands/diff/diff.js';
import { CHANGE_LEVELS } from '../../commands/diff/levels.js';
import { diagnose } from '../../diagnostics/diagnostic.js';
import { breakingChange, dangerousChange } from '../../diagnostics/messages/diff.js';
import { addTo, pluralize } from '../../utils/lists.js';
import { printable, statusIcon, type Colour, type Paint } from '../terminal.js';
import { problemCounts } from './build-report.js';
import { formatAnnotation } from './github.js';
import type { Report } from './reporter.js';

const COLOURS: Record<Change['level'], Colour> = { breaking: 'red', dangerous: 'yellow', safe: 'green' };

function annotateChange({ change: { level, message, module }, place }: PlacedChange, root: string): string {
  const warning = level === 'breaking' ? breakingChange(message) : dangerousChange(message);
  if (level !== 'safe') return formatAnnotation(diagnose(warning, place ?? module), root);
  // Diagnostics have no "notice" severity, so format a warning and change its prefix.
  const safe = { ...warning, code: 'safe-change', fix: 'No fix is needed.' };
  return formatAnnotation(diagnose(safe, place ?? module), root).replace('::warning', '::notice');
}

function formatByModule(changes: readonly Change[], paint: Paint): string[] {
  const modules = new Map<string, Change[]>();
  for (const change of changes) addTo(modules, change.module, change);
  return [...modules].flatMap(([module, moduleChanges]) => [
    paint('bold', printable(module)),
    ...moduleChanges.map(
      ({ level, coordinate, message }) =>
        `  ${paint(COLOURS[level], level.padEnd(9))}  ${printable(`${coordinate}: ${message.replace(/\s*\n\s*/g, ' ')}`)}`,
    ),
    '',
  ]);
}

/** @param annotationRoot the project root. If it is given, each change is also printed as a GitHub annotation */
export function diffReport({ result, placed }: DiffWithPlaces, against: string, annotationRoot?: string): Report {
  const { ok, changes, diagnostics, uncompared } = result;

  function summaryLine(): string {
    if (!placed) return problemCounts(diagnostics).join(', ');
    if (changes.length === 0) return `No changes against ${against}`;
    const levels = CHANGE_LEVELS.map(
      (level) => `${changes.filter((change) => change.level === level).length} ${level}`,
    );
    const broken = new Set(diagnostics.filter(({ code }) => code === 'broken-document').map(({ path }) => path));
    const documents = broken.size > 0 ? `; ${pluralize(broken.size, 'document')} broken` : '';
    return `${pluralize(changes.length, 'change')} against ${against}: ${levels.join(', ')}${documents}`;
  }

  const skipped = uncompared.length > 0 ? `; ${pluralize(uncompared.length, 'path')} not compared` : '';
  return {
    result,
    diagnostics: diagnostics.filter(({ code }) => code !== 'breaking-change' && code !== 'dangerous-change'),
    summary: (paint) => [
      ...(annotationRoot === undefined ? [] : (placed ?? []).map((change) => annotateChange(change, annotationRoot))),
      ...formatByModule(changes, paint),
      `${statusIcon(ok, paint)} ${printable(summaryLine() + skipped)}`,
    ],
  };
}
