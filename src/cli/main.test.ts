import { BIN, federated, project, single } from '../../test/support/project.js';

const PING = 'type Query { ping: Int }';

test.each([
  [[]],
  [['biuld']],
  [['build', '--nope']],
  [['build', 'extra']],
  [['build', '-s']],
  [['build', '--reporter', 'xml']],
])('the bad command line %j exits with 2', (args) => {
  const p = single(PING);
  expect(p.run(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('--help') });
  expect(p.exists('src')).toBe(false);
});

test('--help and --version', () => {
  const p = project();
  expect(p.run('build', '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--check') });
  expect(p.run('--version')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
});

test('the first successful build saves its paths to axolotl.json, but a failed build or --check does not', () => {
  const p = project({ 'api/s.graphql': PING });
  expect(p.run('build').status).toBe(1);
  expect(p.run('build', '-s', 'api/s.graphql', '--check').status).toBe(1);
  expect(p.exists('axolotl.json')).toBe(false);
  expect(p.run('build', '-s', 'api/s.graphql').status).toBe(0);
  expect(JSON.parse(p.read('axolotl.json'))).toEqual({ schema: 'api/s.graphql', models: 'src/models.ts' });
});

test('a flag overrides the environment, which overrides the config', () => {
  const p = single(PING, {}, { 'other.graphql': 'type Query { other: Int }' });
  p.exec(process.execPath, [BIN, 'build', '-m', 'flag.ts'], {
    env: { SCHEMA_PATH: 'other.graphql', MODELS_PATH: 'env.ts' },
  });
  expect(p.read('flag.ts')).toContain('other');
  expect(p.exists('env.ts')).toBe(false);
});

test('a second build rewrites no file, and --check names each stale file', () => {
  const p = federated({ a: PING, b: 'type B { id: ID }' });
  p.run('build');
  const stamps = p.list().map(p.stamp);
  expect(p.run('build').stdout).toContain('4 files up to date');
  expect(p.list().map(p.stamp)).toEqual(stamps);

  p.write('src/a/schema.graphql', 'type Query { pong: Int }');
  const before = p.contents();
  const { status, stdout } = p.run('build', '--check', '--reporter', 'json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout).diagnostics.map(({ path }) => path)).toEqual([
    'src/a/models.ts',
    'schema.graphql',
    'src/models.ts',
  ]);
  expect(p.contents()).toEqual(before);
});

test('the github reporter prints paths relative to the working directory', () => {
  const p = project({ 'api/schema.graphql': 'type Query {\n  a: Nope\n}' });
  expect(p.run('build', '--cwd', 'api', '--reporter', 'github').stdout).toContain(
    '::error file=api/schema.graphql,line=2,col=6,endColumn=10,title=unknown-type::Unknown type Nope%0AFix: ',
  );
});

test('colour is off in a pipe, on when forced, and off under NO_COLOR', () => {
  const p = single('type Query { a: Nope }');
  const coloured = (env) => p.exec(process.execPath, [BIN, 'build'], { env }).output.includes('\x1b[');
  expect(coloured({ NO_COLOR: '', FORCE_COLOR: '' })).toBe(false);
  expect(coloured({ NO_COLOR: '', FORCE_COLOR: '1' })).toBe(true);
  expect(coloured({ NO_COLOR: '1', FORCE_COLOR: '1' })).toBe(false);
});
