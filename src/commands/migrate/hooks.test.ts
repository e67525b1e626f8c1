import { join } from 'node:path';
import { expectSameAsCli, SDL } from '../../../test/support/migrate.js';
import { codesOf, project } from '../../../test/support/project.js';
import { migrate } from '../../index.js';

const WRITE = `${join(process.cwd(), 'node_modules/.bin/prettier').replaceAll('\\', '/')} --write`;
const PLUGIN = { 'schema.graphql': SDL, 'plugin.cjs': `exports.plugin = () => "if (a) { b( 'c' ) }"` };
const ONE_WARNING = expect.stringMatching(/^warning.*became "prettier": true(?![^]*warning\[)/);
const output = (more = {}) => ({ plugins: ['./plugin.cjs'], ...more });

test('a Prettier hook gives the same bytes with settings, with none, and for a file that git ignores', () => {
  const config = expectSameAsCli(
    {
      ...PLUGIN,
      'styled/.prettierrc': { useTabs: true },
      '.gitignore': 'ignored.ts',
      'codegen.json': {
        schema: 'schema.graphql',
        hooks: { afterAllFileWrite: [WRITE] },
        generates: { 'styled/a.ts': output(), 'styled/ignored.ts': output(), 'plain.ts': output() },
      },
    },
    undefined,
    ONE_WARNING,
  );
  expect(config).toMatchObject({ prettier: true, generates: { 'styled/a.ts': ['./plugin.cjs'] } });
});

test('a Prettier hook on one output formats only that output', () => {
  const generates = { 'a.ts': output({ hooks: { afterOneFileWrite: WRITE } }), 'b.ts': output() };
  expectSameAsCli({ ...PLUGIN, 'codegen.json': { schema: 'schema.graphql', generates } }, undefined, ONE_WARNING);
});

async function migrated(config, files = {}) {
  const base = { schema: 'schema.graphql', generates: { 'a.ts': output() } };
  const p = project({ ...PLUGIN, ...files, 'codegen.json': { ...base, ...config } });
  const result = await migrate({ cwd: p.dir });
  return { result, config: p.exists('axolotl.json') ? JSON.parse(p.read('axolotl.json')) : undefined };
}

test.each([
  ['npx prettier -w --log-level silent', true, 'became "prettier": true'],
  ['pnpm exec prettier --ignore-unknown --write', true, 'became "prettier": true'],
  ['prettier --write --single-quote', true, 'other arguments were not carried over'],
  [['eslint --fix', 'yarn prettier --write'], true, ['hooks.afterAllFileWrite[0] was not carried over', '[1] became']],
  ['prettier --check', undefined, 'hooks are not run'],
  ['prettier --write a.ts && eslint --fix', undefined, 'hooks are not run'],
  ['prettier-eslint --write', undefined, 'hooks are not run'],
])('the hook %j', async (command, prettier, phrases) => {
  const { result, config } = await migrated({ hooks: { afterAllFileWrite: command } });
  expect(config.prettier).toBe(prettier);
  expect(result.diagnostics.map(({ message }) => message)).toEqual(
    [phrases].flat().map((phrase) => expect.stringContaining(phrase)),
  );
});

test("an output's afterAllFileWrite, which the CLI never runs, formats nothing", async () => {
  const { result, config } = await migrated({ generates: { 'a.ts': output({ hooks: { afterAllFileWrite: WRITE } }) } });
  expect([codesOf(result), config.generates]).toEqual([['migrate-not-carried'], { 'a.ts': ['./plugin.cjs'] }]);
});

test.each([
  ['no output can be carried over', { generates: { 'out/': { preset: {} } } }, {}],
  ['the outputs are empty', {}, { 'plugin.cjs': 'exports.plugin = () => ""' }],
])('migrate fails and writes nothing if %s', async (_, settings, files) => {
  const { result, config } = await migrated(settings, files);
  expect([result.ok, codesOf(result).at(-1), config]).toEqual([false, 'migrate-no-output', undefined]);
});
