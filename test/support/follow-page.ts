import { once } from 'node:events';
import { createServer } from 'node:net';
import { until } from './project.js';

// A block is a file if the text before it ends in "`path`:". A `console` block is commands and all that they print.
const BLOCK = /(?:`([^`\s]+)`:\n\n)?^```(\w+)\n([^]*?)^```$/gm;
const KEEPS_RUNNING = '# keeps running';

export const blocksOf = (page) =>
  [...page.matchAll(BLOCK)].map(([, path, language, body]) => ({ path, language, body }));

const withoutTimes = (text) => text.replace(/\([\d.]+ m?s\)/g, '(time)');

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return String(port);
}

/**
 * Does what a page of the manual says, in `p`, and returns what its commands printed beside what it shows.
 * @param install is given each `npm install` line
 */
export async function followPage(page, p, install) {
  const port = await freePort();
  const transcript = { shown: [], printed: [] };
  const servers = [];

  async function run(command) {
    const args = ['-c', `${command.replace(KEEPS_RUNNING, '').replaceAll('4000', port)} 2>&1`];
    if (!command.endsWith(KEEPS_RUNNING)) return p.exec('sh', args).stdout;
    const server = p.start(args, 'sh', { detached: true });
    servers.push(server);
    await until(() => server.output.endsWith('\n'));
    return server.output;
  }

  try {
    for (const { path, language, body } of blocksOf(page)) {
      if (path && language !== 'console') p.write(path, body.replaceAll('4000', port));
      for (const step of language === 'console' ? body.split(/^\$ /m).slice(1) : []) {
        const [command] = step.split('\n');
        const printed = command.startsWith('npm install') ? (install(command), '') : await run(command);
        transcript.shown.push(withoutTimes(step).trimEnd());
        transcript.printed.push(withoutTimes(`${command}\n${printed.replaceAll(port, '4000')}`).trimEnd());
      }
    }
  } finally {
    for (const { child } of servers) if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
  }
  return transcript;
}
