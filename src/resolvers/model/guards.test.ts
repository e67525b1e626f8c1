import { renameSync } from 'node:fs';
import { codesOf, federated, federationOf, single } from '../../../test/support/project.js';
import { answers, implementation } from '../../../test/support/resolvers.js';
import { inspect } from '../../commands/inspect/inspect.js';
import { scaffold } from '../../commands/resolvers/scaffold.js';

const ENTRY = 'src/resolvers.ts';
const PURGE = 'src/admin/resolvers/Mutation/purge.ts';
const DENY = "const deny = () => { throw new Error('Forbidden'); };\n";
const guardPurge = (map) => `${DENY}applyMiddleware(${map}, [deny], { Mutation: { purge: true } });\n`;
const FROM_MODULE = "import resolvers from './resolvers/resolvers.js';\n";
const TOOLS = "import { adapter, applyMiddleware, createResolvers } from './axolotl.js';\n";
const MERGE = "import { mergeAxolotls } from 'axolotl-codegen/runtime';\n";
const entryOf = (path) => `${MERGE}import admin from '${path}';\n\nexport default mergeAxolotls(admin);\n`;
const server = (body = 'adapter({ resolvers });', above = '') =>
  `${above}${TOOLS}${MERGE}import resolvers from './resolvers.js';\n${body}`;
const WRAPPER = `import raw from './purge.js';
${implementation("Mutation: { purge: (input) => { if (!input[2]) throw new Error('Forbidden'); return raw.Mutation.purge(input); } }")}`;

const run = (p) => scaffold({ cwd: p.dir });
const purge = async (p) => (await answers(p, ENTRY))['Mutation.purge'];
const guardWarnings = ({ diagnostics }) => diagnostics.filter(({ code }) => code === 'guard-unreached');

async function adminProject(files = {}, sdl = 'type Mutation { purge: String @resolver }') {
  const p = federated(
    { admin: `type Query { ok: String @resolver } ${sdl}` },
    { prettier: false },
    {
      'src/admin/resolvers/Query/ok.ts': implementation("Query: { ok: () => 'ok' }"),
      [PURGE]: implementation("Mutation: { purge: () => 'purged' }"),
      'src/server.ts': server(),
    },
  );
  expect(await run(p)).toMatchObject({ ok: true, diagnostics: [] });
  for (const [path, text] of Object.entries(files)) p.write(path, text);
  return p;
}

async function guardsFor(p, field = 'Mutation.purge') {
  const { guards } = await inspect({ cwd: p.dir, guards: true });
  const { guards: found } = guards.find((each) => each.field === field);
  return found.map(({ kind, name, uncertain }) => `${kind} ${name}${uncertain ? '?' : ''}`);
}

const BARRELS = {
  middleware: `${TOOLS}${FROM_MODULE}${guardPurge('resolvers')}export default resolvers;`,
  'middleware on a copy': `${TOOLS}${MERGE}${FROM_MODULE}const copy = mergeAxolotls(resolvers);\n${guardPurge('copy')}export default copy;`,
  'a closure': `${FROM_MODULE}${DENY}export default { ...resolvers, Mutation: { ...resolvers.Mutation, purge: () => deny() ?? resolvers.Mutation.purge() } };`,
  'a function of the whole map': `${FROM_MODULE}${DENY}function lock(map) { const copy = { ...map }; for (const type of ['Mutation']) copy[type] = { purge: deny }; return copy; }\nexport default lock(resolvers);`,
};
const BREAKS = {
  'the entry is deleted': (p) => p.remove(ENTRY),
  'the barrel is renamed': (p) => renameSync(p.at('src/admin/index.ts'), p.at('src/admin/guarded.ts')),
  'the entry and the aggregators are deleted': (p) =>
    [ENTRY, 'src/admin/resolvers/resolvers.ts', 'src/admin/resolvers/Mutation/resolvers.ts'].forEach(p.remove),
  'the folder is renamed'(p) {
    renameSync(p.at('src/admin'), p.at('src/staff'));
    p.write('axolotl.json', { prettier: false, federation: federationOf(['staff']) });
  },
};

