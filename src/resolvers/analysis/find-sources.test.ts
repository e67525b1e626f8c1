import { codesOf, federationOf, project, single } from '../../../test/support/project.js';
import { marked } from '../../../test/support/resolvers.js';
import { inspect } from '../../commands/inspect/inspect.js';
import { loadConfig } from '../../config/load.js';
import { relativePath } from '../../input/paths.js';
import { findSources, isCompiled } from './find-sources.js';

function expectSources(config, kept, skipped, { under, compiled } = {}) {
  const p = project({ 'axolotl.json': config, ...Object.fromEntries([...kept, ...skipped].map((path) => [path, ''])) });
  const { files, folders } = findSources(loadConfig({ cwd: p.dir }, []), { under: under && p.at(under), compiled });
  expect(files.map((path) => relativePath(p.dir, path))).toEqual([...kept].sort());
  return { p, folders: folders.map((path) => relativePath(p.dir, path)) };
}

test('tests, mocks, outputs, compiled code and other projects are left out', () => {
  const { p, folders } = expectSources(
    {},
    ['a.ts', 'src/test.ts', 'src/b.ts', 'src/c.js'],
    [
      ...['src/models.ts', 'src/a.d.ts', 'src/a.test.ts', 'src/a.spec.js', 'src/a.mock.ts', 'src/b.js', 'lib/a.js'],
      ...['src/mocks/a.ts', 'src/__mocks__/a.ts', '__tests__/a.ts', '.cache/a.ts', 'other/axolotl.json', 'other/a.ts'],
    ],
  );
  expect(folders).toEqual(['.', 'lib', 'src']);
  expect(['src/b.js', 'src/c.js'].map((path) => isCompiled(p.dir, p.at(path)))).toEqual([true, false]);
});

test('inspect does not report compiled resolvers in an inherited "outDir" as unreached', async () => {
  const code = `import { createResolvers } from './axolotl.js';
    export default createResolvers({ Query: { a: () => 'a' } });`;
  const files = {
    'tsconfig.json': { extends: './config/base.json' },
    'config/base.json': { compilerOptions: { outDir: '../target' } },
    'src/resolvers.ts': code,
    'target/resolvers.js': code,
  };
  const p = single(marked('Query', 'a'), {}, files);
  expect(codesOf(await inspect({ cwd: p.dir }))).toEqual(['root-unresolved']);

  p.write('tsconfig.json', { extends: './base.json' });
  p.write('base.json', { compilerOptions: { outDir: 'target' } });
  expect(codesOf(await inspect({ cwd: p.dir }))).toEqual(['root-unresolved']);

  // Without the setting, the same file is treated as source code and is reported.
  p.write('base.json', {});
  expect(codesOf(await inspect({ cwd: p.dir }))).toContain('resolver-unreached');
});

test.each([
  ['*.old.ts', ['src/old.ts'], ['a.old.ts', 'src/deep/a.old.ts']],
  ['fakes/', ['src/fakes.ts'], ['fakes/a.ts', 'src/fakes/deep/a.ts']],
  ['./fakes', ['src/fakes/a.ts'], ['fakes/a.ts']],
  ['src/*/seed', ['src/seed/a.ts'], ['src/a/seed/a.ts']],
  ['src/(x)/[id]/*.ts', ['src/x/i/a.ts'], ['src/(x)/[id]/a.ts']],
  [['src/old/**', '!src/old/deep/keep.ts'], ['src/old/deep/keep.ts'], ['src/old/a.ts', 'src/old/deep/b.ts']],
])('ignore: %j', (ignore, kept, skipped) => void expectSources({ ignore }, kept, skipped));

test("a module's folder is searched even under a skipped path, but its mocks are not", () => {
  expectSources(
    { federation: federationOf(['mocks', 'old/users']), ignore: ['src/old/**/*.ts', '*.bak.ts'] },
    ['src/mocks/a.ts', 'src/old/users/resolvers/a.ts'],
    ['src/mocks/a.mock.ts', 'src/mocks/__mocks__/a.ts', 'src/old/a.ts', 'src/old/users/a.bak.ts'],
  );
});

test('a models folder outside the project is walked', () => {
  const p = project({ 'app/axolotl.json': { models: '../shared/models.ts' }, 'shared/a.ts': '', 'else/a.ts': '' });
  expect(findSources(loadConfig({ cwd: p.at('app') }, [])).files).toEqual([p.at('shared/a.ts')]);
});

test('"under" and "compiled" limit the search to the JavaScript in one folder', () => {
  expectSources({}, ['lib/a.js'], ['lib/b.ts', 'src/a.js'], { under: 'lib', compiled: true });
});
