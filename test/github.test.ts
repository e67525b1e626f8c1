import { githubProject, githubSchema } from '../bench/workload.js';
import { canonical } from './support/canonical.js';
import { project, single } from './support/project.js';

test("GitHub's schema builds as it is, with a warning for each of its two repeated fields", () => {
  const { status, stdout } = single(githubSchema()).run('build', '--reporter', 'json');
  expect(JSON.parse(stdout).diagnostics.map(({ code }) => code)).toEqual(['field-repeated', 'field-repeated']);
  expect(status).toBe(0);
});

test('split into 20 modules, it merges back into itself, and all 21 models files compile', () => {
  const { files, whole } = githubProject({ modules: 20 });
  const p = project(files);
  expect(p.run('build')).toMatchObject({ status: 0, stderr: '' });
  expect(canonical(p.read('schema.graphql')).split('\n')).toEqual(canonical(whole).split('\n'));
  expect(p.list().filter((path) => path.endsWith('models.ts'))).toHaveLength(21);
  expect(p.tsc('--noEmit')).toBe('');
});

test('its 278 root fields get stubs that compile, and inspect lists exactly those', () => {
  const p = project(githubProject({ modules: 20 }).files);
  expect(p.run('resolvers')).toMatchObject({ status: 0, stderr: '' });
  expect(p.list().filter((path) => p.has(path, 'Not implemented: '))).toHaveLength(278);
  expect(p.tsc('--noEmit')).toBe('');
  expect(p.run('inspect')).toMatchObject({ stderr: '', stdout: expect.stringContaining('Total: 278 resolver(s)') });
});
