import * as fs from 'node:fs';
import { join, posix, sep } from 'node:path';
import GithubSlugger from 'github-slugger';
import schema from '../codegen.schema.json' with { type: 'json' };
import manifest from '../package.json' with { type: 'json' };
import { COMMANDS } from '../src/cli/commands/index.js';
import { blocksOf, followPage } from './support/follow-page.js';
import { BIN, project, ROOT } from './support/project.js';

const read = (path) => fs.readFileSync(join(ROOT, path), 'utf8');
const MANUAL = fs
  .readdirSync(join(ROOT, 'docs'), { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name.replaceAll(sep, '/')}`);
const PAGES = ['README.md', ...MANUAL];

/** The examples of a page share one folder, up to a line with this comment. */
const examplesOf = (page) => read(page).split('<!-- new project -->\n');

/** A folder as the getting-started page sets it up. The tests of the package follow that page with a real install. */
function emptyProject() {
  const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', skipLibCheck: true, noEmit: true };
  const p = project({ 'tsconfig.json': { compilerOptions: { ...compilerOptions, types: ['node'] } } });
  fs.mkdirSync(p.at('node_modules/.bin'), { recursive: true });
  fs.symlinkSync(BIN, p.at('node_modules/.bin/axolotl'));
  return p;
}

function expectToBeInstalled(command) {
  const names = command
    .split(' ')
    .slice(2)
    .filter((word) => !/^[-.]/.test(word));
  expect(Object.keys(manifest.devDependencies)).toEqual(
    expect.arrayContaining(names.map((name) => name.replace(/(?<=.)@.*/, ''))),
  );
}

test.each(PAGES.filter((page) => read(page).includes('```console')))(
  'the examples in %s print what it shows',
  async (page) => {
    for (const example of examplesOf(page)) {
      const { shown, printed } = await followPage(example, emptyProject(), expectToBeInstalled);
      expect(printed).toEqual(shown);
      expect(shown.length).toBeGreaterThan(0);
    }
  },
);

test.each(PAGES)('each block of code in %s is a file that a later command can run', (page) => {
  const notRun = examplesOf(page).flatMap((example) => {
    const blocks = blocksOf(example);
    const lastCommand = blocks.findLastIndex(({ language }) => language === 'console');
    return blocks.filter(
      ({ language, path }, index) => /^(tsx?|js|graphql|jsonc?)$/.test(language) && (!path || index > lastCommand),
    );
  });
  expect(notRun.map(({ body }) => body)).toEqual([]);
});

test('every diagnostic code is listed, and no other', () => {
  const sources = fs
    .readdirSync(join(ROOT, 'src/diagnostics/messages'))
    .map((name) => read(`src/diagnostics/messages/${name}`));
  const codes = [...sources.join('').matchAll(/(?:error|warning\)?)\(\s*'([a-z-]+)'/g)].map(([, code]) => code);
  const listed = [...read('docs/reference/diagnostics.md').matchAll(/^\| `([a-z-]+)`/gm)].map(([, code]) => code);
  expect(listed.sort()).toEqual([...new Set(codes)].sort());
});

test('every config key, command and flag is described', () => {
  const missing = (page, words) => words.filter((word) => !read(page).includes(word));
  expect(
    missing(
      'docs/reference/configuration.md',
      Object.keys(schema.properties).map((key) => `\`${key}\``),
    ),
  ).toEqual([]);
  const words = COMMANDS.flatMap(({ name, aliases = [], flags }) => [
    name,
    ...aliases,
    ...Object.keys(flags).map((flag) => `--${flag}`),
  ]);
  expect(missing('docs/reference/commands.md', words)).toEqual([]);
});

const proseOf = (page) => read(page).replace(/^```[^]*?^```$/gm, '');

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\(([^):#]*)(?:#(.*?))?\)/g)].map(([, target, anchor]) => ({
    path: target ? posix.join(posix.dirname(page), target) : page,
    anchor,
  }));

function anchorsOf(page) {
  const slugger = new GithubSlugger();
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => slugger.slug(heading));
}

test.each([...PAGES, 'CONTRIBUTING.md'])('every link in %s leads to a file, and to a heading in it', (page) => {
  const broken = linksOf(page).filter(
    ({ path, anchor }) => !fs.existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  expect(linksOf('README.md').map(({ path }) => path)).toEqual(expect.arrayContaining(MANUAL));
});
