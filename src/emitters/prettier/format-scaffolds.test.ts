import fc from 'fast-check';
import * as prettier from 'prettier';
import { federated, isolated } from '../../../test/support/project.js';
import { dice } from '../../../test/support/random-schema.js';
import { scaffold } from '../../commands/resolvers/scaffold.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { format } from './format.js';
import { createSettingsFinder } from './settings.js';

const RUNS = Number(process.env.RUNS ?? 6);
const ODD_NAMES = 'a B _ __x async get set new class type of it describe format parent Error prettier e1'.split(' ');
const OPTIONS = {
  tabWidth: [1, 4, 8],
  useTabs: [true],
  semi: [false],
  singleQuote: [true],
  quoteProps: ['consistent', 'preserve'],
  trailingComma: ['none', 'es5'],
  bracketSpacing: [false],
  arrowParens: ['avoid'],
  objectWrap: ['collapse'],
  endOfLine: ['crlf', 'auto'],
};
const RARE_OPTIONS = [{ insertPragma: true }, { requirePragma: true }, { parser: 'babel-ts' }, { rangeEnd: 150 }];

function randomOptions(die) {
  const chosen = Object.entries(OPTIONS).filter(() => die.chance(30));
  return {
    printWidth: die.pick([80, 100, 30 + die.below(70)]),
    ...Object.fromEntries(chosen.map(([name, values]) => [name, die.pick(values)])),
    ...(die.chance(15) && die.pick(RARE_OPTIONS)),
  };
}

function randomName(die) {
  if (die.chance(8)) return die.pick(ODD_NAMES);
  return die.pick(['q', 'Q', '_']) + 'xY9_'.repeat(30).slice(0, die.below(die.pick([4, 20, 50, 100])));
}

function randomSettings(die) {
  const overrides = ['**/Query/*.ts', 'resolvers.ts', 'q*.ts'].map((files) => ({ files, options: randomOptions(die) }));
  const files = {
    '.prettierrc': { ...randomOptions(die), overrides: die.some(overrides) },
    '.editorconfig': '[*]\nindent_style = tab\n[Q*.ts]\nmax_line_length = 50\n',
    '.prettierignore': die.pick(['src/a/resolvers/Query\n', '_*.ts\n!_x*\n']),
    'src/b/.prettierrc.json': randomOptions(die),
    'src/a/package.json': die.pick([{}, { prettier: randomOptions(die) }]),
    'src/a/resolvers/.editorconfig': '[*.ts]\nindent_size = 3\n',
  };
  return Object.fromEntries(Object.entries(files).filter(() => die.chance(55)));
}

test("new scaffolds match Prettier's output under any settings, overrides and ignore file", async () => {
  const property = fc.asyncProperty(dice, async (die) => {
    const fields = (suffix) =>
      [...new Set(Array.from({ length: 5 }, () => randomName(die).replace(/^__/, '_') + suffix))]
        .map((name) => `${name}: Int @resolver`)
        .join(' ');
    const schema = (suffix) =>
      ['Query', 'Subscription', `T${randomName(die)}`].map((type) => `type ${type} { ${fields(suffix)} }`).join('\n');
    const [modules, settings] = [{ a: schema(''), b: schema('b') }, randomSettings(die)];
    const [raw, p] = [{ prettier: false }, {}].map((config) => federated(modules, config, settings));
    await scaffold({ cwd: raw.dir });
    const { ok, files } = await scaffold({ cwd: p.dir });
    expect(ok).toBe(true);

    const ignorePath = p.at('.prettierignore');
    for (const { path } of files.filter(({ path }) => /resolvers|axolotl\.ts/.test(path))) {
      const filepath = p.at(path);
      const options = (await prettier.resolveConfig(filepath, { editorconfig: true })) ?? { singleQuote: true };
      const { ignored } = await prettier.getFileInfo(filepath, { ignorePath });
      const expected = ignored ? raw.read(path) : await prettier.format(raw.read(path), { ...options, filepath });
      expect([path, p.read(path)]).toEqual([path, expected]);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: RUNS });
});

test('a Prettier plugin runs on every file', () => {
  const plugin = `import { parsers as own } from 'prettier/plugins/typescript';
    const preprocess = (text) => text.replace('Query.bb', 'Query.SEEN');
    export const parsers = { typescript: { ...own.typescript, preprocess } };`;
  const p = federated(
    { a: 'type Query { aa: Int @resolver bb: Int @resolver cc: Int @resolver }' },
    {},
    { '.prettierrc': { plugins: ['./plugin.js'] }, 'plugin.js': plugin },
  );
  expect(p.run('resolvers').status).toBe(0);
  const isSeen = (name) => p.has(`src/a/resolvers/Query/${name}.ts`, 'SEEN');
  expect(['aa', 'bb', 'cc'].map(isSeen)).toEqual([false, true, false]);
});

test('an invalid Prettier setting is reported for the first file', async () => {
  const p = isolated({ '.prettierrc': { tabWidth: 'wide' } });
  const files = ['a', 'b', 'c'].map((name) => ({ path: p.at(`${name}.ts`), text: `${name};\n`, basedOn: null }));
  const diagnostics = [];
  expect(await format(p.dir, files, createBuildCache().memo('texts'), diagnostics)).toEqual([]);
  expect(diagnostics).toMatchObject([{ code: 'format-failed', path: 'a.ts' }]);
});

test.each([
  ['package.yaml', 'prettier:\n  semi: false\n'],
  ['package.json', '{ "prettier": { "semi": false } }'],
  ['.prettierrc.toml', 'semi = false\n'],
  ['.prettierrc.yml', 'semi: false\n'],
  ['prettier.config.cjs', 'module.exports = { semi: false };'],
  ['.editorconfig', '[*]\nindent_size = 7\n'],
])('the settings in %s apply to a folder that does not exist yet', async (name, text) => {
  const p = isolated({ [`a/${name}`]: text });
  const find = createSettingsFinder(prettier);
  const paths = ['a/x.ts', 'a/new/er/x.ts', 'b/x.ts'].map(p.at);
  const expected = await Promise.all(paths.map((path) => prettier.resolveConfig(path, { editorconfig: true })));
  expect(expected.map(Boolean)).toEqual([true, true, false]);
  expect(await Promise.all(paths.map(find))).toEqual(expected);
});
