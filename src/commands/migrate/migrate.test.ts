import { SDL } from '../../../test/support/migrate.js';
import { BIN, codesOf, project } from '../../../test/support/project.js';
import { migrate } from '../../index.js';
import { addSuggestedSettings } from './migrate.js';

const generates = { 'out.ts': ['./plugin.cjs'] };
const PLAIN = { schema: 'schema.graphql', generates };
const CODE = JSON.stringify(PLAIN);
const projectWith = (files) => project({ 'schema.graphql': SDL, 'plugin.cjs': 'exports.plugin = () => "x"', ...files });

function migrated(files, args = [], env = {}) {
  const p = projectWith(files);
  const { stdout, output } = p.exec(process.execPath, [BIN, 'migrate', '--reporter', 'json', ...args], { env });
  const result = JSON.parse(stdout);
  const text = p.exists('axolotl.json') ? p.read('axolotl.json') : undefined;
  const left = result.diagnostics
    .filter(({ code }) => code === 'migrate-not-carried')
    .map(({ message }) => message.split(' was not')[0]);
  return { p, result, left, all: output + text, config: text && JSON.parse(text) };
}

test.each([
  ['codegen.cjs', `module.exports = ${CODE}`],
  ['codegen.mjs', `setInterval(() => {}, 1000); console.log('noise'); export default Promise.resolve(${CODE})`],
  ['.codegenrc.yaml', CODE],
  ['.graphqlrc', { schema: 'schema.graphql', extensions: { codegen: { generates } } }],
  ['package.json', { graphql: { schema: 'schema.graphql', extensions: { codegen: { generates } } } }],
])('%s is found and read', (name, content) => {
  const { result, config } = migrated({ '.graphqlconfig': { schemaPath: 'other.graphql' }, [name]: content });
  expect(result).toEqual({
    ok: true,
    diagnostics: [],
    files: [{ path: 'axolotl.json', status: 'created' }],
    source: name,
  });
  expect(config).toEqual({ ...PLAIN, models: false });
});

test.each([
  ['codegen.js', 'throw new Error("no " + process.env.MY_VALUE)', 'migrate-unreadable', 'no ${MY_VALUE}'],
  ['codegen.js', 'process.exit(0)', 'migrate-unreadable', 'ended the process'],
  ['codegen.js', 'export default new Promise(() => {})', 'migrate-unreadable', 'never settles'],
  ['codegen.js', `export default () => (${CODE})`, 'migrate-bad-config', 'a function'],
  ['codegen.yml', 'a: 1\nb: { authorization: hush', 'migrate-unreadable', 'line 2'],
  ['codegen.json', '{ "authorization": hush }', 'migrate-unreadable', 'line 1'],
  ['codegen.yml', '```yaml\nschema: hush\n```', 'migrate-unreadable', 'line 1: A Markdown code fence'],
  ['codegen.yml', '# A\nschema:\u00a0hush\nb: 1', 'migrate-unreadable', 'line 2: This is not a plain space'],
  ['codegen.yml', 'a: 1\n<<<<<<< HEAD\nb: hush\n=======', 'migrate-unreadable', 'line 2: A merge conflict'],
  ['codegen.yml', 'a:\n\tb: hush', 'migrate-unreadable', 'Indent with spaces'],
  ['codegen.yml', '', 'migrate-bad-config', 'generates'],
  ['codegen.json', { generates }, 'migrate-bad-config', 'no schema'],
  ['codegen.json', { ...PLAIN, generates: { 'a.ts': null } }, 'migrate-bad-config', 'neither'],
  ['other.json', PLAIN, 'migrate-no-config', 'Name the file'],
])('%s with %j is rejected', (name, content, code, phrase) => {
  const { result, config, all } = migrated({ [name]: content }, [], { MY_VALUE: 'hush' });
  expect([result.ok, codesOf(result), config]).toEqual([false, [code], undefined]);
  expect(all).toContain(phrase);
  expect(all).not.toContain('hush');
});

test('without --force, an existing axolotl.json is kept and the old config is not run', async () => {
  const p = projectWith({
    'axolotl.json': 'broken',
    'codegen.cjs': `require('fs').writeFileSync('ran', ''); module.exports = ${CODE}`,
  });
  const before = p.contents();
  expect(codesOf(await migrate({ cwd: p.dir }))).toEqual(['migrate-config-exists']);
  expect(p.contents()).toEqual(before);
  expect(p.run('migrate', '--force')).toMatchObject({ status: 0, stderr: '' });
  expect(JSON.parse(p.read('axolotl.json')).models).toBe(false);
});

