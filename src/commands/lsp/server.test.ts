import fc from 'fast-check';
import { openEditor } from '../../../test/support/editor.js';
import { federated, federationOf } from '../../../test/support/project.js';
import { inspect } from '../inspect/inspect.js';
import { scaffold } from '../resolvers/scaffold.js';

const [USERS, POSTS, ME] = ['src/users/schema.graphql', 'src/posts/schema.graphql', 'src/users/resolvers/Query/me.ts'];
const MODULES = {
  users: 'type Query {\n  me: User @resolver\n}\ntype User {\n  id: ID!\n}\n',
  posts: 'type User {\n  id: ID!\n  latest: Post\n}\ntype Post {\n  title: String\n}\n',
};

async function blog(config = {}, files = {}) {
  const p = federated(MODULES, { prettier: false, ...config }, files);
  await scaffold({ cwd: p.dir });
  p.write(ME, p.read(ME).replace(/throw .*/, 'return null;'));
  return p;
}

const hasCodes = (editor, path, ...codes) => editor.until(() => `${editor.codes(path)}` === `${codes}`);

test('whatever is typed, the diagnostics are those of `build` and `inspect` on the same text', async () => {
  const [p, saved] = [await blog(), await blog()];
  const editor = await openEditor(p);
  const insertion = fc.constantFrom(
    '',
    '',
    '{',
    '"',
    '@',
    ' Int',
    '\r\n',
    '😀',
    ' x: Nope ',
    ' id: Int ',
    ' n: Int @resolver ',
    'me',
  );
  const edits = fc.tuple(fc.constantFrom(USERS, POSTS, ME), fc.nat(), fc.nat(4), insertion);
  const describe = (path, code, line, character) => `${path}:${line}:${character} ${code}`;
  const seen = new Set();

  for (const [path, position, removed, inserted] of fc.sample(edits, { seed: 1, numRuns: 40 })) {
    const original = p.read(path);
    const at = position % original.length;
    const text = original.slice(0, at) + inserted + original.slice(at + removed);
    saved.write(path, text);
    const { diagnostics, fields } = await inspect({ cwd: saved.dir });
    const unimplemented = fields.filter(({ status }) => status === 'stub' || status === 'missing');
    const expected = [
      ...diagnostics,
      ...unimplemented.map(({ place }) => ({ code: 'resolver-to-implement', path: place.path, place })),
    ]
      .map(({ code, path = 'axolotl.json', place }) => describe(path, code, place?.line ?? 1, place?.column ?? 1))
      .sort();
    const shown = () =>
      [...editor.diagnostics]
        .flatMap(([file, list]) =>
          list.map(({ code, range: { start } }) => describe(file, code, start.line + 1, start.character + 1)),
        )
        .sort();

    editor.type(path, text);
    // The answer to a request comes after the diagnostics of the edits before it.
    await editor.request('workspace/symbol', { query: 'none' });
    expect({ text, shown: shown() }).toEqual({ text, shown: expected });
    for (const each of expected) seen.add(each.split(' ')[1]);
    editor.type(path, original);
    saved.write(path, original);
  }
  expect(seen.size).toBeGreaterThan(3);
});

test('it follows the disk, and recovers from a broken, deleted or changed config', async () => {
  const p = await blog();
  const editor = await openEditor(p);
  p.write(POSTS, MODULES.posts.replace('Post\n', 'Pots\n'));
  await hasCodes(editor, POSTS, 'unknown-type');
  const config = p.read('axolotl.json');
  p.write('axolotl.json', '{ "federation": [');
  await editor.until(() => editor.codes('axolotl.json').length > 0 && editor.codes(POSTS).length === 0);
  p.remove('axolotl.json');
  await editor.until(() => editor.diagnostics.size === 0);
  p.write('axolotl.json', config);
  await hasCodes(editor, POSTS, 'unknown-type');
  p.write('axolotl.json', { federation: federationOf(['users']) });
  await hasCodes(editor, POSTS);
  editor.type('../elsewhere.graphql', 'type Stray {');
  expect(await editor.ask('hover', '../elsewhere.graphql', 'Str|ay')).toBe(null);
});

test('a document is checked as you type, in a gql tag with CRLF and emoji, and a suggestion can be accepted', async () => {
  const page = 'src/page.ts';
  const p = await blog({ documents: page }, { [page]: 'gql`query Me { me { id } }`;' });
  const editor = await openEditor(p);
  editor.type(page, '// 😀\r\n/* 😀 */ gql`query Me { me { lates { title } } }`;');
  await editor.until(() => editor.codes(page).length === 1);
  const range = { start: { line: 1, character: 29 }, end: { line: 1, character: 34 } };
  expect(await editor.ask('codeAction', page, 'la|tes', { context: { diagnostics: [] } })).toMatchObject([
    { title: 'Change to latest', edit: { changes: { [editor.uri(page)]: [{ range, newText: 'latest' }] } } },
  ]);
});

test('the action for a new @resolver field makes the edits of `resolvers`, and writes nothing', async () => {
  const p = await blog();
  const editor = await openEditor(p);
  const text = MODULES.users.replace('}', '  age: Int @resolver\n}');
  editor.type(USERS, text);
  await hasCodes(editor, USERS, 'resolver-to-implement');
  const before = p.contents();
  const [{ edit }] = await editor.ask('codeAction', USERS, 'a|ge', { context: { diagnostics: [] } });
  expect(p.contents()).toEqual(before);

  p.write(USERS, text);
  await scaffold({ cwd: p.dir });
  const texts = edit.documentChanges.flatMap(({ textDocument, edits }) =>
    edits ? [[editor.pathOf(textDocument.uri), edits[0].newText]] : [],
  );
  const paths = ['src/users/resolvers/Query/age.ts', 'src/users/resolvers/Query/resolvers.ts'];
  expect(texts).toEqual(paths.map((path) => [path, p.read(path)]));
});
