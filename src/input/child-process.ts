import { fork } from 'node:child_process';
import { packageFile } from './package-root.js';

const TIMEOUT_SECONDS = 30;

/**
 * Runs `script` in a child process to import the user's file at `path`. That hides what the file prints, and stops it
 * from exiting this process or keeping it alive.
 * @param replyKeys only a message with one of these keys is the reply. User code may also call `process.send`
 */
export function importInChildProcess<Reply>(
  script: string,
  root: string,
  path: string,
  replyKeys: readonly string[],
): Promise<Reply | { failure: string }> {
  const child = fork(packageFile(script), [path], {
    cwd: root,
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  let timer: NodeJS.Timeout;
  return new Promise<Reply | { failure: string }>((resolve) => {
    const fail = (failure: string): void => resolve({ failure });
    timer = setTimeout(() => fail(`it had not finished after ${TIMEOUT_SECONDS} seconds`), TIMEOUT_SECONDS * 1000);
    child.on('message', (message) => {
      if (typeof message === 'object' && message && replyKeys.some((key) => key in message)) resolve(message as Reply);
    });
    child.on('error', ({ message }) => fail(message));
    child.on('close', (code) => fail(`it ended the process, with exit code ${code}`));
  }).finally(() => {
    clearTimeout(timer);
    child.kill('SIGKILL');
  });
}
