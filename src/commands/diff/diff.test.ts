import { buildSchema, introspectionFromSchema } from 'graphql';
import * as fs from 'node:fs';
import { BIN, codesOf, federated, isolated, project, single } from '../../../test/support/project.js';
import { diff } from './diff.js';

const git = (p, ...args) => p.exec('git', ['-c', 'user.name=T', '-c', 'user.email=t@example.com', ...args]);
function committed(p) {
  for (const args of [['init'], ['add', '.'], ['commit', '--no-gpg-sign', '-m', 'Start']])
    expect(git(p, ...args).status).toBe(0);
  return p;
}
const summarize = ({ changes }) => changes.map(({ level, coordinate, module }) => `${level} ${coordinate} ${module}`);
const BOOKS = 'type Query { book(id: ID): Book }\ntype Book { title: String pages: Int }\nunion Hit = Book\n';
const LOANS = 'src/loans/schema.graphql';
const library = (config = {}, files = {}) =>
  committed(federated({ books: BOOKS, loans: '\ntype Book { due: String }' }, config, files));

test('each change is listed once, under its module', async () => {
  const p = library();
  p.write(
    'src/books/schema.graphql',
    BOOKS.replace('id: ID', 'id: ID!').replace('Int', 'Int @deprecated(reason: "x")'),
  );
  p.write(LOANS, 'type Loan { "When" at(zone: String!): String } extend union Hit = Loan');
  expect(summarize(await diff({ cwd: p.dir }))).toEqual([
    `breaking Book.due ${LOANS}`,
    'breaking Query.book(id:) src/books/schema.graphql',
    `dangerous Hit ${LOANS}`,
    'safe Book.pages src/books/schema.graphql',
    `safe Loan ${LOANS}`,
  ]);
});

test('moving fields, adding @resolver and reordering are not changes', async () => {
  const tag = 'directive @tag(a: Int, b: In) repeatable on OBJECT input In { x: Int y: Int }';
  const p = committed(
    federated({ books: `${BOOKS} ${tag}`, loans: 'type L @tag(a: 1, b: {x: 1, y: 2}) @tag(a: 2) { a: Int b: Int }' }),
  );
  p.write('src/books/schema.graphql', `${tag} ${BOOKS.replace(' pages: Int', ' @resolver')}`);
  p.write(LOANS, 'type L @tag(a: 2) @tag(b: {y: 2, x: 1}, a: 1) { b: Int a: Int } type Book { pages: Int @resolver }');
  expect(await diff({ cwd: p.dir })).toMatchObject({ ok: true, changes: [] });
});

test.each([
  [
    'interface A { a: Int } interface B implements A { a: Int }',
    'interface A { a: Int } interface B { a: Int }',
    'breaking B',
  ],
  ['input I { a: Int }', 'input I @oneOf { a: Int }', 'breaking I'],
  ['input I { a: Int }', 'input I { a: Int b: Int! }', 'breaking I.b'],
  ['enum E { A B }', 'enum E { A }', 'breaking E.B'],
  ['type T { a(n: Int = 1): Int }', 'type T { a(n: Int = 2): Int }', 'dangerous T.a(n:)'],
  ['type T { a(n: Int): Int }', 'type T { a(n: Int @deprecated): Int }', 'safe T.a(n:)'],
  ['directive @d(a: Int) on FIELD', 'directive @d on FIELD', 'breaking @d(a:)'],
  ['type T { a(n: Int @deprecated): Int }', 'type T { a(n: Int): Int }', 'safe T.a(n:)'],
  ['type T { a: Int @deprecated }', 'type T { a: Int }', 'safe T.a'],
  ['type T', 'type T { b: Int }', 'safe T.b'],
  ['type T { a(n: Int! = 5): Int }', 'type T { a(n: Int!): Int }', 'breaking T.a(n:)'],
  ['input I { n: Int! = 5 }', 'input I { n: Int! }', 'breaking I.n'],
  ['directive @d(n: Int! = 5) on FIELD', 'directive @d(n: Int!) on FIELD', 'breaking @d(n:)'],
  ['directive @d repeatable on FIELD', 'directive @d on FIELD', 'breaking @d'],
  ['directive @d on FIELD', 'directive @d(n: Int! = 5) on FIELD', 'safe @d'],
  ['type T { a: Int } type U { a: Int }', 'type T { a: Int! } type U { a: Int }', 'safe T.a'],
  [
    'type T { a: Int } type U { a: Int } union V = T | U',
    'type T { a: Int! } type U { a: Int } union V = T | U',
    'breaking T.a',
  ],
])('%s to %s', async (before, after, expected) => {
  const query = 'type Query { a: Int } ';
  const p = single(query + after, { partial: true }, { 'old.graphql': query + before });
  const result = await diff({ cwd: p.dir, against: 'old.graphql', denyWarnings: true });
  expect(summarize(result)).toEqual([`${expected} schema.graphql`]);
  expect(result.ok).toBe(expected.startsWith('safe'));
});

