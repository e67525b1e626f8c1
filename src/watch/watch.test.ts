import * as fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { BIN, codesOf, federated, federationOf, project, single, until } from '../../test/support/project.js';
import { build } from '../commands/build/build.js';
import { watch } from './watch.js';

const field = (name) => `type Query { ${name}: Int @resolver }`;
const watchers = [];
afterEach(() => Promise.all(watchers.splice(0).map((watcher) => watcher.close())));

async function watching(p, options = {}) {
  const results = [];
  watchers.push(watch({ cwd: p.dir, ...options, onBuild: (result) => results.push(result) }));
  const shown = () => JSON.stringify(results, null, 1);
  await until(() => results.length > 0);
  return {
    results,
    sees: (path, text) => until(() => p.has(path, text), shown),
    reports: (code) => until(() => codesOf(results.at(-1)).includes(code), shown),
    /** Waits long enough for an unwanted build to show up. */
    idle: () => sleep(400),
  };
}

test('a save triggers one build, and neither outputs nor unrelated files trigger another', async () => {
  const p = federated({ a: field('first'), b: field('other') });
  const { results, sees, idle } = await watching(p);
  p.write('src/a/notes.txt', 'unrelated');
  p.write('src/a/schema.graphql', field('second'));
  await sees('schema.graphql', 'second');
  await idle();
  expect(results.map(({ changed }) => changed)).toEqual([[], ['src/a/schema.graphql']]);
  const written = results[1].files.filter(({ status }) => status === 'updated').map(({ path }) => path);
  expect(written).toEqual(['src/a/models.ts', 'schema.graphql', 'src/models.ts']);
});

test('repeated saves by rename are all detected', async () => {
  const p = single(field('first'));
  const { sees } = await watching(p);
  for (const name of ['second', 'third', 'fourth']) {
    p.write('.swap', field(name));
    fs.renameSync(p.at('.swap'), p.at('schema.graphql'));
    await sees('src/models.ts', name);
  }
});

test('an edit during a build is built next, even if it keeps the size of the file', async () => {
  const p = single(field('aaa'));
  const edits = ['bbb', 'ccc', 'ddd'];
  const onProgress = (step) =>
    step === 'Generating' && edits.length > 0 && p.write('schema.graphql', field(edits.shift()));
  const { sees, results } = await watching(p, { onProgress });
  await sees('src/models.ts', 'ddd');
  expect(results.every(({ ok }) => ok)).toBe(true);
});

test.each([
  ['half a type', 'type Query { half: Int @resolver }'],
  ['a syntax error', 'type Query { half'],
])('a file that is still being written, and so far holds %s, is neither built nor reported', async (_, half) => {
  const p = single(field('first'));
  const pending = [];
  const onProgress = (step) =>
    step.startsWith('Merging') && pending.length > 0 && p.write('schema.graphql', pending.pop());
  const watched = await watching(p, { onProgress, resolvers: true });
  await watched.idle();
  pending.push(field('whole'));
  p.write('schema.graphql', half);
  await watched.sees('src/models.ts', 'whole');
  await watched.idle();
  expect(watched.results.map(({ ok, changed }) => [ok, changed])).toEqual([
    [true, []],
    [true, ['schema.graphql']],
  ]);
  expect(JSON.stringify(watched.results)).not.toContain('half');
});

test('a file that changes during every build is still built', async () => {
  const p = single(field('f0'));
  let count = 0;
  const onProgress = (step) => step === 'Generating' && p.write('schema.graphql', field(`f${++count}`));
  const { results } = await watching(p, { onProgress });
  await until(() => results.length > 2);
  expect(p.read('src/models.ts')).toMatch(/f[1-9]/);
});

test.each([0, 300])('a folder that is deleted, and restored after %i ms, is watched again', async (pause) => {
  const p = federated({ 'deep/a': field('first'), b: field('other') });
  const { sees, results } = await watching(p);
  p.remove('src/deep');
  if (pause) await sleep(pause);
  expect(p.has('src/models.ts', 'first')).toBe(true);
  for (const name of ['second', 'third']) {
    p.write('src/deep/a/schema.graphql', field(name));
    await sees('src/deep/a/models.ts', name);
    await sleep(100);
  }
  expect(results.at(-1).ok).toBe(true);
});