describe.each(Object.entries(BARRELS))('a barrel that guards with %s', (_, barrel) => {
  test.each(Object.entries(BREAKS))('is wired again when %s', async (_, breakIt) => {
    const p = await adminProject({ 'src/admin/index.ts': barrel, [ENTRY]: entryOf('./admin/index.js') });
    expect(guardWarnings(await inspect({ cwd: p.dir }))).toEqual([]);
    breakIt(p);
    expect(guardWarnings(await run(p))).toEqual([]);
    expect(await answers(p, ENTRY)).toEqual({ 'Query.ok': 'ok', 'Mutation.purge': 'Forbidden' });
    expect(await scaffold({ cwd: p.dir, check: true })).toMatchObject({ ok: true });
  });
});

test('with two guarded barrels, the field is left unwired and the rest is served', async () => {
  const p = await adminProject({ 'src/admin/one.ts': BARRELS.middleware, 'src/admin/two.ts': BARRELS['a closure'] });
  p.remove(ENTRY);
  const warnings = guardWarnings(await run(p));
  expect(warnings.map(({ path }) => path)).toEqual(['src/admin/one.ts', 'src/admin/two.ts']);
  expect(warnings[0].message).toContain('Mutation.purge was not wired');
  expect(await answers(p, ENTRY)).toEqual({ 'Query.ok': 'ok' });
});

