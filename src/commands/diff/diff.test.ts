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
