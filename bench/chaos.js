// How long `chaos --all` takes to plan, on GitHub's schema in 20 modules. The run ends at its first request.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { alternate, OURS, printTable, ratio, runNode, time } from './measure.js';
import { contest } from './projects.js';
import { githubProject } from './workload.js';

// In a thread of its own, since this one waits for each run.
const server = new Worker(
  `const server = require('node:http').createServer((_, response) => response.writeHead(404).end());
   server.listen(0, '127.0.0.1', () => require('node:worker_threads').parentPort.postMessage(server.address().port));`,
  { eval: true },
);
const [port] = await once(server, 'message');
const { dir, ours } = contest(githubProject({ modules: 20 }).files);
const [build, plan] = alternate([
  ours,
  () => runNode(dir, [OURS, 'chaos', '--all', '-m', '-u', `http://127.0.0.1:${port}/graphql`], 1),
]);
await server.terminate();
printTable(
  'Chaos',
  ['Command', 'A cold build', 'The command', 'Ratio'],
  [['chaos --all, up to its first reply', time(build.ms), time(plan.ms), ratio(plan.ms, build.ms)]],
);