test('a glob picks up new files in new folders, and drops deleted ones', async () => {
  const p = project({ 'axolotl.json': { federation: [{ schema: 'src/(api)/**/*.graphql', models: 'src/api.ts' }] } });
  const { sees, reports } = await watching(p);
  await reports('glob-empty');
  p.write('src/(api)/one.graphql', field('one'));
  await sees('src/models.ts', 'one');
  fs.mkdirSync(p.at('src/(api)/[id]/deep'), { recursive: true });
  await sleep(200);
  p.write('src/(api)/[id]/deep/two.graphql', field('two'));
  await sees('src/models.ts', 'two');
  p.remove('src/(api)/[id]');
  await until(() => !p.has('src/models.ts', 'two'));
  expect(p.has('src/models.ts', 'one')).toBe(true);
});

describe.each(['old~', 'notes.swp', '.subl1.tmp/deep'])(
  'the folder %s is not mistaken for a temporary file',
  (name) => {
    test('with a module in it', async () => {
      const p = project({
        '.app/axolotl.json': { federation: [{ schema: `${name}/**/*.graphql`, models: 'src/a.ts' }] },
        [`.app/${name}/one.graphql`]: field('first'),
      });
      const { sees, idle } = await watching(p, { cwd: p.at('.app') });
      await idle();
      p.write(`.app/${name}/one.graphql`, field('second'));
      await sees('.app/src/a.ts', 'second');
    });

    test('with the project in it', async () => {
      const at = (path) => `.apps/${name}/${path}`;
      const p = project({ [at('axolotl.json')]: {}, [at('schema.graphql')]: field('first') });
      const { sees, idle } = await watching(p, { cwd: p.at(at('')) });
      await idle();
      p.write(at('schema.graphql'), field('second'));
      await sees(at('src/models.ts'), 'second');
    });
  },
);

test('a symlinked schema is watched at its real path', async () => {
  const elsewhere = project({ 'real.graphql': field('first') });
  const p = project({ 'axolotl.json': {} });
  fs.symlinkSync(elsewhere.at('real.graphql'), p.at('schema.graphql'));
  const { sees } = await watching(p);
  elsewhere.write('real.graphql', field('second'));
  await sees('src/models.ts', 'second');
});

test('a broken or missing config changes no output, and fixing it triggers a build', async () => {
  const p = federated({ a: field('first') });
  const { sees, reports, results } = await watching(p);
  p.write('axolotl.json', '{ "federation": ');
  await reports('config-syntax');
  expect(results.at(-1).changed).toEqual(['axolotl.json']);
  p.remove('axolotl.json');
  await reports('file-missing');
  expect(p.exists('axolotl.json')).toBe(false);
  p.write('src/b/schema.graphql', field('added'));
  p.write('axolotl.json', { federation: federationOf(['a', 'b']) });
  await sees('src/b/models.ts', 'added');
});

test('a deleted output is rewritten in one build', async () => {
  const p = single(field('first'));
  const { results, idle } = await watching(p);
  p.remove('src');
  await until(() => p.exists('src/models.ts'));
  await idle();
  expect(results.map(({ changed }) => changed)).toEqual([[], ['src/models.ts']]);
});

test('writing the first config causes no second build', async () => {
  const p = project({ 'schema.graphql': field('first') });
  const { results, idle } = await watching(p);
  await idle();
  expect([results.length, p.exists('axolotl.json')]).toEqual([1, true]);
});

test('fixing the resolver file that blocked the scaffolds triggers one build', async () => {
  const p = single(field('first'));
  const { sees, reports, results, idle } = await watching(p, { resolvers: true });
  const stub = p.read('src/resolvers/Query/first.ts');
  p.write('src/resolvers/Query/first.ts', 'export default {');
  p.write('schema.graphql', field('first: Int @resolver second'));
  await reports('code-syntax');
  p.write('src/resolvers/Query/first.ts', stub);
  await sees('src/resolvers/Query/resolvers.ts', 'second');
  await idle();
  expect(results.map(({ ok }) => ok)).toEqual([true, false, true]);
});

