// What reading the resolver code adds to a build, on GitHub's schema in 20 modules with its 278 stubs.
import { alternate, OURS, printTable, ratio, runNode, time } from './measure.js';
import { contest } from './projects.js';
import { githubProject } from './workload.js';

const { dir, ours } = contest(githubProject({ modules: 20 }).files);
runNode(dir, [OURS, 'resolvers']);
const [build, inspect, idle] = alternate([
  ours,
  () => runNode(dir, [OURS, 'inspect'], 1),
  () => runNode(dir, [OURS, 'resolvers']),
]);
printTable(
  'Resolver code',
  ['Command', 'A cold build', 'The command', 'Ratio'],
  [
    ['inspect', time(build.ms), time(inspect.ms), ratio(inspect.ms, build.ms, 1.3)],
    ['resolvers, with nothing to do', time(build.ms), time(idle.ms), ratio(idle.ms, build.ms, 1.5)],
  ],
);
