import { project } from '../../../test/support/project.js';
import { build, rebuild } from '../../commands/build/build.js';
import { executableSchema } from '../../runtime/servers/executable-schema.js';
import { createBuildCache } from '../../utils/build-cache.js';

const federation = [{ schema: 'a.graphql', models: 'src/a.ts' }];

test('a rebuild equals a cold build after a prelude, a key or an input changes', async () => {
  const config = { strict: true, prelude: ['apollo-federation', 'p.graphql'], federation };
  const schema = (key) => `type Book @key(fields: "${key}") { id: ID! n: Int at: At }
    type Query { a: Book @on(w: { n: 7 }) } extend type Query { a: Book @on(w: { n: [7] }) }`;
  const prelude = (at, n) => `${at} directive @on(w: W) on FIELD_DEFINITION input W { n: ${n} } scalar JSON`;
  const p = project({ 'axolotl.json': JSON.stringify(config), 'a.graphql': schema('id') });
  const cache = createBuildCache();
  for (const [path, text, ok] of [
    ['p.graphql', prelude('scalar At', '[Int]'), true],
    ['p.graphql', prelude('enum At { A }', '[Int]'), true],
    ['a.graphql', schema('n'), true],
    ['p.graphql', prelude('enum At { A }', 'JSON'), false],
  ]) {
    p.write(path, text);
    const warm = await rebuild({ cwd: p.dir }, cache);
    cache.evictUnused();
    const written = p.contents();
    const cold = await build({ cwd: p.dir });
    expect([warm.ok, warm.diagnostics, written]).toEqual([ok, cold.diagnostics, p.contents()]);
  }
});

test('server start-up accepts __resolveReference only on an entity, and stores it in the type extensions', () => {
  const content = `directive @key(fields: String!) on OBJECT
    type Query { a: Book } type Book @key(fields: "id") { id: ID! }`;
  const start = (resolvers) =>
    executableSchema({ resolvers }, { schema: { file: { content } }, unimplemented: 'ignore' }, []);
  const __resolveReference = ([{ id }, , context]) => ({ id, context });
  const { resolveReference } = start({ Book: { __resolveReference } }).getType('Book').extensions.apollo.subgraph;
  expect(resolveReference({ id: '1' }, 'context')).toEqual({ id: '1', context: 'context' });
  expect(() => start({ Query: { __resolveReference } })).toThrow('Query has no @key');
});

test("AppSync's auth directives are allowed on an interface and a union", async () => {
  const auth = '@aws_api_key @aws_iam @aws_oidc @aws_lambda @aws_auth @aws_cognito_user_pools(cognito_groups: ["a"])';
  const p = project({
    'axolotl.json': { prelude: ['appsync'] },
    'schema.graphql': `interface Node ${auth} { id: ID } union Any ${auth} = Query type Query { node: Node any: Any }`,
  });
  expect(await build({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [] });
});
