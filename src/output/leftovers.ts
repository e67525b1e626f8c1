import { readdirSync, rmSync } from 'node:fs';
import { errorCode } from '../input/paths.js';
import { join } from '../input/portable-path.js';
import { putBack, type OnBackup } from './replace-if-unchanged.js';
import { ignoreErrors, TEMPORARY_NAME } from './staging.js';

function isRunning(pid: number): boolean {
  // Writing is synchronous, so a file with our pid is from an earlier process. Containers often reuse a pid.
  if (pid === process.pid) return false;
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return errorCode(thrown) === 'EPERM';
  }
}

/**
 * Cleans up after runs that were killed: removes their staged files, and puts back the user's files that they had moved
 * aside. Leaves the files of runs that are still going. Returns the paths that it put back.
 */
export function cleanUpLeftovers(folders: Iterable<string>, onBackup: OnBackup): string[] {
  const restored: string[] = [];
  for (const folder of folders) {
    ignoreErrors(() => {
      for (const name of readdirSync(folder)) {
        const [, pid, original] = TEMPORARY_NAME.exec(name) ?? [];
        if (!pid || isRunning(Number(pid))) continue;
        if (!original) rmSync(join(folder, name), { force: true });
        else if (putBack(join(folder, name), join(folder, original), onBackup)) restored.push(join(folder, original));
      }
    });
  }
  return restored;
}
