import { join } from 'node:path';
import { isolated, project, ROOT, until } from '../../../test/support/project.js';
import { dependencySpecifier } from './starter.js';

test.each(['init', 'create-yoga', 'create-new'])('%s creates a project that is built and has no stubs', (command) => {
  const p = project();
  expect(p.run(command, 'Café 2')).toMatchObject({ status: 0, stdout: expect.stringContaining("cd 'Café 2'") });
  expect(JSON.parse(p.read('Café 2/package.json'))).toMatchObject({
    name: 'cafe-2',
    dependencies: { 'axolotl-codegen': `file:${join(ROOT, '.').replace(/\/$/, '')}` },
  });
  expect(p.run('resolvers', '--cwd', 'Café 2').stdout).toContain('files up to date');
  expect(p.run('resolvers', '--check', '--deny-warnings', '--cwd', 'Café 2')).toMatchObject({ status: 0, stderr: '' });
  expect(p.run('inspect', '--deny-warnings', '--cwd', 'Café 2')).toMatchObject({ status: 0, stderr: '' });
});

test('the starter compiles, and passes its own tests', () => {
  const p = project();
  p.write('app/.git/HEAD', '');
  expect(p.run('init', '--cwd', 'app').status).toBe(0);
  expect(p.tsc('-p', 'app')).toBe('');
  expect(p.exec(process.execPath, ['--test-reporter=tap', 'app/dist/server.test.js']).stdout).toMatch(
    /# pass 3\n# fail 0/,
  );
});

test("the starter's bundle serves from a folder with no packages and no schema file", async () => {
  const p = project();
  expect(p.run('init', 'app').status).toBe(0);
  expect(p.exec(process.execPath, ['bundle.js'], { cwd: p.at('app') })).toMatchObject({ status: 0, output: '' });
  expect(p.run('inspect', '--guards', '--deny-warnings', '--cwd', 'app').output).not.toContain('bundle');

  const server = isolated({ 'bundle.mjs': p.read('app/dist/bundle.mjs') }).start(['bundle.mjs'], process.execPath, {
    env: { HOST: '127.0.0.1', PORT: '0' },
  });
  try {
    await until(
      () => server.output.includes('/graphql'),
      () => server.output,
    );
    const [url] = server.output.match(/http:\S+/);
    const response = await fetch(`${url}?query={me{name}}`, { headers: { 'x-user': 'u1' } });
    expect(await response.json()).toEqual({ data: { me: { name: 'First user' } } });
  } finally {
    server.child.kill();
    await server.ended;
  }
});

test("a third module gets the context, and reads the other modules' fields", () => {
  const p = project();
  expect(p.run('init', 'app').status).toBe(0);
  const config = JSON.parse(p.read('app/axolotl.json'));
  config.federation.push({ schema: 'src/stats/schema.graphql', models: 'src/stats/models.ts' });
  p.write('app/axolotl.json', config);
  p.write('app/src/stats/schema.graphql', 'type User { noteCount: Int! @resolver }');
  expect(p.run('resolvers', '--deny-warnings', '--cwd', 'app')).toMatchObject({ status: 0, stderr: '' });

  const stub = 'app/src/stats/resolvers/User/noteCount.ts';
  const body = `// @ts-expect-error The context is typed, and has no such key.
    void ctx.database;
    return ctx.store.notes.filter((note) => note.author.id === parent.id).length;`;
  p.write(stub, p.read(stub).replace(/throw .*/, body));
  p.write(
    'app/src/ask.ts',
    `import { createApi } from './server.js';
    const { yoga } = createApi();
    const response = await yoga.fetch('http://localhost/graphql?query={me{noteCount}}', { headers: { 'x-user': 'u1' } });
    console.log(await response.text());`,
  );
  expect(p.tsc('-p', 'app')).toBe('');
  expect(p.exec(process.execPath, ['app/dist/ask.js']).stdout).toBe('{"data":{"me":{"noteCount":0}}}\n');
});

test.each([
  ['app/.env', 'app is not empty: it holds .env'],
  ['app', 'a part of its path is a file'],
])('init fails and changes nothing if %s exists', (path, phrase) => {
  const p = project({ [path]: 'mine' });
  const before = p.contents();
  expect(p.run('init', 'app')).toMatchObject({ status: 1, stderr: expect.stringContaining(phrase) });
  expect(p.contents()).toEqual(before);
});

test('a new project depends on the source that this package was installed from', () => {
  const p = project({ 'packed.tgz': '' });
  const installed = p.at('node_modules/axolotl-codegen');
  function originAfter(resolved) {
    p.write('node_modules/.package-lock.json', { packages: { 'node_modules/axolotl-codegen': { resolved } } });
    return dependencySpecifier(installed);
  }
  expect(dependencySpecifier(installed)).toBe(`file:${installed}`);
  expect(originAfter('file:packed.tgz')).toBe(`file:${p.at('packed.tgz')}`);
  expect(originAfter('file:deleted.tgz')).toBe(`file:${installed}`);
  expect(originAfter('git+ssh://git@example.com/a.git#abc')).toBe('git+ssh://git@example.com/a.git#abc');
  expect(originAfter('git+https://me:secret@example.com/a.git#abc')).toBe('git+https://example.com/a.git#abc');
});
