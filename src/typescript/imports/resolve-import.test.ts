import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { isolated } from '../../../test/support/project.js';
import { isFile, relativePath } from '../../input/paths.js';
import { createImportHost } from './import-host.js';
import { createImportResolver } from './resolve-import.js';

const FROM = 'src/main.ts';
const config = (options, rest = {}) => ({ compilerOptions: { module: 'nodenext', ...options }, ...rest });
const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));
const utf16 = (json) => Buffer.from(`\ufeff${JSON.stringify(json)}`, 'utf16le');
const BUILT = config({ rootDir: 'src', outDir: 'dist' });

function setUp(files, links = {}, modules = []) {
  const p = isolated({ [FROM]: '', 'tsconfig.json': config({}), ...files });
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(dirname(p.at(`node_modules/${name}`)), { recursive: true });
    symlinkSync(p.at(target), p.at(`node_modules/${name}`), 'junction');
  }
  const planned = new Map();
  const exists = (path) => planned.get(relativePath(p.dir, path)) ?? isFile(path);
  const resolver = createImportResolver(p.dir, exists, createImportHost(p.dir, modules.map(p.at)));
  function resolve(specifier, from = FROM) {
    const found = resolver(p.at(from), specifier);
    return found.path ? relativePath(p.dir, found.path) : found;
  }
  return { ...p, planned, resolve };
}

function resolveWithTsc(p, specifier) {
  const host = { ...ts.sys, getCurrentDirectory: () => p.dir };
  const { options } = ts.getParsedCommandLineOfConfigFile(p.at('tsconfig.json'), {}, host);
  const mode = ts.getImpliedNodeFormatForFile(p.at(FROM), undefined, host, options);
  const { resolvedModule } = ts.resolveModuleName(specifier, p.at(FROM), options, host, undefined, undefined, mode);
  return resolvedModule && relativePath(p.dir, resolvedModule.resolvedFileName);
}

const pay = (manifest, files) => ({ 'pay/package.json': { name: '@shop/pay', ...manifest }, ...files });
const LINK = { '@shop/pay': 'pay' };

