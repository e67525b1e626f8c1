import { codesOf, federated } from '../../../test/support/project.js';
import { answers, implementation, marked } from '../../../test/support/resolvers.js';
import { scaffold } from '../../commands/resolvers/scaffold.js';

const ENTRY = 'src/resolvers.ts';
const SHARED = 'type Me { id: ID } type Query { me: Me @resolver }';
const FROM_MODULE = "import raw from './resolvers/resolvers.js';\n";
const GUARD = 'const guard = (resolver) => (input) => resolver(input);\n';
const barrelFor = (field) =>
  `${FROM_MODULE}${GUARD}${implementation(`...raw, Query: { ${field}: guard(raw.Query.${field}) }`, './axolotl.js')}`;
const middlewareOn = (path, field) => `import { applyMiddleware } from './axolotl.js';
import raw from '${path}';
const deny = () => { throw new Error('Forbidden'); };
applyMiddleware(raw, [deny], { Query: { ${field}: true } });`;

const run = (p) => scaffold({ cwd: p.dir });
const editEntry = (p, edit) => p.write(ENTRY, edit(p.read(ENTRY)));
const wireBarrel = (p, module) =>
  editEntry(p, (text) => text.replace(`./${module}/resolvers/resolvers.js`, `./${module}/index.js`));

async function scaffolded(modules, files = {}) {
  const p = federated(modules, { prettier: false }, files);
  expect(await run(p)).toMatchObject({ ok: true, diagnostics: [] });
  return p;
}

test("one run removes the entry's reference to a type whose last stub goes", async () => {
  const p = await scaffolded({ one: marked('Query', 'a') + marked('Book', 'x') });
  editEntry(p, (text) => text.replace('  one,', '  { Book: { ...one.Book } },\n  { Query: { ...one.Query } },'));
  p.write('src/one/schema.graphql', marked('Query', 'a') + marked('Book'));
  await run(p);
  expect(p.read(ENTRY)).not.toContain('one.Book');
  expect(await scaffold({ cwd: p.dir, check: true })).toMatchObject({ ok: true });
});

test('a stub with middleware keeps running when its field moves to another module', async () => {
  const p = await scaffolded({ one: marked('Query', 'a'), two: marked('Query') });
  p.write('src/one/auth.ts', middlewareOn('./resolvers/Query/a.js', 'a'));
  editEntry(p, (text) => `import './one/auth.js';\n${text}`);
  p.write('src/one/schema.graphql', marked('Query'));
  p.write('src/two/schema.graphql', marked('Query', 'a'));
  expect(await run(p)).toMatchObject({ ok: true, diagnostics: [] });
  expect(await answers(p, ENTRY)).toEqual({ 'Query.a': 'Forbidden' });
});

test("a wrapper of another module's resolver is not wired beside that resolver", async () => {
  const p = await scaffolded(
    { one: SHARED, two: SHARED },
    { 'src/one/resolvers/Query/me.ts': implementation('Query: { me: () => ({}) }') },
  );
  const wrapper = 'src/two/resolvers/Query/me.ts';
  const code = implementation('Query: { me: (input) => raw.Query.me(input) }');
  p.write(wrapper, `import raw from '../../../one/resolvers/Query/me.js';\n${code}`);
  const entry = p.read(ENTRY);
  expect((await run(p)).diagnostics).toMatchObject([{ code: 'guard-unreached', path: wrapper }]);
  expect(p.read(ENTRY)).toBe(entry);
});

test("a stub that a barrel wraps stays when the module's aggregator is made again", async () => {
  const stub = 'src/two/resolvers/Query/me.ts';
  const p = await scaffolded({ one: 'type Query { plain: Int }', two: SHARED });
  p.write('src/one/schema.graphql', SHARED);
  p.write('src/one/resolvers/Query/me.ts', implementation('Query: { me: () => ({}) }'));
  p.write('src/two/index.ts', barrelFor('me'));
  wireBarrel(p, 'two');
  p.remove('src/two/resolvers/resolvers.ts');
  await run(p);
  expect(p.read(stub)).toContain('Not implemented');
  expect(await answers(p, ENTRY)).toEqual({ 'Query.me': 'stub' });
});

test('a barrel whose import is gone fails the command', async () => {
  const p = await scaffolded({ one: marked('Query', 'a') });
  p.write('src/old/index.ts', `${FROM_MODULE}export default raw;`);
  editEntry(p, (text) => `import old from './old/index.js';\n${text.replace('  one,', '  old,\n  one,')}`);
  expect(await run(p)).toMatchObject({
    ok: false,
    diagnostics: [{ code: 'import-missing', path: 'src/old/index.ts' }],
  });
});

test('a barrel that has nothing to wrap does not keep a dead import in the aggregator', async () => {
  const code = implementation("Query: { a: () => 'a' }");
  const p = await scaffolded({ one: marked('Query', 'a') }, { 'src/one/resolvers/Query/a.ts': code });
  p.write('src/one/index.ts', barrelFor('a'));
  p.write('src/one/auth.ts', middlewareOn('./resolvers/resolvers.js', 'a'));
  wireBarrel(p, 'one');
  editEntry(p, (text) => `import './one/auth.js';\n${text}`);
  p.write('src/one/resolvers/Query/a.old.ts', code);
  p.remove('src/one/resolvers/Query/resolvers.ts');
  expect(codesOf(await run(p))).toEqual(['resolver-not-wired']);
  expect(p.read('src/one/resolvers/resolvers.ts')).not.toContain('./Query/');
});

test("an unsafe edit in one module does not keep another's dead import in the entry", async () => {
  const p = await scaffolded({ one: marked('Query', 'a'), two: marked('Query', 'a', 'b') });
  p.write('src/one/index.ts', barrelFor('a'));
  wireBarrel(p, 'one');
  editEntry(p, (text) => `import gone from './gone.js';\n${text.replace('  one,', '  gone,\n  one,')}`);
  p.write('src/two/resolvers/Query/a.ts', implementation("Query: { a: () => 'a' }"));
  expect(await run(p)).toMatchObject({ ok: true });
  expect(p.read(ENTRY)).not.toContain('gone');
  expect(await answers(p, ENTRY)).toEqual({ 'Query.a': 'stub', 'Query.b': 'stub' });
});
