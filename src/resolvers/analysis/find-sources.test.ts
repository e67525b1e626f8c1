import { federationOf, project } from '../../../test/support/project.js';
import { loadConfig } from '../../config/load.js';
import { relativePath } from '../../input/paths.js';
import { findSources, isCompiled } from './find-sources.js';

function expectSources(config, kept, left, { under, compiled } = {}) {
  const p = project({ 'axolotl.json': config, ...Object.fromEntries([...kept, ...left].map((path) => [path, ''])) });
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

test.each([
  ['*.old.ts', ['src/old.ts'], ['a.old.ts', 'src/deep/a.old.ts']],
  ['fakes/', ['src/fakes.ts'], ['fakes/a.ts', 'src/fakes/deep/a.ts']],
  ['./fakes', ['src/fakes/a.ts'], ['fakes/a.ts']],
  ['src/*/seed', ['src/seed/a.ts'], ['src/a/seed/a.ts']],
  ['src/(x)/[id]/*.ts', ['src/x/i/a.ts'], ['src/(x)/[id]/a.ts']],
  [['src/old/**', '!src/old/deep/keep.ts'], ['src/old/deep/keep.ts'], ['src/old/a.ts', 'src/old/deep/b.ts']],
])('ignore: %j', (ignore, kept, left) => void expectSources({ ignore }, kept, left));

test("a module's own folder is read wherever it is, but not the mocks in it", () => {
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

test('one folder, and JavaScript alone', () => {
  expectSources({}, ['lib/a.js'], ['lib/b.ts', 'src/a.js'], { under: 'lib', compiled: true });
});
