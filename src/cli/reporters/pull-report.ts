import type { PullResult } from '../../commands/pull/pull.js';
import { printable, type Paint } from '../terminal.js';
import { problemCounts } from './build-report.js';
import type { Report } from './reporter.js';

function outcomeOf({ files: [file], url }: PullResult): string {
  if (!file) return 'Nothing was written';
  return printable(
    file.status === 'unchanged' ? `${file.path} is up to date with ${url}` : `Wrote ${file.path} from ${url}`,
  );
}

export function pullReport(result: PullResult): Report {
  function summary(paint: Paint): string[] {
    const { ok, diagnostics, unsupported } = result;
    const line = `${ok ? paint('green', '✓') : paint('red', '✗')} ${[outcomeOf(result), ...problemCounts(diagnostics)].join(', ')}`;
    return unsupported.length > 0 ? [line, `This server cannot be asked about: ${unsupported.join(', ')}.`] : [line];
  }
  return { result, summary };
}