test.each([
  [
    'paths: the longest prefix, an exact key and a second target',
    {
      'tsconfig.json': config({ paths: { '@/*': ['./a/*', './b/*'], '@/deep/*': ['./c/*'], one: ['./b/x.ts'] } }),
      ...empty('a/deep/x.ts', 'b/x.ts', 'c/x.ts'),
    },
    { '@/x.js': 'b/x.ts', '@/deep/x.js': 'c/x.ts', one: 'b/x.ts' },
  ],
  [
    'paths through a list of extends',
    {
      'tsconfig.json': { extends: ['./config/a', '@shop/config/base.json'] },
      'config/a.json': config({ paths: { '~/*': ['../src/*'], 'own/*': ['${configDir}/src/*'] } }),
      'node_modules/@shop/config/base.json': config({ module: 'preserve' }),
      ...empty('src/x/index.ts'),
    },
    { '~/x': 'src/x/index.ts', 'own/x': 'src/x/index.ts' },
  ],
  [
    'baseUrl',
    { 'tsconfig.json': config({ baseUrl: 'src', paths: { '@/*': ['lib/*'] } }), ...empty('src/lib/x.ts') },
    { 'lib/x.js': 'src/lib/x.ts', '@/x.js': 'src/lib/x.ts' },
  ],
  [
    'paths to a folder with a package.json',
    {
      'tsconfig.json': config({ module: 'preserve', paths: { pay: ['./pay'] } }),
      ...pay({ main: 'src/start.ts' }, empty('pay/src/start.ts', 'pay/index.ts')),
    },
    { pay: 'pay/src/start.ts' },
  ],
  [
    'imports and self-reference, with nothing built',
    {
      'tsconfig.json': config({ rootDir: 'src', outDir: 'dist', declarationDir: 'types', customConditions: ['dev'] }),
      'package.json': {
        name: 'app',
        type: 'module',
        exports: { './*': { types: './types/*.d.ts', default: './bundle.js' } },
        imports: { '#src/*': './dist/*', '#x': { require: './no.ts', dev: './src/x.ts', default: './no.ts' } },
      },
      ...empty('src/x.ts', 'src/y.mts', 'no.ts'),
    },
    { '#src/x.js': 'src/x.ts', '#src/y.mjs': 'src/y.mts', '#x': 'src/x.ts', 'app/x': 'src/x.ts' },
  ],
  [
    'the require condition in a CommonJS package',
    { 'package.json': { imports: { '#x': { import: './a.ts', require: './b.ts' } } }, ...empty('a.ts', 'b.ts') },
    { '#x': 'b.ts' },
  ],
  [
    'exports of a linked package, also through imports',
    {
      'package.json': { type: 'module', imports: { '#pay': '@shop/pay' } },
      ...pay({ exports: { types: './src/a.ts', default: './dist/a.js' } }, empty('pay/src/a.ts', 'pay/dist/a.js')),
    },
    { '@shop/pay': 'pay/src/a.ts', '#pay': 'pay/src/a.ts' },
  ],
  [
    'types, a subpath and typesVersions of a linked package',
    pay(
      { types: 'src/a.ts', main: 'a.js', typesVersions: { '*': { 'c.js': ['src/b.ts'] } } },
      empty('pay/src/a.ts', 'pay/src/b.ts', 'pay/a.js'),
    ),
    { '@shop/pay': 'pay/src/a.ts', '@shop/pay/src/b.js': 'pay/src/b.ts', '@shop/pay/c.js': 'pay/src/b.ts' },
  ],
  [
    'a folder with a package.json',
    {
      'tsconfig.json': config({ module: 'preserve' }),
      'kit/package.json': { main: 'start.js', exports: './other.ts' },
      'typed/package.json': { types: 'src/a.ts' },
      'bare/package.json': {},
      ...empty('kit/start.ts', 'kit/index.ts', 'kit/other.ts', 'typed/src/a.ts', 'bare/index.ts'),
    },
    { '../kit': 'kit/start.ts', '../kit/': 'kit/start.ts', '../typed': 'typed/src/a.ts', '../bare': 'bare/index.ts' },
  ],
  [
    'a path that can only be a folder',
    {
      'tsconfig.json': config({ module: 'preserve', paths: { '@/*': ['./src/*'] } }),
      ...empty('src/a.ts', 'src/a/index.ts', 'src.ts', 'src/index.ts'),
    },
    {
      './a': 'src/a.ts',
      './a/': 'src/a/index.ts',
      './a/.': 'src/a/index.ts',
      '@/a/': 'src/a/index.ts',
      '.': 'src/index.ts',
    },
  ],
  [
    'rootDirs, from an extended config',
    {
      'tsconfig.json': { extends: './config/base.json' },
      'config/base.json': config({ module: 'preserve', rootDirs: ['../made', '../src', '../src/deep'] }),
      ...empty('made/a.ts', 'made/b.ts', 'src/b.ts', 'made/c/index.ts', 'made/d.ts', 'made/deep/d.ts'),
    },
    { './a.js': 'made/a.ts', './b': 'src/b.ts', './c': 'made/c/index.ts', './deep/d': 'made/d.ts' },
  ],
  [
    'moduleSuffixes',
    {
      'tsconfig.json': config({ module: 'preserve', moduleSuffixes: ['.server', ''], paths: { '@/*': ['./src/*'] } }),
      ...empty(
        'src/a.server.ts',
        'src/b.server.ts',
        'src/b.ts',
        'src/c.ts',
        'src/c.server.tsx',
        'src/d/index.server.ts',
      ),
    },
    {
      './a.js': 'src/a.server.ts',
      './b': 'src/b.server.ts',
      '@/b': 'src/b.server.ts',
      './c': 'src/c.ts',
      './d': 'src/d/index.server.ts',
    },
  ],
  [
    'an extension that stands for another, and backslashes',
    empty('src/a.ts', 'src/b.tsx', 'src/c/d.ts'),
    { './a.jsx': 'src/a.ts', './b.ts': 'src/b.tsx', '.\\c\\d.js': 'src/c/d.ts' },
  ],
  [
    'an alias that starts with a dot',
    { 'tsconfig.json': config({ paths: { '.made/*': ['./made/*'] } }), ...empty('made/a.ts', 'src/.made/a.ts') },
    { '.made/a.js': 'made/a.ts' },
  ],
  [
    'configs in UTF-16',
    {
      'tsconfig.json': utf16({ extends: ['./config/base.json', '@shop/config/base.json'] }),
      'config/base.json': utf16(config({ paths: { '@/*': ['../src/*'] } })).swap16(),
      'node_modules/@shop/config/base.json': utf16(config({ moduleSuffixes: ['.server', ''] })),
      ...empty('src/a.server.ts'),
    },
    { '@/a.js': 'src/a.server.ts' },
  ],
])('agrees with TypeScript on %s', (_, files, expected) => {
  const p = setUp(files, 'pay/package.json' in files ? LINK : {});
  for (const [specifier, path] of Object.entries(expected))
    expect([specifier, p.resolve(specifier), resolveWithTsc(p, specifier)]).toEqual([specifier, path, path]);
});

