import { mkdirSync, renameSync, symlinkSync, truncateSync } from 'node:fs';
import { codesOf, federated, single } from '../../../test/support/project.js';
import { inspect } from '../../commands/inspect/inspect.js';
import { rescaffold, scaffold } from '../../commands/resolvers/scaffold.js';
import { MAX_BYTES } from '../../input/limits.js';
import { createBuildCache } from '../../utils/build-cache.js';

const AGGREGATOR = 'src/resolvers/Query/resolvers.ts';
const FILE = 'src/resolvers/Query/a.ts';
const SCHEMA = 'type Query { a: Int @resolver }';
const RESOLVER = 'export default { Query: { a: () => 1 } };\n';

async function wired(files = {}) {
  const p = single(SCHEMA, {}, { [FILE]: RESOLVER, ...files });
  expect(codesOf(await scaffold({ cwd: p.dir }))).toEqual([]);
  return p;
}

test('a resolver that only rootDirs finds stays wired until it is deleted, also in watch mode', async () => {
  const made = 'made/resolvers/Query/a.ts';
  const p = await wired({ 'tsconfig.json': { compilerOptions: { module: 'nodenext', rootDirs: ['src', 'made'] } } });
  p.remove(FILE);
  p.write(made, RESOLVER);
  const before = p.contents();
  const cache = createBuildCache();
  expect(codesOf(await rescaffold({ cwd: p.dir }, cache))).toEqual([]);
  expect(codesOf(await inspect({ cwd: p.dir }))).toEqual([]);
  expect(p.contents()).toEqual(before);

  p.remove(made);
  await rescaffold({ cwd: p.dir }, cache);
  expect(p.read(FILE)).toContain('Not implemented');
});

test('an import of a package that is not built stays, with a warning', async () => {
  const p = await wired({ 'kit/package.json': { main: 'dist/a.js' } });
  p.remove(FILE);
  p.write(AGGREGATOR, p.read(AGGREGATOR).replace('./a.js', '../../../kit'));
  const before = p.contents();
  const { ok, diagnostics } = await scaffold({ cwd: p.dir });
  expect(ok).toBe(true);
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ code: 'import-missing', message: expect.stringContaining('Cannot tell') }),
  );
  expect(p.contents()).toEqual(before);
});

test.each([FILE, AGGREGATOR])('%s is reported if it cannot be read, and nothing is unwired', async (path) => {
  const p = await wired();
  const stamps = () => p.list().map((file) => [file, p.stamp(file)]);
  // Unlike a file's permissions, its size stops root too.
  truncateSync(p.at(path), MAX_BYTES + 1);
  const before = stamps();
  for (const command of [scaffold, inspect])
    expect((await command({ cwd: p.dir })).diagnostics).toMatchObject([{ code: 'too-large', path }]);
  expect(stamps()).toEqual(before);
});

test('a module that links to a folder of the project is read once, whichever path imports it', async () => {
  const resolver = "import { a } from '../../../shared.js';\nexport default { Query: { a } };\n";
  const p = federated(
    { a: SCHEMA },
    {},
    { 'src/a/resolvers/Query/a.ts': resolver, 'src/shared.ts': 'export const a = () => 1;' },
  );
  await scaffold({ cwd: p.dir });
  mkdirSync(p.at('packages'));
  renameSync(p.at('src/a'), p.at('packages/a'));
  renameSync(p.at('src/shared.ts'), p.at('packages/shared.ts'));
  symlinkSync(p.at('packages/a'), p.at('src/a'), 'junction');

  for (const folder of ['./a/', '../packages/a/']) {
    const entry = p.read('src/resolvers.ts').replace('./a/', folder);
    expect(entry).toContain(folder);
    p.write('src/resolvers.ts', entry);
    expect(codesOf(await scaffold({ cwd: p.dir }))).toEqual([]);
    expect(await inspect({ cwd: p.dir })).toMatchObject({ diagnostics: [], fields: [{ status: 'implemented' }] });
    expect(p.read('src/resolvers.ts')).toBe(entry);
  }
});
