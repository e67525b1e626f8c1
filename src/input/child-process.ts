import { fork } from 'node:child_process';
import { packageFile } from './package-root.js';

const PATIENCE_SECONDS = 30;

/**
 * Has one of our scripts import a file of the user's, in a process of its own: what the file prints is not shown, and it
 * cannot end this process or keep it alive.
 * @param keys an answer has one of these. The user's code may send messages of its own, as under a process manager
 */
export function importInChildProcess<Answer>(
  script: string,
  root: string,
  path: string,
  keys: readonly string[],
): Promise<Answer | { failure: string }> {
  const child = fork(packageFile(script), [path], {
    cwd: root,
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  let timer: NodeJS.Timeout;
  return new Promise<Answer | { failure: string }>((resolve) => {
    const fail = (failure: string): void => resolve({ failure });
    timer = setTimeout(() => fail(`it had not finished after ${PATIENCE_SECONDS} seconds`), PATIENCE_SECONDS * 1000);
    child.on('message', (message) => {
      if (typeof message === 'object' && message && keys.some((key) => key in message)) resolve(message as Answer);
    });
    child.on('error', ({ message }) => fail(message));
    child.on('close', (code) => fail(`it ended the process, with exit code ${code}`));
  }).finally(() => {
    clearTimeout(timer);
    child.kill('SIGKILL');
  });
}
