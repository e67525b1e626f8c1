import type { BuildResult } from '../../commands/build/build.js';
import { pluralize } from '../../utils/lists.js';
import { printable, type Paint } from '../terminal.js';
import { failedOnWarnings } from './build-report.js';
import type { Report } from './reporter.js';

/** Quotes a path if necessary, so that it can be pasted into a shell. */
function quoteForShell(text: string): string {
  return /^[\w./:@+][\w./:@+-]*$/.test(text) ? text : `'${text.replace(/^-/, './-').replaceAll("'", "'\\''")}'`;
}

/** @param folder the new project's folder, relative to the working directory */
export function initReport(result: BuildResult, folder: string): Report {
  function summary(paint: Paint): string[] {
    const failure = result.files.length > 0 ? 'The project could not be built' : 'Nothing was written';
    if (!result.ok && !failedOnWarnings(result)) return [`${paint('red', '✗')} ${failure}`];
    const steps = [...(folder === '.' ? [] : [`cd ${quoteForShell(folder)}`]), 'npm install', 'npm run dev'];
    return [
      `${paint('green', '✓')} Created ${pluralize(result.files.length, 'file')} in ${folder === '.' ? 'this folder' : printable(folder)}. Next:`,
      '',
      ...steps.map((step) => `  ${printable(step)}`),
    ];
  }
  return { result, summary };
}