test('applied directives missing from an introspection result are not changes', async () => {
  const sdl = 'directive @auth on FIELD_DEFINITION type Query { a: Int @auth b: Int @deprecated }';
  const p = single(sdl, {}, { 'old.json': introspectionFromSchema(buildSchema(sdl)) });
  expect(await diff({ cwd: p.dir, against: 'old.json' })).toMatchObject({ ok: true, changes: [] });
});

test('only the documents that a change breaks are reported', () => {
  const generates = { 'out.ts': { plugins: ['typescript'], documents: 'own/*.graphql', schema: 'client.graphql' } };
  const p = library(
    { documents: 'ops/*.graphql', generates },
    {
      'client.graphql': 'extend type Book { seen: Boolean }',
      'ops/due.graphql': 'query Due {\n  book { due } }',
      'ops/wrong.graphql': 'query Wrong { book { dues } }',
      'own/due.graphql': 'query Own { book { seen due } }',
    },
  );
  p.write(LOANS, 'type Book { dueAt: String }');
  const { diagnostics } = JSON.parse(p.run('diff', '--reporter', 'json').stdout);
  expect(diagnostics.map(({ code, place }) => `${code} ${place.path}:${place.line}`)).toEqual([
    `breaking-change ${LOANS}:1`,
    'broken-document ops/due.graphql:2',
    'broken-document own/due.graphql:1',
  ]);
});

test("the old schema uses the ref's config, runs no plugins or filters, and leaves no files", () => {
  const p = project({
    '.gitattributes': '* filter=mark',
    'apps/api/axolotl.json': {
      schema: ['../../shared/**/*.graphql', 'linked/[id]/a.graphql'],
      prelude: ['platform.graphql'],
      documents: 'absent/*.graphql',
      generates: { 'out.ts': { plugins: ['./plugin.cjs'] } },
    },
    'apps/api/plugin.cjs': 'throw new Error("ran")',
    'apps/api/platform.graphql': 'scalar Date',
    'shared/deep/q.graphql': '# import Book from "../../lib/book.gql"\ntype Query { book: Book }',
    'lib/book.gql': 'type Book { at: Date gone: Int }',
    'real/[id]/a.graphql': 'extend type Query { a: Int }',
  });
  fs.symlinkSync('../../real', p.at('apps/api/linked'));
  committed(p);
  git(p, 'config', 'filter.mark.smudge', 'touch filtered');
  for (const folder of ['shared', 'lib', 'real', 'apps']) p.remove(folder);
  p.write('apps/api/axolotl.json', {});
  p.write('apps/api/schema.graphql', 'scalar Date type Query { book: Book a: Int } type Book { at: Date }');
  fs.mkdirSync(p.at('tmp'));
  const state = () => [fs.readdirSync(p.dir, { recursive: true }), p.stamp('.git/index')];
  const before = state();
  const args = [BIN, 'diff', '--cwd', 'apps/api', '--reporter', 'json'];
  const { stdout } = p.exec(process.execPath, args, { env: { TMPDIR: p.at('tmp'), NODE_DISABLE_COMPILE_CACHE: '1' } });
  expect(summarize(JSON.parse(stdout))).toEqual(['breaking Book.gone ../../lib/book.gql']);
  expect(state()).toEqual(before);
});

test("a package's schema is listed as uncompared", async () => {
  const files = { '.gitignore': 'node_modules', 'node_modules/base/a.graphql': 'type A { a: Int }' };
  const p = committed(single('# import A from "base/a.graphql"\ntype Query { a: A }', {}, files));
  expect(await diff({ cwd: p.dir })).toMatchObject({ ok: true, uncompared: ['node_modules/base/a.graphql'] });
  expect(p.exists('node_modules/base/a.graphql')).toBe(true);
});