test('each setting that cannot be migrated is reported once', () => {
  const { left, config, all } = migrated({
    'codegen.ts': `import { defineConfig } from '@eddeee888/gcg-typescript-resolver-files';
      import mine from './preset.js';
      export default { schema: ['schema.graphql', { x: { loader: './l.js' } }], require: ['ts-node/register'], watch: true,
        overwrite: false, colour: 1, hooks: { afterAllFileWrite: ['prettier --check'], onError: [] },
        config: { name: () => 1, kept: 1, hidden: 2 },
        generates: { 'server/': defineConfig(), 'inline/': { preset: { buildGeneratesSection: () => [] } }, 'mine/': { preset: mine },
          'out.ts': { plugins: [{ './plugin.cjs': { match: /a/ } }], config: { hidden: undefined }, documentTransforms: ['x'] } } };`,
    'preset.js': 'export default { buildGeneratesSection: () => [] }',
    'node_modules/@eddeee888/gcg-typescript-resolver-files/index.js': `
      exports.preset = { buildGeneratesSection: () => [] };
      exports.defineConfig = (presetConfig = {}) => ({ preset: exports.preset, presetConfig });`,
  });
  expect(left).toEqual([
    ...['generates["inline/"]', 'schema[1]', 'config.name'],
    ...['config.hidden', 'plugins["./plugin.cjs"].match', 'documentTransforms'].map(
      (key) => `generates["out.ts"].${key}`,
    ),
    ...['require', 'overwrite', 'colour', 'hooks.afterAllFileWrite'],
  ]);
  expect(config.generates).toEqual({
    'server/': { preset: '@eddeee888/gcg-typescript-resolver-files', config: { kept: 1, hidden: 2 } },
    'mine/': { preset: './preset.js', config: { kept: 1, hidden: 2 } },
    'out.ts': { plugins: ['./plugin.cjs'], config: { kept: 1 } },
  });
  expect(all).toContain('\\"prettier\\": true');
});

test.each([
  ['codegen.yml', (text) => text.replaceAll('ENV', '"${MY_VALUE}"')],
  ['codegen.js', (text) => `export default ${text.replaceAll('ENV', 'process.env.MY_VALUE')}`],
])('no secret of %s is copied or printed', (name, write) => {
  const text = `{ schema: [{ "https://me:hush1@api.example/?key=hush2": { headers: { a: "hush3" } } }],
    config: { a: ENV, list: [ENV], headers: { b: "hush4" }, endpoint: "https://me:hush5@api.example", kept: 1 },
    generates: { "out.ts": ["./plugin.cjs"] } }`;
  const { all, left, config } = migrated({ [name]: write(text) }, [], { MY_VALUE: 'hush6' });
  expect(all).not.toContain('hush');
  expect(left).toEqual(['schema', 'config.a', 'config.list.0', 'config.headers', 'config.endpoint']);
  expect(config.schema).toBe('remote-schema.graphql');
  expect(all).toContain('axolotl pull <URL> -o remote-schema.graphql');
});

test('a schema from the environment is kept if it is a file, and otherwise gets a placeholder path', () => {
  const files = { 'codegen.yml': 'schema: ${MY_VALUE}\ngenerates: { out.ts: [./plugin.cjs] }', 'api.graphql': SDL };
  expect(migrated(files, [], { MY_VALUE: 'api.graphql' })).toMatchObject({
    left: [],
    config: { schema: 'api.graphql' },
  });
  expect(migrated(files)).toMatchObject({ left: ['schema'], config: { schema: 'remote-schema.graphql' } });
});

test('a config with several projects requires --project', () => {
  const one = (schema) => ({ schema, extensions: { codegen: { generates } } });
  const files = { 'graphql.config.json': { projects: { a: one('a.graphql'), b: one('schema.graphql') } } };
  expect(migrated(files).result.diagnostics).toMatchObject([
    { code: 'migrate-project', fix: expect.stringContaining('a, b') },
  ]);
  expect(migrated(files, ['-p', 'b']).config.schema).toBe('schema.graphql');
});

test('paths are resolved from the folder of the config if they match files there', () => {
  const files = { 'web/codegen.json': { ...PLAIN, schema: 'api.graphql' }, 'web/api.graphql': SDL };
  expect(migrated(files, ['web/codegen.json']).config).toMatchObject({
    schema: 'web/api.graphql',
    generates: { 'web/out.ts': ['./web/plugin.cjs'] },
  });
});

test('an output is not given a schema that it did not have', () => {
  const output = (...schema) => ({ schema, plugins: ['./plugin.cjs'] });
  const outputs = { a: output('a.graphql'), b: output('schema.graphql'), c: output('c.graphql', './schema.graphql') };
  const { left, config } = migrated({ 'codegen.json': { generates: outputs } });
  expect(left).toEqual([]);
  expect(config).toMatchObject({
    schema: [],
    generates: {
      a: { schema: 'a.graphql' },
      b: { schema: 'schema.graphql' },
      c: { schema: ['c.graphql', './schema.graphql'] },
    },
  });
});

test('errors from the trial build are reported as warnings', () => {
  const { p, result } = migrated({ 'codegen.json': PLAIN, 'schema.graphql': 'type Query { a: Nope }' });
  expect(result).toMatchObject({ ok: true, diagnostics: [{ severity: 'warning', code: 'unknown-type' }] });
  expect(p.run('migrate', '--force', '--deny-warnings').status).toBe(1);
});

test('a prelude is tried before partial, and each only once', () => {
  const found = [
    { severity: 'error', code: 'unknown-directive', fix: 'Set "prelude": ["appsync"].' },
    { severity: 'error', code: 'other', fix: 'Set "partial": true.' },
  ];
  const first = addSuggestedSettings({}, found);
  expect(first).toEqual({ prelude: ['appsync'] });
  const second = addSuggestedSettings(first, found);
  expect(second).toEqual({ prelude: ['appsync'], partial: true });
  expect(addSuggestedSettings(second, found)).toBeUndefined();
});

test('paths with backslashes are written with forward slashes', () => {
  const { result, config } = migrated({
    'api/schema.graphql': SDL,
    'codegen.json': { schema: 'api\\*.graphql', generates: { 'src\\out.ts': ['.\\plugin.cjs'] } },
  });
  expect(result.diagnostics).toEqual([]);
  expect(config).toEqual({ schema: 'api/*.graphql', models: false, generates: { 'src/out.ts': ['./plugin.cjs'] } });
});
