import { chmodSync, readFileSync, statSync } from 'node:fs';
import { codesOf, single } from '../../../test/support/project.js';
import { scaffold } from '../resolvers/scaffold.js';
import { rename } from './rename.js';

const SCHEMA = `type Query {
  # who is asking
  me: User @resolver
}
type User {
  id: ID!
  posts: [String] @resolver
}
`;
const ME = 'src/resolvers/Query/me.ts';
const resolverFile = (map, before = '') =>
  `import { createResolvers } from '../../axolotl.js';\n${before}\nexport default createResolvers({ ${map} });\n`;
const middlewareFile = (selection) => `import { applyMiddleware } from './axolotl.js';
import raw from './resolvers/resolvers.js';
applyMiddleware(raw, [() => {}], ${selection});
export default raw;
`;

async function wired(files = {}, config = {}, schema = SCHEMA) {
  const p = single(schema, { schema: 'schema.graphql', models: 'src/models.ts', prettier: false, ...config }, files);
  expect((await scaffold({ cwd: p.dir })).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return p;
}

async function renamed(p, from, to) {
  const result = await rename({ cwd: p.dir, from, to });
  expect(result.diagnostics).toEqual([]);
  return result;
}

async function refused(p, from, to) {
  const before = p.contents();
  const result = await rename({ cwd: p.dir, from, to });
  expect([result.ok, p.contents()]).toEqual([false, before]);
  return `${codesOf(result)}: ${result.diagnostics[0].message}`;
}

test.each([
  ['Query.me', 'viewer', /\bme\b/],
  ['User', 'Visitor', /\bUser\b/g],
])('renaming %s gives what scaffolding the new schema gives', async (from, to, oldName) => {
  const p = await wired();
  await renamed(p, from, to);
  expect(p.contents()).toEqual((await wired({}, {}, SCHEMA.replace(oldName, to))).contents());
});

test('a dry run lists the changes and makes none', async () => {
  const p = await wired();
  const before = p.contents();
  const { moved } = await rename({ cwd: p.dir, from: 'Query.me', to: 'viewer', dryRun: true });
  expect([moved, p.contents()]).toEqual([[{ from: ME, to: 'src/resolvers/Query/viewer.ts' }], before]);
});

test.each([
  ['Query: { me }', 'Query: { viewer: me }'],
  ['Query: { async me() {} }', 'Query: { async viewer() {} }'],
  [`Query: { 'me': () => ({ me: 1 }) }`, `Query: { 'viewer': () => ({ me: 1 }) }`],
])('%s becomes %s, and back', async (before, after) => {
  const p = await wired({ [ME]: resolverFile(before, 'const me = () => null;') });
  const original = p.contents();
  await renamed(p, 'Query.me', 'viewer');
  expect(p.read('src/resolvers/Query/viewer.ts')).toBe(resolverFile(after, 'const me = () => null;'));
  await renamed(p, 'Query.viewer', 'me');
  expect(p.contents()).toEqual(original);
});

test('a moved file keeps its encoding, line endings and permissions', async () => {
  const encoded = (key) =>
    Buffer.from(`\ufeff${resolverFile(`Query: { ${key}: () => 'é' }`).replaceAll('\n', '\r\n')}`, 'utf16le');
  const p = await wired({ [ME]: encoded('me') });
  chmodSync(p.at(ME), 0o600);
  const { mode } = statSync(p.at(ME));
  await renamed(p, 'Query.me', 'viewer');
  const path = p.at('src/resolvers/Query/viewer.ts');
  expect([readFileSync(path), statSync(path).mode]).toEqual([encoded('viewer'), mode]);
});

test('a file stays where it is if the new name is taken', async () => {
  const p = await wired({ 'src/resolvers/Query/viewer.ts': 'export const mine = 1;' });
  expect((await renamed(p, 'Query.me', 'viewer')).moved).toEqual([]);
  expect(p.read(ME)).toContain('viewer: async');
});

test('selections, picks and tests follow the field, and other objects are only listed', async () => {
  const test = (name) => `import raw from './${name}.js';
const { ${name === 'me' ? 'me' : `${name}: me`} } = raw.Query;
raw.Query.${name}(raw.Query['${name}'] as typeof raw.Query.${name});
db.Query.me;
`;
  const p = await wired({ 'src/resolvers/Query/me.test.ts': test('me') });
  p.write('src/resolvers.ts', middlewareFile('{ Query: { me: true } }'));
  const { toCheck } = await renamed(p, 'Query.me', 'viewer');
  expect(p.read('src/resolvers.ts')).toBe(middlewareFile('{ Query: { viewer: true } }'));
  expect(p.read('src/resolvers/Query/viewer.test.ts')).toBe(test('viewer'));
  expect(toCheck.map(({ place }) => [place.path, place.line])).toEqual([['src/resolvers/Query/viewer.test.ts', 4]]);
});

test("it lists an operation in a string, but neither a document nor another type's resolver", async () => {
  const p = await wired(
    {
      'src/resolvers/Query/posts.ts': resolverFile('Query: { posts: () => [] }'),
      'src/page.ts': 'gql`query Page { posts me { posts } }`;',
      'src/api.test.ts': [
        "send('{ me {\\nposts } }');",
        'send(`{ me { ${more} posts } }`);',
        "log('no posts here', `${count} posts`, '{ reposts }');",
      ].join('\n'),
    },
    { documents: 'src/page.ts' },
    `${SCHEMA}extend type Query { posts: [String] @resolver }`,
  );
  const { toCheck } = await renamed(p, 'User.posts', 'articles');
  expect(toCheck.map(({ place }) => `${place.path}:${place.line}:${place.column}`)).toEqual([
    'src/api.test.ts:1:15',
    'src/api.test.ts:2:22',
  ]);
});

test('a type changes in __typename, __resolveType, imports of the models and the config', async () => {
  const file = (name, imported) =>
    resolverFile(
      `Query: { me: () => ({ __typename: '${name}', role: 'User' }) }, Who: { __resolveType: ([a]) => (a ? '${name}' : null) }`,
      `import type { ${imported} } from '../../models.js';`,
    );
  const p = await wired(
    { [ME]: file('User', 'User') },
    { strict: 'supergraph', mappers: { User: './src/db.js#User' } },
    `${SCHEMA}union Who = User`,
  );
  await renamed(p, 'User', 'Member');
  expect(p.read(ME)).toBe(file('Member', 'Member as User'));
  expect(JSON.parse(p.read('axolotl.json')).mappers).toEqual({ Member: './src/db.js#User' });
  expect(p.exists('src/resolvers/User')).toBe(false);
});

test("a field changes together with its interface's, in field sets, and in documents", async () => {
  const schema = (name) => `type Query { node: Node }
interface Node { ${name}: ID! }
type User implements Node @key(fields: "${name}") { ${name}: ID! }
type Post implements Node { ${name}: ID! }
type Tag { id: ID! }`;
  const document = 'query Q { node { id other: id ... on Post { id } } }';
  const p = await wired(
    { 'q.graphql': document },
    { documents: 'q.graphql', prelude: ['apollo-federation'] },
    schema('id'),
  );
  await renamed(p, 'User.id', 'key');
  expect(p.read('schema.graphql')).toBe(schema('key'));
  expect(p.read('q.graphql')).toBe('query Q { node { id: key other: key ... on Post { id: key } } }');
  await renamed(p, 'Node.key', 'id');
  expect(p.read('q.graphql')).toBe(document);
});

test.each([
  ['Usr', 'Member', 'rename-unknown: The schema declares no type or field Usr'],
  ['User.post', 'a', 'rename-unknown: The schema declares no type or field User.post'],
  ['User.posts', '../up', 'rename-invalid: "../up" is not a valid name'],
  ['User.posts', 'id', 'rename-taken: User.id already exists'],
  ['User', 'String', 'rename-taken: String already exists'],
  ['Query', 'Root', 'rename-unsafe: The rename would change which types are the root types'],
  ['User', 'Mutation', 'rename-unsafe: The rename would change which types are the root types'],
])('%s cannot become %s', async (from, to, expected) => {
  expect(await refused(await wired(), from, to)).toBe(expected);
});

test.each([
  ['a computed selection', 'src/resolvers.ts', middlewareFile('{ Query: pick() }'), /computed middleware selection/],
  [
    'a key in a constant',
    'src/resolvers.ts',
    `const K = 'me';\n${middlewareFile('{ Query: { [K]: true } }')}`,
    /would change/,
  ],
  ['dynamic resolvers', ME, resolverFile('Query: { me: () => 1, ...more() }'), /dynamic code/],
  ['an orphan with the new name', ME, resolverFile('Query: { me: () => 1, viewer: () => 2 }'), /code that runs/],
  ['a comparison', 'src/auth.ts', `export const isPrivate = (info) => info.fieldName === 'me';`, /resolver's info/],
])('it refuses because of %s', async (_, path, text, expected) => {
  const p = await wired();
  p.write(path, text);
  expect(await refused(p, 'Query.me', 'viewer')).toMatch(expected);
});