test('each failure to load the old schema has its own error code', async () => {
  const codes = async (cwd, against?) => codesOf(await diff({ cwd, against }));
  const p = committed(single('type Query { a: Nope }'));
  p.write('schema.graphql', BOOKS);
  expect(await codes(p.dir)).toEqual(['diff-old-schema', 'unknown-type']);
  committed(p);
  for (const ref of ['--output=x', 'HEAD~1..HEAD', 'two words', '^HEAD', 'HEAD:schema.graphql', '', 'a\0'])
    expect(await codes(p.dir, ref)).toEqual(['diff-unknown-ref']);

  git(p, 'branch', 'both');
  p.write('both', BOOKS);
  expect(await codes(p.dir, 'both')).toEqual(['diff-ambiguous']);
  for (const name of ['./both', 'both~0']) expect(await codes(p.dir, name)).toEqual([]);

  p.write('new/schema.graphql', BOOKS);
  expect(await codes(p.at('new'))).toEqual(['diff-no-project']);
  git(p, 'clone', '--depth=1', `file://${p.dir}`, 'shallow');
  expect(await codes(p.at('shallow'), 'HEAD~1')).toEqual(['diff-shallow-clone']);
  expect(await codes(isolated({ 'schema.graphql': BOOKS }).dir)).toEqual(['diff-no-repository']);
  expect(p.exec(process.execPath, [BIN, 'diff'], { env: { PATH: p.dir } }).output).toContain('diff-no-git');
});

test('with the GitHub reporter, each change is an annotation in its module', () => {
  const p = library();
  p.write(LOANS, '\n\ntype Book {\n  dueAt: String }');
  const { status, stdout } = p.run('diff', '--reporter', 'github');
  expect(status).toBe(1);
  expect(stdout.match(/^::\w+ file=.*?line=\d+/gm)).toEqual([
    `::error file=${LOANS},line=3`,
    `::notice file=${LOANS},line=4`,
  ]);
});

const compareWithFile = (before, after, config = {}) =>
  diff({ cwd: single(after, config, { 'old.graphql': before }).dir, against: 'old.graphql' });

test.each([
  ['"@inaccessible"', '@inaccessible'],
  ['{ name: "@inaccessible", as: "@hidden" }', '@hidden'],
  ['', '@federation__inaccessible'],
])('with the imports [%s], adding %s is breaking', async (imports, directive) => {
  const sdl = (use) => `extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: [${imports}])
    type Query { a(n: Int ${use}): E b: Int ${use} } enum E { A B ${use} } type T ${use} { a: Int }`;
  expect(summarize(await compareWithFile(sdl(''), sdl(directive), { prelude: ['apollo-federation'] }))).toEqual(
    ['E.B', 'Query.a(n:)', 'Query.b', 'T'].map((coordinate) => `breaking ${coordinate} schema.graphql`),
  );
});

test('a changed directive argument is one change that shows both values', async () => {
  const sdl = (role) => `directive @needs(role: String) repeatable on FIELD_DEFINITION
    type Query { a: Int @needs(role: "${role}") @needs(role: "member") }`;
  expect((await compareWithFile(sdl('owner'), sdl('guest'))).changes).toMatchObject([
    { level: 'dangerous', coordinate: 'Query.a', message: expect.stringMatching(/"owner".*"guest"/) },
  ]);
});

test('applied directives missing from pulled SDL are not changes', async () => {
  const sdl = (use) => `directive @auth on FIELD_DEFINITION type Query { a: Int ${use} }`;
  const pulled = `# Pulled from a server by axolotl pull. The next pull replaces this file.\n\n${sdl('')}`;
  expect(await compareWithFile(pulled, sdl('@auth'))).toMatchObject({ ok: true, changes: [] });
});

