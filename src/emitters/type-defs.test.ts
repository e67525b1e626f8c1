import { buildSchema } from 'graphql';
import { codesOf, single } from '../../test/support/project.js';
import { build } from '../commands/build/build.js';

const CONFIG = { typeDefs: 'src/type-defs.ts' };

test('typeDefs exports the merged schema and preserves special characters', async () => {
  const description = 'A `tick`, ${process.exit(1)}, \\${x}, \\n, \r and \u2028.';
  const p = single(`${JSON.stringify(description)} type Query { a: Int } extend type Query { b: Int }`, CONFIG);
  await build({ cwd: p.dir });
  const code = p.read(CONFIG.typeDefs).replace('export const typeDefs: string =', 'return');
  const query = buildSchema(new Function(code)()).getQueryType();
  expect([query.description, Object.keys(query.getFields())]).toEqual([description, ['a', 'b']]);
});

test('typeDefs does not overwrite a hand-written file, and must be a TypeScript path', async () => {
  const mine = single('type Query { a: Int }', CONFIG, { [CONFIG.typeDefs]: 'export const typeDefs = gql``;' });
  expect(codesOf(await build({ cwd: mine.dir }))).toEqual(['hand-written']);
  const wrong = single('type Query { a: Int }', { typeDefs: 'all.graphql' });
  expect((await build({ cwd: wrong.dir })).diagnostics).toMatchObject([
    { code: 'config-wrong-value', message: expect.stringContaining('"typeDefs"') },
  ]);
});
