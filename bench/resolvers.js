// What reading and writing the resolver code add to a build, on GitHub's schema in 20 modules with its 278 stubs.
import { rmSync } from 'node:fs';
import { alternate, OURS, printTable, ratio, runNode, scratchProject, time } from './measure.js';
import { contest } from './projects.js';
import { githubProject } from './workload.js';

const { files } = githubProject({ modules: 20 });
const { dir, ours } = contest(files);
runNode(dir, [OURS, 'resolvers']);

function firstRun() {
  const fresh = scratchProject(files);
  const sample = runNode(fresh, [OURS, 'resolvers']);
  rmSync(fresh, { recursive: true });
  return sample;
}

const [build, inspect, idle, first] = alternate([
  ours,
  () => runNode(dir, [OURS, 'inspect'], 1),
  () => runNode(dir, [OURS, 'resolvers']),
  firstRun,
]);
printTable(
  'Resolver code',
  ['Command', 'A cold build', 'The command', 'Ratio'],
  [
    ['inspect', time(build.ms), time(inspect.ms), ratio(inspect.ms, build.ms, 1.3)],
    ['resolvers, with nothing to do', time(build.ms), time(idle.ms), ratio(idle.ms, build.ms, 1.5)],
    ['resolvers, the first time', time(build.ms), time(first.ms), ratio(first.ms, build.ms, 2.5)],
  ],
);
