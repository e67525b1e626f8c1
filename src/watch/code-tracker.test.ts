import * as fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { single, until } from '../../test/support/project.js';
import { loadConfig } from '../config/load.js';
import { createCodeTracker } from './code-tracker.js';
import { watch } from './watch.js';

const SDL = 'type Query { a: Int @resolver }';
const watchers = [];
afterEach(() => Promise.all(watchers.splice(0).map((watcher) => watcher.close())));

/** Starts watching. Returns a function that makes a change and lists the `changed` paths of each resulting build. */
async function watching(p, resolvers) {
  const causes = [];
  watchers.push(watch({ cwd: p.dir, resolvers, onBuild: ({ changed }) => causes.push(changed) }));
  await until(() => causes.splice(0).length > 0);
  return async (change, builds = true) => {
    change();
    if (builds) await until(() => causes.length > 0);
    await sleep(400);
    return causes.splice(0);
  };
}

test('each source change triggers one build, and its own writes trigger none', async () => {
  const p = single(SDL, { ignore: '*.old.ts' });
  const after = await watching(p, true);
  const path = 'src/new/deep/a.ts';
  expect(await after(() => p.write(path, '// 1'))).toEqual([[path]]);
  expect(await after(() => p.write(path, '// 2'))).toEqual([[path]]);
  expect(await after(() => fs.renameSync(p.at('src/new'), p.at('src/moved')))).toEqual([[path, 'src/moved/deep/a.ts']]);
  expect(await after(() => p.remove('src/moved/deep/a.ts'))).toEqual([['src/moved/deep/a.ts']]);
  expect(await after(() => p.write('schema.graphql', `${SDL} type Mutation { b: Int @resolver }`))).toEqual([
    ['schema.graphql'],
  ]);
  expect(await after(() => p.remove('src/resolvers/Mutation/b.ts'))).toEqual([['src/resolvers/Mutation/b.ts']]);
  expect(p.exists('src/resolvers/Mutation/b.ts')).toBe(true);
  const others = ['src/a.test.ts', 'src/a.old.ts', 'lib/a.js', 'src/notes.txt'];
  expect(await after(() => others.forEach((other) => p.write(other, '')), false)).toEqual([]);
});

test('build --watch ignores source code changes', async () => {
  const p = single(SDL);
  const after = await watching(p, false);
  expect(await after(() => p.write('src/a.ts', ''), false)).toEqual([]);
});

test('a scan rereads only touched files, or every file after an event without a path', () => {
  const p = single(SDL, {}, { 'src/a.ts': '', 'src/b.ts': '' });
  const config = loadConfig({ cwd: p.dir }, []);
  const { scan, touch } = createCodeTracker();
  const first = scan(config);
  const reread = () => [...scan(config).files].map(([path, state]) => state !== first.files.get(path));
  touch(p.at('schema.graphql'));
  expect(scan(config)).toBe(first);
  touch(p.at('src/a.ts'));
  expect(reread()).toEqual([true, false]);
  touch();
  expect(reread()).toEqual([true, true]);
});
