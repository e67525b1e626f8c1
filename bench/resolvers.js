// The commands that read resolver code, on GitHub's schema in 20 modules, beside the peer's cold run.
import { rmSync } from 'node:fs';
import { alternate, OURS, printTable, runNode, scratchProject, timeRow } from './measure.js';
import { contest } from './projects.js';
import { githubProject } from './workload.js';

const { files } = githubProject({ modules: 20 });
// The peer gets a copy of its own, or our commands would read its types file as the project's code.
const { peer } = contest(files);
const dir = scratchProject(files);
runNode(dir, [OURS, 'resolvers']);

function firstRun() {
  const fresh = scratchProject(files);
  const sample = runNode(fresh, [OURS, 'resolvers']);
  rmSync(fresh, { recursive: true });
  return sample;
}

const [cold, first, again, inspect] = alternate([
  peer,
  firstRun,
  () => runNode(dir, [OURS, 'resolvers']),
  () => runNode(dir, [OURS, 'inspect'], 1),
]);
printTable(
  'Resolver code',
  ['Command', "The peer's cold run", 'Ours', 'Ratio'],
  [
    timeRow('`resolvers`, the first time', cold.ms, first.ms),
    timeRow('`resolvers`, with nothing to do', cold.ms, again.ms),
    timeRow('`inspect`', cold.ms, inspect.ms),
  ],
);
