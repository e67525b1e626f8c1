import { openEditor } from '../../../test/support/editor.js';
import { single } from '../../../test/support/project.js';
import { scaffold } from '../resolvers/scaffold.js';

const SCHEMA = 'type Query {\r\n  "😀" me: String @resolver\r\n  id: ID\r\n}\r\n';
const ME = 'src/resolvers/Query/me.ts';
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

async function open(capabilities?) {
  const p = single(SCHEMA, { schema: 'schema.graphql', models: 'src/models.ts', prettier: false });
  await scaffold({ cwd: p.dir });
  return { p, editor: await openEditor(p, capabilities) };
}

test("a rename from a resolver's key edits the unsaved schema, moves the file, and writes nothing", async () => {
  const { p, editor } = await open();
  const before = p.contents();
  editor.type('schema.graphql', `# unsaved\r\n${SCHEMA}`);
  expect(await editor.ask('prepareRename', ME, 'm|e: async')).toEqual(range(4, 4, 6));
  const { documentChanges } = await editor.ask('rename', ME, 'm|e: async', { newName: 'viewer' });
  expect(documentChanges.slice(0, 2)).toEqual([
    { kind: 'rename', oldUri: editor.uri(ME), newUri: editor.uri('src/resolvers/Query/viewer.ts') },
    {
      textDocument: { uri: editor.uri('schema.graphql'), version: null },
      edits: [{ range: range(2, 7, 9), newText: 'viewer' }],
    },
  ]);
  expect(p.contents()).toEqual(before);
});

test('an editor that cannot move files gets only text edits, and a refusal gives its reason', async () => {
  const { editor } = await open({});
  const { changes } = await editor.ask('rename', 'schema.graphql', 'm|e:', { newName: 'viewer' });
  expect(Object.keys(changes).map(editor.pathOf)).toEqual(['schema.graphql', ME]);
  expect(await editor.ask('prepareRename', 'schema.graphql', 'Str|ing')).toBeNull();
  await expect(editor.ask('rename', 'schema.graphql', 'm|e:', { newName: 'id' })).rejects.toThrow(
    'Query.id already exists',
  );
});
