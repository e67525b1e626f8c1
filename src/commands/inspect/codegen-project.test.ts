import { codesOf, project } from '../../../test/support/project.js';
import { inspect } from './inspect.js';

const SDL = `scalar Date enum Size { BIG } union Hit = Shelf
  type Query { shelf: Shelf hits: [Hit!]! } type Shelf { books(first: Int): [String] } type Subscription { added: Int! }`;
const CODEGEN = { schema: 'api/*.graphql', generates: { 'types.ts': { plugins: ['typescript-resolvers'] } } };
const QUERY = 'Query: { shelf: (parent, args, context) => context.shelf, hits: () => [] }';
const REST = `Subscription: { added: { subscribe: async function* () {} } }, Size: { BIG: 1 },
  Date: new GraphQLScalarType({ name: 'Date' }), Hit: { __resolveType: () => 'Shelf' }`;
const MAP = `{ ${QUERY}, ${REST} }`;
const run = (files, options = {}) =>
  inspect({ cwd: project({ 'api/schema.graphql': SDL, 'codegen.json': CODEGEN, ...files }).dir, ...options });

test.each(
  Object.entries({
    'Apollo Server': { 'src/index.ts': `const resolvers = ${MAP}; new ApolloServer({ typeDefs, resolvers });` },
    Yoga: { 'src/index.ts': `export default createYoga({ schema: createSchema({ typeDefs, resolvers: ${MAP} }) });` },
    'an exported map': {
      'src/index.ts': `import { query } from './query.js'; export const resolvers = { ...query, ${REST} };`,
      'src/query.ts': `export const query = { ${QUERY} };`,
      'src/app.ts': `import { resolvers } from './index.js'; new ApolloServer({ resolvers });`,
    },
    'other objects with a Query key': {
      'src/index.ts': `export default ${MAP};`,
      'src/cache.ts': 'export const typePolicies = { Query: { fields: { hits: { merge() {} } } } };',
      'src/permissions.ts': 'export const permissions = shield({ Query: { shelf: isUser } });',
    },
    'a list of maps': { 'src/index.ts': `export const resolvers = [{ ${QUERY} }, { ${REST} }];` },
    'GraphQL Modules': {
      'src/a.ts': `import { createModule } from 'graphql-modules'; export const a = createModule({ resolvers: { ${QUERY} } });`,
      'src/b.ts': `import { createModule } from 'graphql-modules'; export const b = createModule({ resolvers: [{ ${REST} }] });`,
      'src/index.ts': `import { a } from './a.js'; import { b } from './b.js'; export const app = createApplication({ modules: [a, b] });`,
    },
  }),
)('finds the entry and nothing wrong: %s', async (_, files) => {
  expect(await run(files, { guards: true })).toMatchObject({
    ok: true,
    diagnostics: [],
    codegenConfig: 'codegen.json',
    foundEntry: 'src/index.ts',
    rootFields: { total: 3, implemented: 3, unknown: 0 },
  });
});

test.each([
  ['loadFilesSync', `export const resolvers = mergeResolvers(loadFilesSync('./parts'));`, 3],
  ['a class instance', `class Q {} export const resolvers = { Query: new Q(), ${REST} };`, 2],
])('says that it cannot read %s', async (name, code, unknown) => {
  const parts = name === 'loadFilesSync' ? { 'src/parts/query.ts': `export default { ${QUERY} };` } : {};
  const result = await run({ 'src/index.ts': code, ...parts });
  expect([result.ok, codesOf(result), result.rootFields.unknown]).toEqual([true, ['resolver-hidden'], unknown]);
});

test.each([
  ['no map', { 'src/services/shelf.ts': 'export const shelf = () => 1; export const Shelf = { books: () => [] };' }],
  ['two maps', { 'src/a.ts': `export default { ${QUERY} };`, 'src/b.ts': `export default { ${REST} };` }],
])('does not guess the entry from %s', async (_, files) => {
  const result = await run(files);
  expect([result.ok, codesOf(result)]).toEqual([false, ['entry-missing']]);
});

test('warns of unknown, omitted and missing resolvers', async () => {
  const result = await run({
    'src/index.ts': `export const resolvers = { Query: { shelf: () => 1, hist: () => [] }, ${REST} };`,
    'src/shelf.resolvers.ts': 'export default { books: () => [] };',
    'src/db.ts': '// Used by resolvers.\nexport const Shelf = { books: () => [], findAll: () => [] };',
  });
  expect([result.ok, codesOf(result)]).toEqual([true, ['resolver-unknown', 'resolver-unreached', 'root-unresolved']]);
});

test("lists the server preset's stubs", async () => {
  const stub = (name) => `export const ${name} = async () => { /* Implement Query.${name} resolver logic here */ };`;
  const result = await run({
    'src/schema/resolvers.generated.ts': `import { shelf } from './shelf/resolvers/Query/shelf'; import { hits } from './shelf/resolvers/Query/hits';
      import { Shelf } from './shelf/resolvers/Shelf'; export const resolvers = { Query: { shelf, hits }, Shelf, ${REST} };`,
    'src/schema/shelf/resolvers/Query/shelf.ts': stub('shelf'),
    'src/schema/shelf/resolvers/Query/hits.ts': stub('hits'),
    'src/schema/shelf/resolvers/Shelf.ts': 'export const Shelf = { /* Implement Shelf resolver logic here */ };',
  });
  expect(result).toMatchObject({
    ok: false,
    diagnostics: [{ code: 'resolver-empty' }],
    fields: [{ field: 'Query.hits', status: 'stub', empty: true }],
    rootFields: { implemented: 1 },
  });
});

test('an empty function is no stub if the field is nullable, or a wrapper or directive may supply the value', async () => {
  const result = await run({
    'api/schema.graphql': 'directive @mock on FIELD_DEFINITION type Query { a: Int b: Int! c: Int! @mock }',
    'src/index.ts': 'export default { Query: { a() {}, b: withDefault(() => {}), c() {} } };',
  });
  expect([result.ok, result.diagnostics, result.fields]).toEqual([true, [], []]);
});

test('a remote schema is an error, unless schema.graphql exists', async () => {
  const files = {
    'codegen.json': { ...CODEGEN, schema: 'http://localhost/graphql' },
    'src/a.ts': `export default ${MAP}`,
  };
  expect(codesOf(await run(files))).toEqual(['schema-not-local']);
  expect(await run({ ...files, 'schema.graphql': SDL })).toMatchObject({ ok: true, diagnostics: [] });
});

test('--load does not run a file that starts the server', async () => {
  const result = await run({ 'src/index.ts': `new ApolloServer({ resolvers: ${MAP} });` }, { load: true });
  expect(result.diagnostics).toMatchObject([{ message: expect.stringContaining('--load cannot import') }]);
});
