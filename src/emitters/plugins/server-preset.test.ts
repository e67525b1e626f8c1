import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CODEGEN, project } from '../../../test/support/project.js';
import { runServerPreset } from './server-preset.js';

const PRESET = '@eddeee888/gcg-typescript-resolver-files';
const SCHEMA = 'src/graph/book/schema.graphql';
const BOOK = 'src/graph/book/resolvers/Book.ts';
const QUERY = 'src/graph/book/resolvers/Query/book.ts';
const SHELF = 'src/graph/book/resolvers/Query/shelf.ts';
const GENERATED = [
  'types.generated.ts',
  'typeDefs.generated.ts',
  'resolvers.generated.ts',
  'schema.generated.graphqls',
];
const sdl = (fields) => `type Query { book: Book! count: Int! ${fields} } type Book { id: ID! title: String! }`;

test('a migrated server preset writes the bytes of the CLI, and keeps implemented code', () => {
  const files = {
    [SCHEMA]: sdl('shelf: String'),
    'tsconfig.json': { compilerOptions: { strict: true, types: [], lib: ['es2020'] } },
    'codegen.ts': `import { defineConfig } from '${PRESET}';
      export default { schema: 'src/graph/**/schema.graphql', generates: { 'src/graph': defineConfig() } };`,
  };
  const [ours, theirs] = [project(files), project(files)];
  function expectSameFiles() {
    expect(theirs.exec(process.execPath, [CODEGEN, '--silent'])).toMatchObject({ status: 0 });
    expect(ours.run('build')).toMatchObject({ status: 0 });
    const paths = [BOOK, QUERY, SHELF, ...GENERATED.map((name) => `src/graph/${name}`)];
    expect(paths.map((path) => ours.read(path))).toEqual(paths.map((path) => theirs.read(path)));
  }
  expect(ours.run('migrate')).toMatchObject({ status: 0 });
  expectSameFiles();

  for (const p of [ours, theirs]) {
    p.write(QUERY, p.read(QUERY).replace(/\/\* Implement.*\*\//, 'return { id: 1, name: "Emma" };'));
    p.write(SHELF, p.read(SHELF).replace(/\/\* Implement.*\*\//, 'return "top";'));
    p.write(BOOK, p.read(BOOK).replace(/\/\* Implement.*\*\//, 'id: ({ id }) => `book-${id}`,'));
    p.write('src/graph/book/schema.mappers.ts', 'export interface BookMapper { id: number; name: string }');
    p.write(SCHEMA, sdl(''));
  }
  expectSameFiles();
  expect(ours.read(BOOK)).toMatch(/book-\$\{id\}[^]*title:/);
  expect(ours.read(QUERY)).toContain('"Emma"');
  expect(ours.read(SHELF)).toContain('"top"');
  expect(ours.read('src/graph/resolvers.generated.ts')).not.toContain('shelf');

  const { stdout } = theirs.run('inspect');
  expect(stdout).toContain('Query.count - is an empty function');
  expect(stdout).not.toContain('Query.book -');
}, 180_000);

describe('an edit of a resolver file', () => {
  const output = { preset: { name: PRESET, config: {} } };
  /** Stands in for the preset: it appends a line to a.ts, and calls `afterRead` once it has read the file. */
  function edit(p, afterRead = () => {}) {
    return runServerPreset(p.dir, output, async () => {
      const text = `${readFileSync(join(p.dir, 'a.ts'), 'utf8')}\nadded`;
      afterRead();
      return { files: ['a.ts', 'new.ts', 'types.generated.ts'].map((filename) => ({ filename, text })) };
    });
  }

  test('is not based on text that was saved after the preset read the file', async () => {
    const p = project({ 'a.ts': 'old' });
    const { files } = await edit(p, () => p.write('a.ts', 'saved'));
    expect(files[0].text).toBe('saved\nadded');
    expect(files.map(({ basedOn }) => basedOn)).toEqual(['saved', null, undefined]);
  });

  test.each([
    ['// Licence\n\n/** Old */\ncode', 'edited', '// Licence\n\n/** Old */\nedited'],
    ['/* Licence */\n// Kept\ncode', 'import\n// Kept\nedited', '/* Licence */\nimport\n// Kept\nedited'],
    ['// Twice\ncode // Twice', 'edited // Twice', '// Twice\nedited // Twice'],
    ['// Kept\ncode', 'import\n// Kept\nedited', 'import\n// Kept\nedited'],
  ])('keeps the comments at the top of %j', async (original, text, expected) => {
    const run = async () => ({ files: [{ filename: 'a.ts', text }] });
    const { files } = await runServerPreset(project({ 'a.ts': original }).dir, output, run);
    expect(files[0].text).toBe(expected);
  });

  test('is refused if the preset misread the encoding', async () => {
    const p = project();
    writeFileSync(join(p.dir, 'a.ts'), Buffer.from('"café"', 'latin1'));
    expect(await edit(p)).toMatchObject({ failures: [{ code: 'preset-failed', path: 'a.ts' }] });
  });
});
