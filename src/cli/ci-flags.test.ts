import { federated, project, single, until } from '../../test/support/project.js';
import { build, inspect, scaffold, watch } from '../index.js';

const projectWithWarning = () => federated({ one: 'type Query { a: Int! }', two: 'type Query { a: Int }' });
const DENIED = /--deny-warnings is set, so \d+ warnings? failed this run\.\n$/;

test.each(['build', 'resolvers'])('%s --deny-warnings writes its files, then fails and says why', (command) => {
  const p = projectWithWarning();
  expect(p.run(command, '--deny-warnings')).toMatchObject({ status: 1, stdout: expect.stringMatching(DENIED) });
  const written = p.contents();
  expect(p.run(command)).toMatchObject({ status: 0, stdout: expect.not.stringContaining('deny') });
  expect(p.contents()).toEqual(written);
  expect(p.run(command, '--deny-warnings').stdout).toMatch(/^✗ \d+ files up to date, 1 warning/);
});

test('inspect and the API functions also fail on warnings when asked to', async () => {
  const p = projectWithWarning();
  for (const run of [build, scaffold, inspect]) {
    expect((await run({ cwd: p.dir })).ok).toBe(true);
    expect((await run({ cwd: p.dir, denyWarnings: true })).ok).toBe(false);
  }
  expect(p.run('inspect', '--deny-warnings')).toMatchObject({ status: 1, stdout: expect.stringMatching(DENIED) });

  const results = [];
  const watcher = watch({ cwd: p.dir, denyWarnings: true, onBuild: (result) => results.push(result.ok) });
  await until(() => results.length === 1);
  p.write('src/two/schema.graphql', 'type Query { a: Int! }');
  await until(() => results.length === 2);
  await watcher.close();
  expect(results).toEqual([false, true]);
});

test('a run with errors does not mention --deny-warnings', () => {
  expect(single('type {').run('build', '--deny-warnings')).toMatchObject({
    status: 1,
    stdout: expect.not.stringContaining('deny'),
  });
});

test('the starter project passes its "check" script', () => {
  const p = project();
  expect(p.run('init', 'app', '--deny-warnings').status).toBe(0);
  for (const command of JSON.parse(p.read('app/package.json')).scripts.check.split(' && ')) {
    const [program, ...args] = command.split(' ');
    if (program === 'tsc') expect(p.tsc(...args, '-p', 'app')).toBe('');
    else expect(p.run(...args, '--cwd', 'app')).toMatchObject({ status: 0, stderr: '' });
  }
});

test('resolvers --check lists the files to create, change and remove, and the suggested fix works', () => {
  const p = single('type Query { a: Int @resolver b: Int @resolver }');
  p.run('resolvers');
  p.write('schema.graphql', 'type Query { a: Int @resolver c: Int @resolver }');
  const before = p.contents();
  const { status, stderr } = p.run('resolvers', '--check');
  expect(status).toBe(1);
  for (const phrase of ['b.ts is no longer needed', 'c.ts is missing', 'resolvers.ts is out of date'])
    expect(stderr).toContain(`src/resolvers/Query/${phrase}\n  fix: Run "axolotl resolvers"`);
  expect(p.contents()).toEqual(before);
  p.run('resolvers');
  expect(p.run('resolvers', '--check').status).toBe(0);
});

test.each(['--watch', '--dry-run'])('resolvers --check rejects %s', (flag) => {
  expect(project().run('resolvers', '--check', flag).status).toBe(2);
});
