// Checks that on Windows the installed package prints and writes what it does on Linux. run.js copies this file into a
// folder where the package is installed. It uses Node's own test runner, so that it needs nothing else there.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';

assert.equal(process.platform, 'win32', 'This test needs Windows. On Linux, run test/windows/under-wine.sh.');

const HERE = import.meta.dirname;
const BIN = join(HERE, 'node_modules/axolotl-codegen/bin/axolotl.js');
const env = { ...process.env, NO_COLOR: '1', GITHUB_ACTIONS: '' };
const lowerCaseDrive = (path) => path[0].toLowerCase() + path.slice(1);

function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

function project(name, files) {
  write(join(HERE, name), files);
  return join(HERE, name);
}

const read = (folder, name) => fs.readFileSync(join(folder, name), 'utf8');

/** Runs Node, checks its exit code, and returns what it printed. */
function node(cwd, args, expectedStatus = 0) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env,
    encoding: 'utf8',
    timeout: 120_000,
  });
  assert.equal(status, expectedStatus, `${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
  return stdout + stderr;
}

const axolotl = (cwd, args, expectedStatus) => node(cwd, [BIN, ...args], expectedStatus);
const report = (cwd, args, expectedStatus) => JSON.parse(axolotl(cwd, [...args, '--reporter', 'json'], expectedStatus));

test('the files of the example, which were generated on Linux, are up to date', () => {
  axolotl(join(HERE, 'example'), ['build', '--check']);
});

test('a new project gets a stub for a new field, and its resolvers load', () => {
  assert.doesNotMatch(axolotl(HERE, ['init', 'new folder\\app']), /\\/);
  const app = join(HERE, 'new folder/app');
  assert.doesNotMatch(read(app, 'package.json'), /file:[^"]*\\/);
  axolotl(app, ['inspect', '--load']);

  fs.appendFileSync(join(app, 'src/users/schema.graphql'), 'extend type Query { more: Int @resolver }\r\n');
  assert.match(axolotl(app, ['resolvers']), /src\/users\/resolvers\/Query\/more\.ts/);
  assert.match(read(app, 'src/users/resolvers/Query/resolvers.ts'), /from '\.\/more\.js'/);
});

// A slash sorts before the `P` of `userProfile`, and a backslash sorts after it.
test('documents and diagnostics come in the same order as on Linux', () => {
  const folder = project('order', {
    'axolotl.json': { documents: '*\\op.graphql', generates: { 'out\\names.txt': ['./names.cjs'] } },
    'schema.graphql': 'type Query { a: Int }',
    'user/op.graphql': 'query User { a }',
    'userProfile/op.graphql': 'query Profile { a }',
    'names.cjs':
      'exports.plugin = (_, files) => files.map(({ document }) => document.definitions[0].name.value).join();',
  });
  axolotl(folder, ['build']);
  assert.equal(read(folder, 'out/names.txt'), 'User,Profile');

  write(folder, { 'user/op.graphql': 'query User { b }', 'userProfile/op.graphql': 'query Profile { b }' });
  const paths = report(folder, ['build'], 1).diagnostics.map(({ path }) => path);
  assert.deepEqual(paths, ['user/op.graphql', 'userProfile/op.graphql']);
});

test('modules that are imported through a tsconfig alias stay wired, whatever the letter case of the folder', () => {
  const modules = ['user', 'userProfile'];
  const folder = project('Aliases', {
    'axolotl.json': {
      federation: modules.map((name) => ({ schema: `src/${name}/schema.graphql`, models: `src/${name}/models.ts` })),
    },
    'tsconfig.json': { compilerOptions: { module: 'nodenext', paths: { '@/*': ['./src/*'] } } },
    'src/user/schema.graphql': 'type Query { user: Int @resolver }',
    'src/userProfile/schema.graphql': 'type Query { profile: Int @resolver }',
  });
  axolotl(folder, ['resolvers']);
  const entry = read(folder, 'src/resolvers.ts');
  assert.match(entry, /'\.\/user\/[^]*'\.\/userProfile\//);
  write(folder, { 'src/resolvers.ts': entry.replaceAll("'./user", "'@/user") });

  for (const cwd of [lowerCaseDrive(folder), folder.toUpperCase()])
    assert.deepEqual(report(HERE, ['resolvers', '--check', '--cwd', cwd]).diagnostics, []);
});

test('an import is removed only if its file is gone', () => {
  const folder = project('imports', {
    'axolotl.json': {},
    'schema.graphql': 'type Query { a: Int @resolver }',
    'src/extra/package.json': { main: 'main.ts' },
    'src/extra/main.ts': 'export default {};',
    'src/resolvers.ts': `import { mergeAxolotls } from 'axolotl-codegen/runtime';
      import extra from './extra';
      import gone from './gone.js';
      export default mergeAxolotls(extra, gone);`,
  });
  axolotl(folder, ['resolvers']);
  assert.match(read(folder, 'src/resolvers.ts'), /'\.\/extra'/);
  assert.doesNotMatch(read(folder, 'src/resolvers.ts'), /gone/);
});

test('plugins share one copy of graphql, whatever the letter case of the command and of the folder', () => {
  const plugin = "(schema) => String(schema instanceof GraphQLSchema && isObjectType(schema.getType('Query')))";
  const names = '{ GraphQLSchema, isObjectType }';
  const folder = project('Plugins', {
    'axolotl.json': {
      documents: 'op.graphql',
      generates: { 'js.txt': ['./plugin.cjs'], 'ts.txt': ['./plugin.ts'], 'op.ts': ['typescript-operations'] },
    },
    'schema.graphql': 'type Query { a: Int }',
    'op.graphql': 'query A { a }',
    'plugin.cjs': `const ${names} = require('graphql'); exports.plugin = ${plugin};`,
    'plugin.ts': `import ${names} from 'graphql'; export const plugin = ${plugin};`,
    'script.js': `import { build } from 'axolotl-codegen';
      const { ok, diagnostics } = await build({ check: true });
      if (!ok) throw new Error(JSON.stringify(diagnostics));`,
  });
  axolotl(HERE, ['build', '--cwd', folder.toLowerCase()]);
  assert.deepEqual([read(folder, 'js.txt'), read(folder, 'ts.txt')], ['true', 'true']);
  node(folder, [lowerCaseDrive(BIN), 'build', '--check']);
  node(folder, [lowerCaseDrive(join(folder, 'script.js'))]);
});

test('migrate writes forward slashes, and the preset that it names writes beside each document', () => {
  const folder = project('migrate', {
    'codegen.cjs': `const { join } = require('node:path');
      const output = { preset: 'near-operation-file', presetConfig: { baseTypesPath: 'types.ts' } };
      module.exports = {
        schema: join(__dirname, 'api', 'schema.graphql'),
        documents: [join('src', '**', '*.graphql'), '!' + join('src', 'old', '**')],
        generates: {
          [join('src', '/')]: { ...output, plugins: ['typescript-operations'] },
          [join('out', 'a.txt')]: ['.\\\\' + join('tools', 'plugin.cjs')],
        },
      };`,
    'api/schema.graphql': 'type Query { a: Int }',
    'src/user/op.graphql': 'query User { ...Fields }',
    'src/shared/fields.graphql': 'fragment Fields on Query { a }',
    'tools/plugin.cjs': "exports.plugin = () => 'a';",
  });
  axolotl(folder, ['migrate']);
  const { schema, documents, generates } = JSON.parse(read(folder, 'axolotl.json'));
  assert.deepEqual(
    [schema, documents, Object.keys(generates), generates['out/a.txt']],
    ['api/schema.graphql', ['src/**/*.graphql', '!src/old/**'], ['src/', 'out/a.txt'], ['./tools/plugin.cjs']],
  );
  axolotl(folder, ['build']);
  assert.match(read(folder, 'src/user/op.generated.ts'), /export type UserQuery\b/);
  assert.doesNotMatch(read(folder, 'src/user/op.generated.ts'), /\\/);
});

test('watch mode builds again after a save', async (t) => {
  const folder = project('watch', {
    'axolotl.json': { schema: 'api/**/*.graphql' },
    'api/user/schema.graphql': 'type Query { first: Int }',
  });
  const watcher = spawn(process.execPath, [BIN, 'build', '--watch', '--cwd', lowerCaseDrive(folder)], { env });
  const closed = once(watcher, 'close');
  t.after(() => (watcher.kill(), closed));
  let output = '';
  for (const stream of [watcher.stdout, watcher.stderr]) stream.on('data', (chunk) => (output += chunk));

  async function waitFor(pattern) {
    const deadline = Date.now() + 60_000;
    while (!pattern.test(output)) {
      assert.ok(Date.now() < deadline, `The watcher did not print ${pattern}:\n${output}`);
      await setTimeout(100);
    }
    output = '';
  }

  await waitFor(/watching/i);
  write(folder, { 'api/user/schema.graphql': 'type Query { second: Int }' });
  await waitFor(/src\/models\.ts/);
  assert.match(read(folder, 'src/models.ts'), /second/);
});
