// From saving one module until the watcher reports that all outputs are written, beside the peer's cold run.
import { spawn } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { median, OURS, printTable, ratio, ROUNDS, time } from './measure.js';
import { contest } from './projects.js';
import { githubProject } from './workload.js';

const SAVES_A_ROUND = 3;

const { dir, inputs, peer } = contest(githubProject({ modules: 20 }).files);
const watcher = spawn(process.execPath, [OURS, 'build', '--watch', '--reporter', 'json'], {
  cwd: dir,
  stdio: ['ignore', 'pipe', 'inherit'],
  timeout: 600_000,
});
const reports = createInterface({ input: watcher.stdout })[Symbol.asyncIterator]();

async function timeSave(number) {
  const input = inputs[number % inputs.length];
  await sleep(300);
  const started = performance.now();
  appendFileSync(join(dir, input), `\nextend type Query { saved${number}: Int }\n`);
  await reports.next();
  const ms = performance.now() - started;
  for (const output of ['schema.graphql', 'src/models.ts', input.replace('schema.graphql', 'models.ts')]) {
    if (!readFileSync(join(dir, output), 'utf8').includes(`saved${number}`)) throw new Error(`${output} is stale`);
  }
  return ms;
}

const [saves, colds] = [[], []];
try {
  await reports.next();
  for (let round = 0; round < ROUNDS; round++) {
    colds.push(peer().ms);
    for (let save = 0; save < SAVES_A_ROUND; save++) saves.push(await timeSave(saves.length));
  }
} finally {
  watcher.kill('SIGINT');
}
printTable(
  'Watch',
  ['Workload', "The peer's cold run", 'Ours', 'Ratio', 'Our slowest save'],
  [
    [
      '20 modules: one is saved',
      time(median(colds)),
      time(median(saves)),
      ratio(median(saves), median(colds), 0.05),
      time(Math.max(...saves)),
    ],
  ],
);