test('a branch switch triggers one build, whose output equals that of a cold build', async () => {
  const names = Array.from({ length: 12 }, (_, index) => `m${index}`);
  const p = federated(
    Object.fromEntries(names.map((name) => [name, field(`${name}_main`)])),
    {},
    { '.gitignore': 'models.ts\n/schema.graphql' },
  );
  const git = (...args) =>
    p.start(['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false', ...args], 'git')
      .ended;
  const commit = async () => [await git('add', '-A'), await git('commit', '-m', 'State')];
  expect([await git('init', '-b', 'main'), ...(await commit()), await git('checkout', '-b', 'other')]).toEqual([
    0, 0, 0, 0,
  ]);
  p.remove('src/m0');
  const others = [...names.slice(1), 'added'];
  for (const name of others) p.write(`src/${name}/schema.graphql`, field(`${name}_other`));
  p.write('axolotl.json', { federation: federationOf(others) });
  await commit();

  const { results, sees, idle } = await watching(p);
  for (const branch of ['main', 'other']) {
    await git('checkout', branch);
    await sees('src/models.ts', `m11_${branch}`);
    await idle();
    expect(await build({ cwd: p.dir, check: true })).toMatchObject({ ok: true });
  }
  expect(results.map(({ ok }) => ok)).toEqual([true, true, true]);
});

test('a build that a branch switch overtakes writes nothing', async () => {
  const p = federated({ a: field('a') }, {}, { '.gitignore': 'models.ts\n/schema.graphql' });
  const git = (...args) =>
    p.exec('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.com', '-c', 'commit.gpgsign=false', ...args]);
  for (const line of ['init -b main', 'add -A', 'commit -m One', 'checkout -b other']) git(...line.split(' '));
  p.write('src/b/schema.graphql', field('b'));
  p.write('axolotl.json', { federation: federationOf(['a', 'b']) });
  for (const line of ['add -A', 'commit -m Two']) git(...line.split(' '));

  const onProgress = (step) => step === 'Generating' && git('checkout', 'main');
  const { results } = await watching(p, { onProgress });
  expect([results[0].ok, results[0].changed, p.exists('src/b')]).toEqual([true, [], false]);
});

test('while git holds its lock, no pause between files starts a build', async () => {
  const p = federated({ a: field('a1'), b: field('b1') });
  const { results, sees, idle } = await watching(p);
  p.write('.git/index.lock', '');
  p.write('src/a/schema.graphql', field('a2'));
  await idle();
  p.write('src/b/schema.graphql', field('b2'));
  p.remove('.git/index.lock');
  await sees('src/models.ts', 'b2');
  expect(results).toHaveLength(2);
});

describe('the command', () => {
  test('prints a line for each build, prints a warning in full only once, and ends cleanly on Ctrl-C', async () => {
    const p = single('type Query { a: Int a: Int }');
    const running = p.start([BIN, 'build', '-w']);
    const lines = () => running.output.match(/^[✓✗].*(?= \(\d.*\)$)/gm) ?? [];
    for (const [index, text] of ['type Query { a: Int a: Int b: Int }', 'type Query {', undefined].entries()) {
      await until(
        () => lines().length > index,
        () => running.output,
      );
      if (text) p.write('schema.graphql', text);
    }
    running.child.kill('SIGINT');
    expect(await running.ended).toBe(0);
    expect(lines()).toEqual([
      '✓ Watching (Ctrl-C to stop): 1 warning; wrote src/models.ts',
      '✓ schema.graphql changed: 1 warning; wrote src/models.ts',
      '✗ schema.graphql changed: 1 error; nothing written',
    ]);
    expect(running.output.match(/^warning\[/gm)).toHaveLength(1);
  });

  test('warns and polls if the system cannot watch files', async () => {
    const p = single(
      field('first'),
      {},
      {
        'refuse.cjs': `require('fs').watch = () => { throw Object.assign(new Error('Limit reached'), { code: 'ENOSPC' }); };
        require('module').syncBuiltinESMExports();`,
      },
    );
    const running = p.start(['-r', './refuse.cjs', BIN, 'build', '-w']);
    try {
      await until(
        () => running.output.includes('Watching'),
        () => running.output,
      );
      p.write('schema.graphql', field('second'));
      await until(
        () => p.has('src/models.ts', 'second'),
        () => running.output,
      );
    } finally {
      running.child.kill('SIGINT');
    }
    expect([await running.ended, running.output]).toEqual([0, expect.stringContaining('warning[cannot-watch]')]);
  });

  test('rejects --check, --dry-run and a missing folder', () => {
    const p = single(field('a'));
    expect(p.run('build', '--watch', '--check').status).toBe(2);
    expect(p.run('resolvers', '--watch', '--dry-run').status).toBe(2);
    expect(p.run('build', '--watch', '--cwd', 'nowhere').status).toBe(1);
  });
});
