// `diff` as a whole process, beside a cold build of the same project.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { alternate, OURS, printTable, ratio, runNode, time } from './measure.js';
import { contest } from './projects.js';
import { githubProject } from './workload.js';

const { files } = githubProject({ modules: 20 });
const { dir, inputs, ours } = contest(files);
const git = (...args) =>
  execFileSync('git', ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', ...args], { cwd: dir });
git('init', '--quiet');
git('add', '.');
git('commit', '--quiet', '--no-gpg-sign', '--message', 'Start');

const EDITS = {
  'no change': (text) => text,
  'a new field in each module': (text, index) => `${text}\nextend type Repository { added${index}: Int }\n`,
  'a new field in every object type': (text) => text.replace(/^type .*\{$/gm, '$&\n  addedEverywhere: Int'),
};
const rows = Object.entries(EDITS).map(([name, edit]) => {
  inputs.forEach((path, index) => writeFileSync(join(dir, path), edit(files[path], index)));
  const [build, diff] = alternate([ours, () => runNode(dir, [OURS, 'diff'])]);
  return [name, time(build.ms), time(diff.ms), ratio(diff.ms, build.ms)];
});
printTable('Diff', ['Edit', 'A cold build', 'diff', 'Ratio'], rows);