test('a submodule is compared, or gets a warning if it cannot be read', async () => {
  const shared = committed(project({ 'b.graphql': 'type Query { kept: Int lost: Int }' }));
  const p = committed(
    project({ 'axolotl.json': { schema: 'g/**/*.graphql' }, 'g/a.graphql': 'type Query { a: Int }' }),
  );
  git(p, '-c', 'protocol.file.allow=always', 'submodule', 'add', shared.dir, 'g/shared');
  committed(p).write('g/shared/b.graphql', 'type Query { kept: Int }');
  expect(summarize(await diff({ cwd: p.dir }))).toEqual(['breaking Query.lost g/shared/b.graphql']);
  p.remove('g/shared');
  expect(await diff({ cwd: p.dir, denyWarnings: true })).toMatchObject({ ok: false, uncompared: ['g/shared'] });
});

test.each([
  ['an import', '# import A from "@x/base/a.graphql"\n', []],
  ['the config', '', ['node_modules/@x/base/*.graphql']],
])('a workspace package that %s names is compared', async (_, line, patterns) => {
  const p = project({
    '.gitignore': 'node_modules',
    'axolotl.json': { schema: ['schema.graphql', ...patterns] },
    'schema.graphql': `# import B from "@x/other/b.graphql"\n${line}type Query { a: A b: B }`,
    'packages/base/a.graphql': 'type A { kept: Int lost: Int }',
    'node_modules/@x/other/b.graphql': 'type B { b: Int }',
  });
  fs.symlinkSync('../../packages/base', p.at('node_modules/@x/base'));
  committed(p).write('packages/base/a.graphql', 'type A { kept: Int }');
  expect(await diff({ cwd: p.dir })).toMatchObject({
    changes: [{ level: 'breaking', coordinate: 'A.lost' }],
    uncompared: ['node_modules/@x/other/b.graphql'],
  });
});

test('a schema file that git ignores gets a warning', async () => {
  const files = { '.gitignore': 'b.graphql', 'a.graphql': 'type Query { a: Int }', 'b.graphql': 'type B { b: Int }' };
  const p = committed(project({ 'axolotl.json': { schema: '*.graphql' }, ...files }));
  expect(codesOf(await diff({ cwd: p.dir }))).toEqual(['diff-not-compared']);
});

test('REF... compares with the merge base', async () => {
  const p = committed(single('type Query { a: Int }'));
  git(p, 'checkout', '-b', 'trunk');
  p.write('schema.graphql', 'type Query { a: Int newer: Int }');
  git(committed(p), 'checkout', 'HEAD~1');
  expect((await diff({ cwd: p.dir, against: 'trunk' })).ok).toBe(false);
  expect(await diff({ cwd: p.dir, against: 'trunk...' })).toMatchObject({ ok: true, changes: [] });
  expect(codesOf(await diff({ cwd: p.dir, against: 'nope...' }))).toEqual(['diff-unknown-ref']);
});

test('a module that exports a schema is compared with a file, and is never run from a commit', () => {
  const p = project({
    'axolotl.json': { schema: 'schema.mjs' },
    'schema.mjs': "import { buildSchema } from 'graphql'; export default buildSchema('type Query { a: Int }');",
    'old.graphql': 'type Query { a: Int lost: Int }',
  });
  const run = (against) => JSON.parse(p.run('diff', against, '--reporter', 'json').stdout);
  committed(p);
  expect(codesOf(run('HEAD'))).toEqual(['diff-schema-module']);
  expect(summarize(run('old.graphql'))).toEqual(['breaking Query.lost schema.mjs']);
});

test("an annotation's path starts at a repository that is in a folder of the workspace", () => {
  const p = committed(single('type Query { a: Int lost: Int }'));
  p.write('schema.graphql', 'type Query { a: Int }');
  const env = { GITHUB_WORKSPACE: p.at('..') };
  const { stdout } = p.exec(process.execPath, [BIN, 'diff', '--reporter', 'github'], { env });
  expect(stdout).toMatch(/^::error file=schema\.graphql,/);
});

test('an operation whose root type was removed is a broken document, and fails the build', async () => {
  const query = 'type Query { a: Int }';
  const files = {
    'ops/close.graphql': 'mutation Close { close }',
    'old.graphql': `${query} type Mutation { close: Int }`,
  };
  const p = single(query, { documents: 'ops/*.graphql' }, files);
  expect(codesOf(await diff({ cwd: p.dir, against: 'old.graphql' }))).toContain('broken-document');
  expect(codesOf(JSON.parse(p.run('build', '--reporter', 'json').stdout))).toEqual(['invalid-document']);
});
