import { CODEGEN, codesOf, project } from '../../test/support/project.js';
import { build } from '../index.js';

const config = { schema: '*.graphql', generates: { 'out.ts': { plugins: ['typescript'] } } };

test('where only plugins run, a schema that the CLI accepts gives warnings and the same bytes', () => {
  const p = project({
    'a.graphql': `directive @tag(name: String!) on OBJECT
      type Query { a(first: Int @capped(at: 5)): String @tag(other: 1) } input Loop { next: Loop! }`,
    'b.graphql': 'type Query { a(first: Int): String! }',
    'codegen.json': config,
    'axolotl.json': { ...config, models: false },
  });
  expect(p.exec(process.execPath, [CODEGEN]).status).toBe(0);
  const result = JSON.parse(p.run('build', '--check', '--reporter', 'json').stdout);
  expect(result).toMatchObject({ ok: true, files: [{ path: 'out.ts', status: 'unchanged' }] });
  expect(codesOf(result)).toEqual(expect.arrayContaining(['unknown-directive', 'field-conflict', 'input-cycle']));
});

test.each([
  ['models are written', 'type Query { a: Int @capped }', {}, 'unknown-directive'],
  ['typeDefs are written', 'type Query { a: Int @capped }', { models: false, typeDefs: 't.ts' }, 'unknown-directive'],
  ['the CLI rejects it too', 'type Query { a: Int } extend type Query { a: ID }', { models: false }, 'field-conflict'],
])('an error stays an error if %s', async (_, sdl, settings, code) => {
  const p = project({ 'a.graphql': sdl, 'axolotl.json': { ...config, ...settings } });
  expect((await build({ cwd: p.dir })).diagnostics).toMatchObject([{ severity: 'error', code }]);
});
