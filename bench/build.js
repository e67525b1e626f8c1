// Cold builds, as whole processes, beside the GraphQL Code Generator CLI.
import { alternate, printTable, ratio, ROUNDS, time } from './measure.js';
import { contest, exampleFiles } from './projects.js';
import { githubProject } from './workload.js';

const WORKLOADS = [
  { name: 'the two-module example', files: exampleFiles },
  { name: "GitHub's schema, one file", files: () => githubProject().files },
  { name: 'the same in 20 modules', files: () => githubProject({ modules: 20 }).files },
  { name: 'ten copies in 200 modules', files: () => githubProject({ modules: 200, copies: 10 }).files, rounds: 3 },
];

const rows = WORKLOADS.map(({ name, files, rounds = ROUNDS }) => {
  const { ours, peer, megabytes } = contest(files());
  const [a, b] = alternate([ours, peer], Math.min(rounds, ROUNDS));
  const large = megabytes > 1;
  return [
    large ? `${name} (${megabytes.toFixed(1)} MB)` : name,
    `${time(b.ms)}, ${b.mb.toFixed(0)} MB`,
    `${time(a.ms)}, ${a.mb.toFixed(0)} MB`,
    ratio(a.ms, b.ms),
    ratio(a.mb, b.mb),
    large ? time(a.ms / megabytes) : '',
  ];
});
printTable('Cold build', ['Workload', 'The peer', 'Ours', 'Time ratio', 'Memory ratio', 'Our time per MB'], rows);
