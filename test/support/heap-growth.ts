import { spawnSync } from 'node:child_process';

/** Runs a module that may call `gc()` and prints a number of bytes, in a process of its own. */
export function heapGrowth(cwd, script) {
  const { stdout, stderr } = spawnSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', script], {
    cwd,
    encoding: 'utf8',
    timeout: 170_000,
  });
  expect(stderr).toBe('');
  return Number.parseInt(stdout);
}
