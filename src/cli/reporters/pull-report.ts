import type { PullResult } from '../../commands/pull/pull.js';
import { printable } from '../terminal.js';
import { statusLine } from './build-report.js';
import type { Report } from './reporter.js';

function describeOutcome({ files: [file], url }: PullResult): string {
  if (!file) return 'Nothing was written';
  return file.status === 'unchanged' ? `${file.path} is up to date with ${url}` : `Wrote ${file.path} from ${url}`;
}

export function pullReport(result: PullResult): Report {
  const notes = result.unsupported.length > 0 ? [`The server cannot introspect ${result.unsupported.join(', ')}.`] : [];
  return { result, summary: (paint) => [statusLine(result, paint, printable(describeOutcome(result))), ...notes] };
}
