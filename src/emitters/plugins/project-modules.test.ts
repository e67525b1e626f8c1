import { single } from '../../../test/support/project.js';

const generates = (...names) => ({ generates: { 'out.txt': names } });

test("local plugins import by tsconfig's paths", () => {
  const p = single('type Query { a: Int }', generates('./a.ts', './b.mjs', './c.cjs'), {
    'tsconfig.json': { compilerOptions: { paths: { '@lib/*': ['./lib/*'] } } },
    'lib/word.ts': 'export const word: string = "found";',
    'a.ts': 'import { word } from "@lib/word"; export const plugin = () => `a ${word}`;',
    'b.mjs': 'import { word } from "@lib/word"; export const plugin = () => `b ${word}`;',
    'c.cjs': 'const { word } = require("@lib/word"); exports.plugin = () => `c ${word}`;',
  });
  expect(p.run('build')).toMatchObject({ status: 0 });
  expect(p.read('out.txt')).toBe('a found\nb found\nc found');
});

test('a local plugin loads although the base of tsconfig.json is not installed', () => {
  const p = single('type Query { a: Int }', generates('./a.ts'), {
    'tsconfig.json': { extends: '@absent/tsconfig' },
    'a.ts': 'export const plugin = (): string => "loaded";',
  });
  expect(p.run('build')).toMatchObject({ status: 0 });
  expect(p.read('out.txt')).toBe('loaded');
});