test.each([
  ['rootDir', { 'pay/tsconfig.json': BUILT }, 'dist/a'],
  ['no rootDir', { 'pay/tsconfig.json': config({ outDir: 'dist' }), 'pay/a.d.ts': '' }, 'dist/a'],
  ['include', { 'pay/tsconfig.json': config({ outDir: 'dist' }, { include: ['src'] }), 'pay/b.ts': '' }, 'dist/a'],
  [
    'an import from outside include',
    {
      'pay/tsconfig.json': config({ outDir: 'dist' }, { include: ['src'] }),
      'pay/src/c.ts': `import '../b.js';`,
      'pay/b.ts': '',
    },
    'dist/src/a',
  ],
  ['inputs in two folders', { 'pay/tsconfig.json': config({ outDir: 'dist' }), 'pay/test/a.ts': '' }, 'dist/src/a'],
  ['composite', { 'pay/tsconfig.json': config({ outDir: 'dist', composite: true }) }, 'dist/src/a'],
  ['a config for the build', { 'pay/tsconfig.json': config({}), 'pay/tsconfig.build.json': BUILT }, 'dist/a'],
])('resolves an output path to its source, whether or not it is built: %s', (_, files, output) => {
  const manifest = { exports: { types: `./${output}.d.ts`, default: `./${output}.js` } };
  const sources = pay(manifest, { 'pay/src/a.ts': '', ...files });
  expect(setUp(sources, LINK).resolve('@shop/pay')).toBe('pay/src/a.ts');

  const p = setUp({ ...sources, ...empty(`pay/${output}.js`, `pay/${output}.d.ts`) }, LINK);
  expect(p.resolve('@shop/pay')).toBe('pay/src/a.ts');
  p.planned.set('pay/src/a.ts', false);
  expect(p.resolve('@shop/pay')).toBe(`pay/${output}.js`);
});

test.each([
  ['.prisma/client', 'node_modules/.prisma/client/index.d.ts'],
  ['./a.js', 'src/a.d.ts'],
  ['./a', 'src/a/index.d.ts'],
  ['./a.css', 'src/a.d.css.ts'],
])('%s is not missing, because TypeScript finds %s', (specifier, path) => {
  const p = setUp({ 'tsconfig.json': config({ module: 'preserve' }), ...empty(path) });
  expect([p.resolve(specifier), resolveWithTsc(p, specifier)]).toEqual(['package', path]);
});

test('follows an import that only a bundler resolves, unless its file is about to be removed', () => {
  const p = setUp({ 'kit/package.json': { module: 'start.ts' }, ...empty('kit/start.ts', 'src/a.ts') });
  expect([p.resolve('../kit'), p.resolve('./a.ts?server')]).toEqual(['kit/start.ts', 'src/a.ts']);
  p.planned.set('src/a.ts', false);
  expect([p.resolve('./a.ts?server'), p.resolve('./a.js')]).toEqual(['missing', 'missing']);
});

test('a file is missing only if it is certainly gone', () => {
  const p = setUp({ 'kit/package.json': { main: 'dist/a.js' }, 'src/emptied/notes.md': '' });
  symlinkSync(p.at('unmounted'), p.at('src/link'), 'junction');
  expect([p.resolve('../kit'), p.resolve('./link/a.js')]).toEqual(['unresolved', 'unresolved']);
  expect(p.resolve('../node_modules/absent/a.js')).toBe('package');
  for (const specifier of ['./a.js', './emptied', './gone/a.js', './main.ts/a.js'])
    expect([specifier, p.resolve(specifier)]).toEqual([specifier, 'missing']);

  const roots = { 'tsconfig.json': config({ rootDirs: ['src', 'made'] }) };
  expect(setUp(roots).resolve('./a.js')).toBe('unresolved');
  expect(setUp({ ...roots, 'made/b.ts': '' }).resolve('./a.js')).toBe('missing');
});

test('prefers the JavaScript to a declaration file if there is no source', () => {
  const p = setUp(pay({ types: 'a.d.ts', main: 'lib/b.js' }, empty('pay/a.d.ts', 'pay/a.js', 'pay/lib/b.js')), LINK);
  expect(p.resolve('@shop/pay')).toBe('pay/lib/b.js');
});

