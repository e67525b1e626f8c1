import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import schema from '../codegen.schema.json' with { type: 'json' };
import { COMMANDS } from '../src/cli/commands/index.js';
import { followPage } from './support/follow-page.js';
import { BIN, project, ROOT } from './support/project.js';

const read = (path) => fs.readFileSync(join(ROOT, path), 'utf8');
const MANUAL = fs.readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', ...MANUAL.map((name) => `docs/${name}`)];

test.each(PAGES.filter((page) => read(page).includes('```console')))(
  'the examples in %s print what it shows',
  async (page) => {
    const p = project({
      'tsconfig.json': {
        compilerOptions: {
          strict: true,
          target: 'es2022',
          module: 'nodenext',
          skipLibCheck: true,
          noEmit: true,
          types: ['node'],
        },
      },
    });
    // The packages are there already. The tests of the package follow the first page with a real install.
    fs.mkdirSync(p.at('node_modules/.bin'), { recursive: true });
    fs.symlinkSync(BIN, p.at('node_modules/.bin/axolotl'));
    const { shown, printed } = await followPage(read(page), p, () => {});
    expect(printed).toEqual(shown);
    expect(shown.length).toBeGreaterThan(0);
  },
);

test('every diagnostic code is listed, and no other', () => {
  const sources = fs
    .readdirSync(join(ROOT, 'src/diagnostics/messages'))
    .map((name) => read(`src/diagnostics/messages/${name}`));
  const codes = [...sources.join('').matchAll(/(?:error|warning\)?)\(\s*'([a-z-]+)'/g)].map(([, code]) => code);
  const listed = [...read('docs/diagnostics.md').matchAll(/^\| `([a-z-]+)`/gm)].map(([, code]) => code);
  expect(listed.sort()).toEqual([...new Set(codes)].sort());
});

test('every config key, command and flag is described', () => {
  const missing = (page, words) => words.filter((word) => !read(page).includes(word));
  expect(
    missing(
      'docs/configuration.md',
      Object.keys(schema.properties).map((key) => `\`${key}\``),
    ),
  ).toEqual([]);
  const words = COMMANDS.flatMap(({ name, aliases = [], flags }) => [
    name,
    ...aliases,
    ...Object.keys(flags).map((flag) => `--${flag}`),
  ]);
  expect(missing('docs/commands.md', words)).toEqual([]);
});

test('every link leads to a file, and the README lists every page', () => {
  const targetsOf = (page) =>
    [...read(page).matchAll(/\]\(([^):#]+)(#.*?)?\)/g)].map(([, target]) => join(dirname(page), target));
  expect(PAGES.flatMap(targetsOf).filter((target) => !fs.existsSync(join(ROOT, target)))).toEqual([]);
  expect(targetsOf('README.md')).toEqual(expect.arrayContaining(PAGES.slice(1)));
});
