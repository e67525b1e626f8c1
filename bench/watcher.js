// A watcher as a process of its own, which a benchmark waits for and asks about its memory.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { OURS } from './measure.js';

const TELL_MEMORY = "process.on('message', () => (gc(), gc(), process.send(process.memoryUsage()))).channel.unref()";

/** Starts `command --watch`, waits for its first build, and stops it once `use` is done. */
export async function withWatcher(cwd, command, use) {
  const child = fork(OURS, [command, '--watch', '--reporter', 'json'], {
    cwd,
    execArgv: ['--max-old-space-size=4096', '--expose-gc', '--import', `data:text/javascript,${TELL_MEMORY}`],
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    timeout: 900_000,
  });
  const reports = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  async function built() {
    const { done, value } = await reports.next();
    if (done || !JSON.parse(value).ok) throw new Error(`${command} --watch failed: ${value}`);
  }
  /** In megabytes. What is live is the heap and the buffers, after a full collection. */
  async function memory() {
    child.send('memory');
    const [{ heapUsed, external, rss }] = await once(child, 'message');
    return { live: (heapUsed + external) / 2 ** 20, resident: rss / 2 ** 20 };
  }

  try {
    await built();
    return await use({ built, memory });
  } finally {
    child.kill('SIGINT');
  }
}