test('a new wrapper is reported at the wrapper, and the fix keeps both files and works', async () => {
  const aggregator = 'src/admin/resolvers/Mutation/resolvers.ts';
  const p = await adminProject({ 'src/admin/resolvers/Mutation/purge.guarded.ts': WRAPPER });
  const { diagnostics } = await run(p);
  expect(diagnostics).toMatchObject([{ code: 'guard-unreached', path: PURGE.replace('.ts', '.guarded.ts') }]);
  expect(diagnostics[0].fix).toContain(
    `In ${aggregator}, import ${PURGE.replace('.ts', '.guarded.ts')} instead of ${PURGE}`,
  );
  expect(JSON.stringify(await inspect({ cwd: p.dir }))).not.toContain('Keep one definition');

  p.write(aggregator, p.read(aggregator).replace('purge.js', 'purge.guarded.js'));
  expect(await inspect({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [] });
  expect(await guardsFor(p)).toEqual(['wrapper purge.guarded.ts']);
});

test('a module aggregator that is made again takes the wrapper, not the bare resolver below it', async () => {
  const p = await adminProject({ 'src/admin/resolvers/Mutation/purge.guarded.ts': WRAPPER });
  p.remove('src/admin/resolvers/resolvers.ts');
  await run(p);
  expect(await answers(p, ENTRY)).toEqual({ 'Query.ok': 'ok', 'Mutation.purge': 'Forbidden' });
  expect(await scaffold({ cwd: p.dir, check: true })).toMatchObject({ ok: true });
});

const SIDE_EFFECT = `${TOOLS}import resolvers from './resolvers.js';\n${guardPurge('resolvers')}`;
const ON_MODULE = `${TOOLS}${FROM_MODULE}${guardPurge('resolvers')}`;

test.each([
  ['before adapter', { 'src/server.ts': server(`${guardPurge('resolvers')}adapter({ resolvers });`) }],
  [
    'on a copy',
    {
      'src/server.ts': server(
        `const map = mergeAxolotls(resolvers);\n${guardPurge('map')}adapter({ resolvers: map });`,
      ),
    },
  ],
  ['in an imported file', { 'src/auth.ts': SIDE_EFFECT, 'src/server.ts': server(undefined, "import './auth.js';\n") }],
  [
    'in a dynamic import',
    { 'src/auth.ts': SIDE_EFFECT, 'src/server.ts': server("await import('./auth.js');\nadapter({ resolvers });") },
  ],
  ['beside the server', { 'src/auth.ts': SIDE_EFFECT, 'src/main.ts': "import './auth.js';\nimport './server.js';" }],
  [
    'on a module before the merge',
    { 'src/admin/auth.ts': ON_MODULE, 'src/server.ts': server(undefined, "import './admin/auth.js';\n") },
  ],
])('middleware %s runs', async (_, files) => {
  const p = await adminProject(files);
  expect((await inspect({ cwd: p.dir })).diagnostics).toEqual([]);
  expect(await guardsFor(p)).toEqual(['middleware deny']);
});

test.each([
  [
    'after adapter',
    'src/server.ts',
    { 'src/server.ts': server(`adapter({ resolvers });\n${guardPurge('resolvers')}`) },
  ],
  [
    'on an unused copy',
    'src/server.ts',
    { 'src/server.ts': server(`const map = mergeAxolotls(resolvers);\n${guardPurge('map')}adapter({ resolvers });`) },
  ],
  [
    'on a module after the merge',
    'src/admin/auth.ts',
    { 'src/admin/auth.ts': ON_MODULE, 'src/server.ts': server("import './admin/auth.js';\nadapter({ resolvers });") },
  ],
  ['in a file that nothing imports', 'src/auth.ts', { 'src/auth.ts': SIDE_EFFECT }],
  [
    'in a file that imports an axolotl.ts with an adapter of its own',
    'src/auth.ts',
    {
      'src/auth.ts': SIDE_EFFECT,
      'src/axolotl.ts': 'export const { applyMiddleware } = Axolotl((objects) => graphqlYogaAdapter(objects))();',
    },
  ],
  [
    'in a resolver file that imports the server',
    'src/admin/resolvers/auth.ts',
    { 'src/admin/resolvers/auth.ts': `${SIDE_EFFECT.replaceAll("'./", "'../../")}import '../../server.js';` },
  ],
  [
    'in a file that only a test imports',
    'src/auth.ts',
    { 'src/auth.ts': SIDE_EFFECT, 'test/api.ts': "import '../src/auth.js';\nimport '../src/server.js';" },
  ],
  [
    'in a file imported for a type',
    'src/auth.ts',
    {
      'src/auth.ts': `${SIDE_EFFECT}export type User = {};`,
      'src/server.ts': server('let user: User; adapter({ resolvers });', "import { User } from './auth.js';\n"),
    },
  ],
  [
    'imported after the server',
    'src/auth.ts',
    { 'src/auth.ts': SIDE_EFFECT, 'src/main.ts': "import './server.js';\nimport './auth.js';" },
  ],
])('middleware %s is reported, and is not listed', async (_, path, files) => {
  const p = await adminProject(files);
  expect((await inspect({ cwd: p.dir })).diagnostics).toMatchObject([
    { code: 'guard-unreached', severity: 'warning', path },
  ]);
  expect(await guardsFor(p)).toEqual([]);
  expect(codesOf(await run(p))).toEqual(['guard-unreached']);
});

const HELPER = 'const guard = (resolver) => (input) => resolver(input);\n';

test.each([
  ['a helper', 'export default { ...resolvers, Mutation: { purge: guard(resolvers.Mutation.purge) } };'],
  [
    'destructuring',
    'const { purge } = resolvers.Mutation;\nexport default { ...resolvers, Mutation: { purge: () => purge() } };',
  ],
])('middleware is reported if %s has already taken the resolver from its map', async (_, barrel) => {
  const p = await adminProject({
    'src/admin/index.ts': `${FROM_MODULE}${HELPER}${barrel}`,
    'src/admin/auth.ts': ON_MODULE,
    [ENTRY]: entryOf('./admin/index.js'),
    'src/server.ts': server("import './admin/auth.js';\nadapter({ resolvers });"),
  });
  expect(guardWarnings(await inspect({ cwd: p.dir }))).toMatchObject([{ path: 'src/admin/auth.ts' }]);
});

test("a new entry does not take a wrapper that misses another file's middleware", async () => {
  const aggregator = 'src/admin/resolvers/Mutation/resolvers.ts';
  const raw = "import raw from './purge.js';\n";
  const p = await adminProject({
    'src/admin/resolvers/Mutation/purge.guarded.ts': `${TOOLS.replace('./', '../../')}${raw}${guardPurge('raw')}export default raw;`,
    'src/admin/resolvers/Mutation/_logged.ts': `${raw}${HELPER}${implementation('Mutation: { purge: guard(raw.Mutation.purge) }')}`,
  });
  p.write(aggregator, p.read(aggregator).replace('purge.js', 'purge.guarded.js'));
  p.remove(ENTRY);
  expect(guardWarnings(await run(p))).toMatchObject([
    { path: PURGE.replace('.ts', '.guarded.ts'), message: expect.stringContaining('Mutation.purge was not wired') },
  ]);
  expect(await answers(p, ENTRY)).toEqual({ 'Query.ok': 'ok' });
});

test('a field waits for its middleware to be imported, and is then wired', async () => {
  const p = await adminProject({ 'src/auth.ts': SIDE_EFFECT });
  p.remove('src/admin/resolvers/Mutation/resolvers.ts');
  expect((await run(p)).diagnostics).toMatchObject([{ fix: expect.stringContaining('Import src/auth.ts first') }]);
  expect(await purge(p)).toBeUndefined();

  p.write('src/server.ts', server(undefined, "import './auth.js';\n"));
  expect((await run(p)).diagnostics).toEqual([]);
  expect(await guardsFor(p)).toEqual(['middleware deny']);
});

test.each([
  [
    'in a function',
    server(
      `export function createApi() { const map = mergeAxolotls(resolvers);\n${guardPurge('map')}return adapter({ resolvers: map }); }`,
    ),
    ['middleware deny?'],
  ],
  [
    'in a branch',
    server(`if (process.env.AUTH) { ${guardPurge('resolvers')} }\nadapter({ resolvers });`),
    ['middleware deny?'],
  ],
  [
    'with a dynamic selection',
    server(`${DENY}applyMiddleware(resolvers, [deny], selectAll());\nadapter({ resolvers });`),
    ['middleware deny?'],
  ],
  [
    'by a library',
    server('protect(resolvers);\nadapter({ resolvers });', "import { protect } from 'library';\n"),
    ['unknown unknown'],
  ],
  [
    "by another package's applyMiddleware",
    "import { applyMiddleware } from 'graphql-middleware';\napplyMiddleware(schema, one, { Mutation: { purge: two } });",
    [],
  ],
  [
    'that is switched off',
    server(`${DENY}applyMiddleware(resolvers, [deny], { Mutation: { purge: false } });\nadapter({ resolvers });`),
    [],
  ],
])('a guard %s raises no warning, and is never listed as certain', async (_, text, listed) => {
  const p = await adminProject({ 'src/server.ts': text });
  expect((await inspect({ cwd: p.dir })).diagnostics).toEqual([]);
  expect(await guardsFor(p)).toEqual(listed);
});

test('guards are listed from the outermost in, and a directive with no code is not one', async () => {
  const sdl = `directive @auth(role: String) on OBJECT | FIELD_DEFINITION directive @log on FIELD_DEFINITION directive @note on FIELD_DEFINITION
    type Mutation @auth { purge: String @resolver @log @note @auth(role: "admin") }`;
  const p = await adminProject(
    {
      [PURGE]: `import { limit } from 'library';\n${implementation("Mutation: { purge: limit(5)(() => 'purged') }")}`,
      'src/server.ts': server(`applyMiddleware(resolvers, [second, first], { Mutation: { purge: true } });
      export function createApi() { const directives = { auth: {}, note: null, log: {} }; return adapter({ resolvers, directives }); }`),
    },
    sdl,
  );
  expect(await guardsFor(p)).toEqual([
    'directive @log',
    'directive @auth',
    'directive @auth(role: "admin")',
    'middleware first',
    'middleware second',
    'wrapper limit(5)',
  ]);
  expect(p.run('inspect', '--guards').stdout).toMatch(
    /^Query\.ok {2}no guard\nMutation\.purge\n {2}directive {3}@log {2}src\/admin\/schema\.graphql:2$/m,
  );
});

test("middleware on an interface's field keeps an implementer's own resolver from being wired", async () => {
  const guard = (selection) =>
    server(`${DENY}applyMiddleware(resolvers, [deny], { ${selection} });\nadapter({ resolvers });`);
  const p = await adminProject({
    'src/admin/schema.graphql':
      'type Query { ok: String @resolver } type Mutation { purge: String @resolver } interface Owned { cost: Int } type Item implements Owned { cost: Int }',
    'src/admin/resolvers/Owned/cost.ts': implementation('Owned: { cost: () => 1 }'),
    'src/admin/resolvers/Item/cost.ts': implementation('Item: { cost: () => 2 }'),
    'src/server.ts': guard('Owned: { cost: true }'),
  });
  expect((await run(p)).diagnostics).toMatchObject([
    { fix: expect.stringContaining('Select that field in this call too') },
  ]);
  expect(await guardsFor(p, 'Item.cost')).toEqual(['middleware deny']);

  p.write('src/server.ts', guard('Owned: { cost: true }, Item: { cost: true }'));
  expect((await run(p)).diagnostics).toEqual([]);
  expect(await answers(p, ENTRY)).toMatchObject({ 'Item.cost': 2 });
});

test.each([
  ['() => ({})', false],
  ["([, , context]) => { if (!context.user) throw new Error('Forbidden'); return {}; }", true],
  ['([, , { user }]) => user', true],
  ['() => null', true],
])('a removed module whose partial resolver is %s: stays wired is %s', async (resolver, stays) => {
  const sdl = 'type Query { me: Me @resolver } type Me { id: ID }';
  const p = federated(
    { auth: sdl, shop: sdl },
    { prettier: false },
    {
      'src/auth/resolvers/Query/me.ts': implementation(`Query: { me: ${resolver} }`),
      'src/shop/resolvers/Query/me.ts': implementation('Query: { me: () => ({ id: 1 }) }'),
    },
  );
  await run(p);
  p.write('axolotl.json', { prettier: false, federation: federationOf(['shop']) });
  const { diagnostics } = await run(p);
  expect(diagnostics[0]).toMatchObject({
    code: 'module-removed',
    fix: expect.stringContaining(stays ? 'may check access to Query.me' : 'files were kept'),
  });
  expect(p.has(ENTRY, './auth/')).toBe(stays);
});

test('a mutation that is copied to a second module is not wired beside the first', async () => {
  const sdl = 'type Mutation { place: Order @resolver } type Order { id: ID }';
  const code = implementation('Mutation: { place: () => ({}) }');
  const p = federated(
    { orders: `type Query { a: Int } ${sdl}`, checkout: 'type Order { id: ID }' },
    { prettier: false },
    { 'src/orders/resolvers/Mutation/place.ts': code },
  );
  await run(p);
  p.write('src/checkout/schema.graphql', sdl);
  p.write('src/checkout/resolvers/Mutation/place.ts', code);
  expect(codesOf(await run(p))).toEqual(['resolver-twice']);
  expect(p.has(ENTRY, 'checkout')).toBe(false);

  p.remove('src/checkout/resolvers/Mutation/place.ts');
  p.write('src/checkout/schema.graphql', 'type Order { id: ID }');
  expect(codesOf(await run(p))).toEqual([]);
});

test('a file that only tests import is neither wired nor reported, until other code imports it', async () => {
  const p = single(
    'type Query { a: String @resolver }',
    { prettier: false },
    {
      'src/fakes.ts': implementation("Query: { a: () => 'fake' }", './axolotl.js'),
      'src/harness.ts': "export { default } from './fakes.js';",
      'src/__tests__/a.ts': "import fakes from '../harness.js';\nvoid fakes;",
    },
  );
  expect(codesOf(await run(p))).toEqual([]);
  expect(await answers(p)).toEqual({ 'Query.a': 'stub' });
  expect(codesOf(await inspect({ cwd: p.dir }))).toEqual([]);
  p.write('src/main.ts', "import fakes from './harness.js';\nvoid fakes;");
  expect(codesOf(await inspect({ cwd: p.dir }))).toEqual(['resolver-unreached']);
});

test.each([
  'type Source = ReturnType<typeof book.Query.book>;',
  "import { setSourceTypeFromResolver } from 'axolotl-codegen/runtime';\nexport const source = setSourceTypeFromResolver(book.Query.book);",
])('an import that only takes a type does not wrap the resolver: %s', async (use) => {
  const p = single(
    'type Query { book: Book @resolver } type Book { title: String @resolver }',
    { prettier: false },
    {
      'src/resolvers/Query/book.ts': implementation("Query: { book: () => 'book' }"),
      'src/resolvers/Book/title.ts': `import book from '../Query/book.js';\n${use}\n${implementation("Book: { title: () => 'title' }")}`,
    },
  );
  expect(codesOf(await run(p))).toEqual([]);
  expect(await answers(p)).toEqual({ 'Query.book': 'book', 'Book.title': 'title' });
});

test('the fix for a module that the entry leaves out says so', async () => {
  const p = await adminProject({ [ENTRY]: `${MERGE}export default mergeAxolotls();` });
  const { diagnostics } = await inspect({ cwd: p.dir });
  expect(diagnostics[0].fix).toContain('leaves out the whole module src/admin');
  await run(p);
  expect(await inspect({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [] });
});

const FROM_ADMIN = "import admin from './admin/resolvers/resolvers.js';\n";
test.each([
  [
    'a named factory',
    {
      [ENTRY]: `${MERGE}${FROM_ADMIN}export const VERSION = 1;\nexport const makeResolvers = (db) => mergeAxolotls(admin);`,
    },
  ],
  [
    'a default factory',
    {
      [ENTRY]: `${MERGE}${FROM_ADMIN}export default async function ({ db }) { const log = db.log(); console.log(log); return mergeAxolotls(admin); }`,
    },
  ],
  [
    'await import()',
    {
      [ENTRY]: `${MERGE}const [{ default: admin }] = await Promise.all([import('./admin/resolvers/resolvers.js')]);\nexport default mergeAxolotls(admin);`,
    },
  ],
  [
    'export * of types',
    {
      'src/all.ts': `${FROM_ADMIN}export const { Query, Mutation } = admin;`,
      [ENTRY]: "export * from './all.js';",
    },
  ],
  [
    'export * of modules',
    {
      'src/one.ts': "export { default as admin } from './admin/resolvers/resolvers.js';",
      'src/all.ts': "export * from './one.js';",
      [ENTRY]: `${MERGE}import * as modules from './all.js';\nexport default mergeAxolotls(...Object.values(modules));`,
    },
  ],
  [
    'export * of maps',
    {
      'src/one.ts': "export { default as admin } from './admin/resolvers/resolvers.js';",
      'src/all.ts': "export * from 'graphql';\nexport * from './one.js';",
      [ENTRY]: `${MERGE}import { admin } from './all.js';\nexport default mergeAxolotls(admin);`,
    },
  ],
  [
    'mergeResolvers',
    {
      [ENTRY]: `import { mergeResolvers } from '@graphql-tools/merge';\n${FROM_ADMIN}export default mergeResolvers([admin, { Query: {} }]);`,
    },
  ],
])('an entry with %s passes, read or loaded, and is left as it is', async (_, files) => {
  const p = await adminProject(files);
  expect(await inspect({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [] });
  expect(p.run('inspect', '--load', '--deny-warnings')).toMatchObject({ status: 0, stderr: '' });
  expect(await scaffold({ cwd: p.dir, check: true })).toMatchObject({ ok: true, diagnostics: [] });
});