test('the paths of a referenced project and of a jsconfig apply', () => {
  const aliased = config({ paths: { '@/*': ['./src/*'] } }, { include: ['src'] });
  const solution = { files: [], references: [{ path: './tsconfig.app.json' }] };
  const p = setUp({ 'tsconfig.json': solution, 'tsconfig.app.json': aliased, 'src/a.ts': '' });
  expect([p.resolve('@/a'), p.resolve('@/a', 'src/new/planned.ts')]).toEqual(['src/a.ts', 'src/a.ts']);
  const js = setUp({ 'web/jsconfig.json': aliased, 'web/src/a.js': '' });
  expect(js.resolve('@/a', 'web/src/b.js')).toBe('web/src/a.js');
});

test('sees a file that is planned between two calls', () => {
  const p = setUp({
    'tsconfig.json': config({ outDir: 'dist', paths: { '@/*': ['./src/*'] } }),
    'package.json': { imports: { '#src/*': './dist/*' } },
  });
  const answers = () => ['./new/a.js', '@/new/a.js', '#src/new/a.js'].map((specifier) => p.resolve(specifier));
  expect(answers()).toEqual(['missing', 'unresolved', 'unresolved']);
  p.planned.set('src/new/a.ts', true);
  expect(answers()).toEqual(Array(3).fill('src/new/a.ts'));
});

test("a module's package is found before it is linked", () => {
  const files = pay({ main: 'dist/a.js' }, { 'pay/tsconfig.json': BUILT, 'pay/src/a.ts': '' });
  expect(setUp(files, {}, ['pay/src']).resolve('@shop/pay')).toBe('pay/src/a.ts');
  expect(setUp(files).resolve('@shop/pay')).toBe('package');
});

test('returns paths under the given root when that root is a symlink', () => {
  const p = setUp(pay({ main: 'a.ts' }, empty('pay/a.ts')), LINK);
  const root = `${p.dir}-link`;
  symlinkSync(p.dir, root, 'junction');
  expect(createImportResolver(root, isFile, createImportHost(root, []))(join(root, FROM), '@shop/pay')).toEqual({
    path: join(root, 'pay/a.ts'),
  });
});

test('dependencies and files without code are not read, and only an alias is unresolved', () => {
  const paths = { '*': ['./src/*'], '@app/*': ['./src/*'], pinned: ['./node_modules/absent'], stored: ['./none'] };
  const p = setUp(
    {
      'tsconfig.json': config({ paths }),
      'package.json': { imports: { '#dep': 'absent', '#hidden': { node: null, default: './src/main.ts' } } },
      ...empty('node_modules/.pnpm/stored/index.js', 'lib/index.ts', 'src/data.json', 'src/types.d.ts'),
    },
    { stored: 'node_modules/.pnpm/stored', 'axolotl-codegen': 'lib', '@aexol/core': 'lib' },
  );
  const others = ['fs', 'absent', 'stored', 'pinned', '#dep', 'axolotl-codegen', '@aexol/core', 'constructor', ''];
  for (const specifier of [...others, './data.json', '@app/data.json', '@app/types'])
    expect([specifier, p.resolve(specifier)]).toEqual([specifier, 'package']);
  for (const specifier of ['#x', '#hidden', '@/x', '~/x', '@app/x'])
    expect([specifier, p.resolve(specifier)]).toEqual([specifier, 'unresolved']);
});

test('uses the valid part of a broken tsconfig.json or package.json', () => {
  const p = setUp({
    'tsconfig.json': '{ "extends": "absent", "references": [1], "compilerOptions": { "paths": { "@/*": ["src/*", 1] }',
    'package.json': '[',
  });
  expect([p.resolve('@/main'), p.resolve('#x'), p.resolve('a\0b')]).toEqual([FROM, 'unresolved', 'package']);
});

test('tries the next condition if one has a missing file or no match', () => {
  const imports = {
    '#absent': { import: './absent.js', default: './src/a.ts' },
    '#nested': { node: { require: './absent.js' }, default: './src/a.ts' },
  };
  const p = isolated({ 'package.json': { type: 'module', imports }, 'src/a.ts': '' });
  const resolve = createImportResolver(p.dir, (path) => path === p.at('src/a.ts'), createImportHost(p.dir, []));
  expect(Object.keys(imports).map((name) => resolve(p.at('src/b.ts'), name))).toEqual(
    Array(2).fill({ path: p.at('src/a.ts') }),
  );
});
