import type { BuildResult } from '../../commands/build/build.js';
import { count, printable, type Paint } from '../terminal.js';
import { failedOnWarnings } from './build-report.js';
import type { Report } from './reporter.js';

/** So that the line can be pasted into a shell. */
function shellWord(text: string): string {
  return /^[\w./:@+][\w./:@+-]*$/.test(text) ? text : `'${text.replace(/^-/, './-').replaceAll("'", "'\\''")}'`;
}

/** @param folder the new project, relative to the current folder */
export function initReport(result: BuildResult, folder: string): Report {
  function summary(paint: Paint): string[] {
    if (!result.ok && !failedOnWarnings(result))
      return [
        `${paint('red', '✗')} ${result.files.length > 0 ? 'The project could not be built' : 'Nothing was written'}`,
      ];
    const steps = [...(folder === '.' ? [] : [`cd ${shellWord(folder)}`]), 'npm install', 'npm run dev'];
    return [
      `${paint('green', '✓')} Created ${count(result.files.length, 'file')} in ${folder === '.' ? 'this folder' : printable(folder)}. Next:`,
      '',
      ...steps.map((step) => `  ${printable(step)}`),
    ];
  }
  return { result, summary };
}
