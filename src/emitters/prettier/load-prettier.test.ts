import { BIN, single } from '../../../test/support/project.js';

const SDL = 'type Query { a: Int @resolver }';

test("files are formatted with the project's own copy of Prettier", () => {
  const p = single(
    SDL,
    { prettier: true },
    {
      'node_modules/prettier/index.js': `module.exports = { version: '2.8.8', clearConfigCache() {},
      resolveConfig: async () => null, format: (text) => text + '// own copy' };`,
    },
  );
  expect(p.run('build').status).toBe(0);
  expect(p.read('src/models.ts')).toMatch(/own copy$/);
});

test('Prettier plugins resolve from the project, and a failure is reported with its cause', () => {
  const p = single(
    SDL,
    { prettier: true },
    {
      '.prettierrc': { plugins: ['mine'] },
      'node_modules/mine/package.json': { type: 'module', exports: { import: './index.js' } },
      'node_modules/mine/index.js': `export const parsers = { typescript: { astFormat: 'mine', parse: () => ({}) } };
      export const printers = { mine: { print: () => '// plugged' } };`,
    },
  );
  const build = () => p.exec(process.execPath, [BIN, 'build', '--cwd', p.dir], { cwd: p.at('..') });
  expect(build()).toMatchObject({ status: 0 });
  expect(p.read('src/models.ts')).toBe('// plugged');
  p.write('node_modules/mine/index.js', 'throw new Error("No luck");');
  expect(build().stderr).toMatch(/format-failed[^]*No luck|No luck[^]*format-failed/);
  p.remove('node_modules/mine');
  expect(build().stderr).toContain('its plugin "mine" is not installed');
});

test('.prettierignore applies to generated files and scaffolds', () => {
  const p = single(SDL, { prettier: true }, { '.prettierrc': { useTabs: true }, '.prettierignore': 'src\n' });
  const tabbed = () => p.list().filter((path) => p.has(path, '\t'));
  expect([p.run('resolvers').status, tabbed()]).toEqual([0, []]);
  p.remove('src');
  p.remove('.prettierignore');
  expect(p.run('resolvers').status).toBe(0);
  expect(tabbed().length).toBeGreaterThan(1);
});
