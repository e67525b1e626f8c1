import { join } from 'node:path';
import { WITHOUT_OUR_NPM } from '../support/npm-env.js';
import { isolated, ROOT } from '../support/project.js';

const tools = isolated();
function npm(args, cwd = tools.dir) {
  const result = tools.exec('npm', args, { cwd, env: WITHOUT_OUR_NPM });
  expect(result).toMatchObject({ status: 0 });
  return result.stdout.trim();
}

const p = isolated({
  'axolotl.json': { strict: true },
  'schema.graphql': 'type Query { a: Int @resolver b: Int @resolver }',
  'yarn.lock': '',
  'packages/modern/package.json': { name: 'modern', type: 'module', exports: { import: './index.js' } },
  'packages/modern/index.js': 'export const names = ["a", "b"];',
  'packages/names/package.json': { name: 'names', type: 'module', exports: './index.ts' },
  'packages/names/index.ts': 'export { first } from "./first.js";',
  'packages/names/first.ts': 'export const first: string = "a";',
});
let settings;
const yarn = (...args) =>
  p.exec(process.execPath, [join(tools.dir, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js'), ...args], {
    env: { ...WITHOUT_OUR_NPM, ...settings },
  });
function statuses(...flags) {
  const { fields, diagnostics } = JSON.parse(yarn('axolotl', 'inspect', '--reporter', 'json', ...flags).stdout);
  return [...fields.map(({ status }) => status), ...diagnostics.map(({ message }) => message)];
}

beforeAll(() => {
  npm(['pack', '--pack-destination', tools.dir], ROOT);
  const tarball = tools.at(tools.list().find((name) => name.endsWith('.tgz')));
  npm(['install', '--no-audit', '--no-fund', '--prefer-offline', '@yarnpkg/cli-dist@4']);
  settings = {
    YARN_NPM_REGISTRY_SERVER: npm(['config', 'get', 'registry']),
    YARN_GLOBAL_FOLDER: tools.at('yarn'),
    YARN_NODE_LINKER: 'pnp',
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
  };
  p.write('package.json', {
    type: 'module',
    workspaces: ['packages/*'],
    dependencies: {
      'axolotl-codegen': `file:${tarball}`,
      graphql: '^16',
      'graphql-yoga': '^5',
      modern: 'workspace:*',
      names: 'workspace:*',
    },
  });
  expect(yarn('install')).toMatchObject({ status: 0 });
  expect([p.exists('.pnp.cjs'), p.exists('node_modules')]).toEqual([true, false]);
});

describe("under Yarn Plug'n'Play", () => {
  test('a project is built, scaffolded, read and loaded', () => {
    for (const command of ['build', 'resolvers']) expect(yarn('axolotl', command)).toMatchObject({ status: 0 });
    p.write('src/resolvers/Query/a.ts', p.read('src/resolvers/Query/a.ts').replace(/throw .*/, 'return 1;'));
    expect(statuses()).toEqual(['implemented', 'stub']);
    expect(statuses('--load')).toEqual(['implemented', 'stub']);
  });

  test('loading follows aliases, folders, workspaces and packages that export only to import', () => {
    p.write('other/one/index.ts', 'export const one = (): number => 1;');
    p.write(
      'other/entry.ts',
      `import { names } from 'modern'; import { first } from 'names'; import { one } from '@/other/one';
      export default { Query: Object.fromEntries(names.filter((name) => name === first).map((name) => [name, one])) };`,
    );
    expect(statuses('--load', '-r', 'other/entry.ts')).toEqual(['implemented', 'missing']);
  });

  test('a plugin in TypeScript imports its own parts', () => {
    p.write('axolotl.json', { generates: { 'out.txt': ['./plugin.ts'] } });
    p.write('plugin.ts', 'export { plugin } from "./part.js";');
    p.write('part.ts', 'export const plugin = (schema: any) => Object.keys(schema.getQueryType().getFields()).join();');
    expect(yarn('axolotl', 'build')).toMatchObject({ status: 0 });
    expect(p.read('out.txt')).toBe('a,b');
  });

  test('a Prettier plugin that exports only to import is found', () => {
    p.write('axolotl.json', { prettier: true });
    p.write('.prettierrc', { plugins: ['modern'], semi: false });
    expect(yarn('axolotl', 'build')).toMatchObject({ status: 0 });
    expect(p.read('src/models.ts')).not.toMatch(/;$/m);
    p.remove('.prettierrc');
  });

  test('migrate reads a config that imports its own parts', () => {
    p.remove('axolotl.json');
    p.write('codegen.ts', 'export { default } from "./settings.js";');
    p.write('settings.ts', 'export default { schema: "schema.graphql", generates: { "moved.txt": ["./plugin.ts"] } };');
    expect(yarn('axolotl', 'migrate')).toMatchObject({ status: 0 });
    expect(p.read('axolotl.json')).toContain('moved.txt');
  });
});
