import type { RenameResult } from '../../commands/rename/rename.js';
import { formatDuration, printable, type Paint } from '../terminal.js';
import { changedFiles, statusLine } from './build-report.js';
import type { Report } from './reporter.js';

const MAX_PLACES_LISTED = 30;

function placesToCheck({ toCheck }: RenameResult): string[] {
  if (toCheck.length === 0) return [];
  const hidden = toCheck.length - MAX_PLACES_LISTED;
  return [
    'Check these places, which may need the new name too:',
    ...toCheck
      .slice(0, MAX_PLACES_LISTED)
      .map(({ place, reason }) => `  ${printable(place.path)}:${place.line}:${place.column}  ${reason}`),
    ...(hidden > 0 ? [`  … and ${hidden} more, which --reporter json lists`] : []),
  ];
}

export function renameReport(result: RenameResult, milliseconds: number, from: string, dryRun = false): Report {
  function summary(paint: Paint): string[] {
    const duration = paint('dim', `(${formatDuration(milliseconds)})`);
    if (result.files.length === 0) return [`${statusLine(result, paint, 'Nothing was renamed')} ${duration}`];
    const movedPaths = new Set(result.moved.flatMap((move) => [move.from, move.to]));
    const rows = [
      ...result.moved.map((move) => ({ status: 'moved', path: `${move.from} → ${move.to}` })),
      ...changedFiles(result).filter(({ path }) => !movedPaths.has(path)),
    ];
    return [
      ...rows.map(({ status, path }) => `  ${paint('green', status.padEnd(7))}  ${printable(path)}`),
      ...placesToCheck(result),
      `Stored data and clients whose documents are not in this project still use ${from}. Such clients will break.`,
      `${statusLine(result, paint, `${dryRun ? 'Can rename' : 'Renamed'} ${from}`)} ${duration}`,
      ...(dryRun ? ['This was a dry run: no file was changed.'] : []),
    ];
  }
  return { result, summary };
}
