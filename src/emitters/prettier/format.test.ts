import { BIN, federated } from '../../../test/support/project.js';

const MODULES = { a: '"Words" type Query { a(n: Int = 1): Int }' };
const GENERATES = {
  generates: { 'out.ts': [{ add: { content: 'const  a = 1;' } }], 'out.unknown': [{ add: { content: 'as  is' } }] },
};

test('"prettier": true formats every generated file with the project\'s settings, and --check expects that', () => {
  const p = federated(MODULES, { prettier: true, ...GENERATES }, { '.prettierrc': { semi: false, useTabs: true } });
  expect(p.run('build').status).toBe(0);
  expect([p.read('out.ts'), p.read('out.unknown')]).toEqual(['const a = 1\n', 'as  is']);
  for (const path of ['src/models.ts', 'src/a/models.ts', 'schema.graphql']) {
    expect(p.read(path)).toMatch(/^(\/\/|#) AUTO-GENERATED[^]*\n\t/);
  }
  expect(p.run('build', '--check').status).toBe(0);
  p.write('.prettierrc', { semi: true, useTabs: true });
  expect(p.run('build', '--check').stderr).toContain('src/models.ts is out of date');
});

test('broken Prettier settings stop the build before it writes', () => {
  const p = federated(MODULES, { prettier: true }, { '.prettierrc': { tabWidth: 'wide' } });
  expect(p.run('build')).toMatchObject({ status: 1, stderr: expect.stringContaining('format-failed') });
  expect(p.exists('src/models.ts')).toBe(false);
});

test('a build does not load Prettier or other generators unless the config uses them', () => {
  const p = federated(
    MODULES,
    {},
    {
      'hooks.js': `import { appendFileSync } from 'node:fs';
      export const resolve = (name, context, next) => (appendFileSync('loaded.txt', name + '\\n'), next(name, context));`,
      'register.js': "import { register } from 'node:module'; register('./hooks.js', import.meta.url);",
    },
  );
  expect(p.exec(process.execPath, ['--import', './register.js', BIN, 'build']).status).toBe(0);
  const loaded = new Set(p.read('loaded.txt').match(/^(?!node:|file:).+/gm));
  expect([...loaded]).toEqual(['../dist/cli.js', expect.stringMatching(/^\.\/chunks\//)]);
});
