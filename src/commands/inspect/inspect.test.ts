import { codesOf, federated, single } from '../../../test/support/project.js';
import { implementation, marked } from '../../../test/support/resolvers.js';
import { inspect } from './inspect.js';

const STUB = "() => { throw new Error('Not implemented: Query.b'); }";
const RUNTIME = "import { mergeAxolotls, createSubscriptionHandler, Axolotl } from 'axolotl-codegen/runtime';\n";
const withCode = (files) =>
  single(marked('Query', 'a', 'b', 'c'), {}, typeof files === 'string' ? { 'src/resolvers.ts': files } : files);
const PLAIN = { code: 'root-unresolved', message: expect.stringContaining('Query.plain') };
const statuses = ({ fields }) => fields.map(({ status }) => status);

test.each(
  Object.entries({
    'methods and quoted keys': `export default { 'Query': { a() {}, async ['b']() { throw Error(\`Not implemented: \${1}\`); }, c: undefined } } as const;`,
    'one export per type': `export const Query = { a: () => 1, b: ${STUB} }; export const settings = { port: 1 };`,
    'a factory': `function make(db) { const Query = { a: () => db, b: ${STUB} }; return { Query }; } export const resolvers = make(1);`,
    'wrapped resolvers': `import { traced } from 'some-package'; const guard = (next) => (...all) => next(...all);
      export default { Query: { a: guard(() => 1), b: traced('b', guard(${STUB})) } };`,
    'helpers that throw': `function todo(): never { throw new Error('Not implemented'); }
      export default { Query: { a: (x) => { if (x) return 1; todo(); }, b: async () => await todo() } };`,
    'a stub among merged resolvers': `${RUNTIME} export default mergeAxolotls({ Query: { b: createSubscriptionHandler(${STUB}) } }, ...[{ Query: { a: () => 1, b: () => 1 } }]);`,
    'a later spread that replaces a type': `export default { ...{ Query: { c: () => 1 } }, ...{ Query: { a: () => 1, b: ${STUB} } } };`,
    assignments: `const all = { Query: {} }; all.Query.a = () => 1; Object.assign(all.Query, { b: ${STUB} }); export { all as default };`,
    'an unreadable spread that comes first': `import { scalars } from 'some-package'; export default { ...scalars, Query: { a: () => 1, b: ${STUB} } };`,
    'aliases, barrels and cycles': {
      'src/resolvers.ts':
        "import * as parts from '@/src/parts/index.js'; export default { Query: { ...parts.first, b: parts.b } };",
      'src/parts/index.ts': "export * from './first.js'; export { default as b } from './b';",
      'src/parts/first.ts':
        "import all from '../resolvers.js'; export * from '../../index.js'; export const first = { a: () => all };",
      'src/parts/b.ts': `export default ${STUB}`,
    },
    'compiled ESM in lib/': {
      'lib/resolvers.js':
        "import { createResolvers as make } from './axolotl.js'; import Query from './query.js'; export default make({ Query });",
      'lib/query.js': `export default { a: () => 1, b: ${STUB} };`,
      'src/elsewhere.ts': implementation('Query: { c: () => 1 }'),
    },
  }),
)('reads %s', async (name, files) => {
  const result = await inspect({ cwd: withCode(files).dir });
  const shadows = ['a stub among merged resolvers', 'a later spread that replaces a type'].includes(name);
  expect([statuses(result), codesOf(result)]).toEqual([
    ['implemented', 'stub', 'missing'],
    [...(shadows ? ['resolver-shadowed'] : []), 'root-unresolved'],
  ]);
});

test.each([
  "const Query = {}; for (const name of ['a', 'b', 'c']) Query[name] = () => 1; export default { Query };",
  "const Query = {}; const fill = (target) => 'a b c'.split(' ').forEach((name) => (target[name] = () => 1)); fill(Query); export default { Query };",
  'let Query = {}; Query = { a() {}, b() {}, c() {} }; export default { Query };',
  'export default { Query: { ...(process.pid ? { a() {}, b() {}, c() {} } : {}) } };',
])('dynamic code gives the status unknown, and --load finds its resolvers: %s', async (code) => {
  const { dir } = withCode(code);
  const read = await inspect({ cwd: dir });
  expect([statuses(read), codesOf(read), read.diagnostics[0].place.line]).toEqual([
    Array(3).fill('unknown'),
    ['resolver-hidden'],
    1,
  ]);
  expect(await inspect({ cwd: dir, load: true })).toMatchObject({ ok: true, diagnostics: [PLAIN] });
});

