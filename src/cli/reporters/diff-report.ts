import { LEVELS, type Change, type PlacedChange } from '../../commands/diff/changes.js';
import type { Comparison } from '../../commands/diff/diff.js';
import { diagnose } from '../../diagnostics/diagnostic.js';
import { breakingChange, dangerousChange } from '../../diagnostics/messages/diff.js';
import { addTo } from '../../utils/lists.js';
import { count, printable, type Colour, type Paint } from '../terminal.js';
import { problemCounts } from './build-report.js';
import { annotation } from './github.js';
import type { Report } from './reporter.js';

const COLOURS: Record<Change['level'], Colour> = { breaking: 'red', dangerous: 'yellow', safe: 'green' };

function annotate({ change: { level, message, module }, place }: PlacedChange, root: string): string {
  const said = level === 'breaking' ? breakingChange(message) : dangerousChange(message);
  if (level !== 'safe') return annotation(diagnose(said, place ?? module), root);
  // No diagnostic is as mild as a notice.
  const safe = { ...said, code: 'safe-change', fix: 'None is needed.' };
  return annotation(diagnose(safe, place ?? module), root).replace('::warning', '::notice');
}

function byModule(changes: readonly Change[], paint: Paint): string[] {
  const modules = new Map<string, Change[]>();
  for (const change of changes) addTo(modules, change.module, change);
  return [...modules].flatMap(([module, own]) => [
    paint('bold', printable(module)),
    ...own.map(
      ({ level, coordinate, message }) =>
        `  ${paint(COLOURS[level], level.padEnd(9))}  ${printable(`${coordinate}: ${message.replace(/\s*\n\s*/g, ' ')}`)}`,
    ),
    '',
  ]);
}

/** @param annotateFrom the project's folder, if each change is to be a GitHub annotation too */
export function diffReport({ result, placed }: Comparison, against: string, annotateFrom?: string): Report {
  const { ok, changes, diagnostics, uncompared } = result;

  function verdict(): string {
    if (!placed) return problemCounts(diagnostics).join(', ');
    if (changes.length === 0) return `No changes against ${against}`;
    const levels = LEVELS.map((level) => `${changes.filter((change) => change.level === level).length} ${level}`);
    const broken = new Set(diagnostics.filter(({ code }) => code === 'broken-document').map(({ path }) => path));
    const documents = broken.size > 0 ? `; ${count(broken.size, 'document')} broken` : '';
    return `${count(changes.length, 'change')} against ${against}: ${levels.join(', ')}${documents}`;
  }

  return {
    result,
    diagnostics: diagnostics.filter(({ code }) => code !== 'breaking-change' && code !== 'dangerous-change'),
    summary: (paint) => [
      ...(annotateFrom === undefined ? [] : (placed ?? []).map((one) => annotate(one, annotateFrom))),
      ...byModule(changes, paint),
      ...uncompared.map((path) => printable(`Not compared, as it is not read from ${against}: ${path}`)),
      `${ok ? paint('green', '✓') : paint('red', '✗')} ${printable(verdict())}`,
    ],
  };
}