test('--load finds stubs through merges and middleware, calls no resolver, and exits despite a running timer', () => {
  const p = withCode({
    'src/resolvers.ts': `${RUNTIME} import { names } from '@/src/names.js';
      setInterval(() => {}, 1000); console.log('noise');
      const Query: object = Object.fromEntries(names.map((name) => [name, name === 'b' ? ${STUB} : () => process.exit(9)]));
      const all = mergeAxolotls({ Query }, { Query: { b: () => 1 } });
      Axolotl(() => 0)().applyMiddleware(all, [(input) => input], { Query: { a: true, b: true } });
      export default all;`,
    'src/names.ts': "export const names: string[] = ['a', 'b'];",
  });
  expect(statuses(JSON.parse(p.run('inspect', '--load', '--reporter', 'json').stdout))).toEqual([
    'implemented',
    'stub',
    'missing',
  ]);
});

test.each([
  ["throw new Error('no database');", 'no database'],
  ["throw new Error('no\\n\\n  database');", 'no database'],
  ['process.exit(3);', 'exit code 3'],
])('--load fails for an entry that runs %s', async (code, reason) => {
  const { diagnostics } = await inspect({ cwd: withCode(`${code} export default {};`).dir, load: true });
  expect(diagnostics).toMatchObject([{ code: 'load-failed', message: expect.stringContaining(reason) }]);
});

test('reports a resolver that the schema lacks, a file that is not reached, and a broken import', async () => {
  const { diagnostics } = await inspect({
    cwd: withCode({
      'src/resolvers.ts':
        "import gone from './gone.js'; export default { Qeury: { a() {} }, Query: { ...gone, plian() {} } };",
      'src/resolvers/Query/c.ts': implementation('Query: { c: () => 1 }'),
    }).dir,
  });
  expect(diagnostics).toMatchObject([
    { code: 'import-missing', place: { column: 18 } },
    { code: 'resolver-unknown', fix: expect.stringContaining('Query.a?') },
    { code: 'resolver-unknown', fix: expect.stringContaining('Query.plain?') },
    { code: 'resolver-unreached', path: 'src/resolvers/Query/c.ts' },
    PLAIN,
  ]);
});

test('a syntax error is reported, and the fields that it hides are unknown, not missing', async () => {
  const result = await inspect({
    cwd: withCode({ 'src/resolvers.ts': "export { default } from './all.js';", 'src/all.ts': 'export default {' }).dir,
  });
  expect([codesOf(result), statuses(result)]).toEqual([['code-syntax'], Array(3).fill('unknown')]);
});

test.each([
  ['export default {', [], 1, 'error[code-syntax]'],
  ["export { default } from './gone.js';", [], 1, 'error[import-missing]'],
  ['export default {};', ['-r', 'src/gone.ts'], 1, 'error[file-missing]'],
  ["throw new Error('no database');", ['--load'], 1, 'error[load-failed]'],
  ['export default make();', [], 0, 'warning[resolver-hidden]'],
  ["export * from 'some-package';", [], 0, 'warning[resolver-hidden]'],
  ['module.exports = { Query: { a() {} } };', ['--deny-warnings'], 1, '[resolver-hidden]'],
])('without any @resolver field, --all still reports an unreadable entry: %s %j', (code, flags, status, finding) => {
  const p = single('type Query { a: Int }', {}, { 'src/resolvers.ts': code });
  expect(p.run('inspect', '--all', ...flags)).toMatchObject({
    status,
    stderr: expect.stringContaining(finding),
    stdout: expect.not.stringContaining('✓'),
  });
});

test('prints the to-do list, everything with --all, and annotations for GitHub', () => {
  const p = federated(
    { one: marked('Query', 'a', 'b'), two: `\n${marked('Mutation', 'lend')}` },
    {},
    {
      'src/resolvers.ts': `export default { Query: {\n  a: () => 1,\n  b: ${STUB},\n} };`,
    },
  );
  const before = p.contents();
  expect(p.run('inspect')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^(warning\[root-unresolved\]: (Query|Mutation)\.plain .*\n(.+\n)+\n){2}$/),
    stdout: `Resolvers that need implementation:

⚠️ Query.b - throws "Not implemented"  src/resolvers.ts:3
❌ Mutation.lend - not found  src/two/schema.graphql:2

Total: 2 resolver(s) to implement
`,
  });
  expect(p.run('inspect', '--all').stdout).toMatch(
    /one\/schema.graphql: 1 of 2 implemented\n✅ Query.a[^]*neither[^]*Query.plain/,
  );
  expect(p.run('inspect', '--reporter', 'github').stdout).toContain('::error file=src/resolvers.ts,line=3,');
  expect(p.contents()).toEqual(before);

  p.write('src/done.ts', 'export default { Query: { a() {}, b() {}, plain() {} } };');
  p.remove('src/resolvers.ts');
  expect(p.run('inspect', '-s', 'src/one/schema.graphql', '-r', 'src/done.ts')).toMatchObject({
    status: 0,
    output: '✓ All @resolver directive fields are implemented!\n',
  });
});
