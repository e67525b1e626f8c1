import { codesOf, federated, federationOf, single } from '../../../test/support/project.js';
import { implementation } from '../../../test/support/resolvers.js';
import { inspect } from '../../commands/inspect/inspect.js';
import { scaffold } from '../../commands/resolvers/scaffold.js';

const IMPORTS = `import { adapter } from './axolotl.js';
  import { mergeAxolotls } from 'axolotl-codegen/runtime';
  import a from './a/resolvers/resolvers.js';
  import b from './b/resolvers/resolvers.js';`;
const ONLY_A = `${IMPORTS} adapter({ resolvers: a });`;
const WARNS = ['entry-not-served'];

test.each([
  ['serves one module', { 'src/index.ts': ONLY_A }, WARNS],
  [
    'serves one module, in a function',
    { 'src/index.ts': `${IMPORTS} export const f = () => adapter({ resolvers: a });` },
    WARNS,
  ],
  [
    'serves one module, and only a test imports the entry',
    { 'src/index.ts': ONLY_A, 'src/x.test.ts': "import './resolvers.js';" },
    WARNS,
  ],
  ['merges every module itself', { 'src/index.ts': `${IMPORTS} adapter({ resolvers: mergeAxolotls(a, b) });` }, []],
  ['is two servers, one for each module', { 'src/index.ts': `${ONLY_A} adapter({ resolvers: b });` }, []],
  [
    'takes its resolvers as a parameter',
    { 'src/index.ts': `${IMPORTS} export const f = (resolvers) => adapter({ resolvers });` },
    [],
  ],
  [
    'adds dynamic resolvers',
    { 'src/index.ts': `import more from 'pkg'; ${IMPORTS} adapter({ resolvers: mergeAxolotls(a, more) });` },
    [],
  ],
  [
    'is a script, and other code uses the entry',
    { 'src/try.ts': ONLY_A, 'src/index.ts': "import all from './resolvers.js'; serve(all);" },
    [],
  ],
  ['is only in a test', { 'src/index.test.ts': ONLY_A }, []],
])('a server that %s', async (_, files, expected) => {
  const p = federated(
    { a: 'type Query { a: Int @resolver }', b: 'type Query { b: Int @resolver }' },
    { prettier: false },
    {
      'src/a/resolvers/Query/a.ts': implementation('Query: { a: () => 1 }'),
      'src/b/resolvers/Query/b.ts': implementation('Query: { b: () => 2 }'),
    },
  );
  await scaffold({ cwd: p.dir });
  for (const [path, text] of Object.entries(files)) p.write(path, text);
  for (const command of [scaffold, inspect]) {
    const result = await command({ cwd: p.dir });
    expect([result.ok, codesOf(result)]).toEqual([true, expected]);
  }
});

test('a move to modules keeps the code of a field that has not moved, and names the import to change', async () => {
  const p = single(
    'type Query { old: Int @resolver }',
    { prettier: false },
    {
      'src/resolvers/Query/old.ts': implementation('Query: { old: () => 1 }'),
      'src/index.ts':
        "import { adapter } from './axolotl.js';\nimport resolvers from './resolvers/resolvers.js';\nadapter({ resolvers });",
    },
  );
  expect(codesOf(await scaffold({ cwd: p.dir }))).toEqual([]);

  p.write('axolotl.json', { prettier: false, federation: federationOf(['a']) });
  p.write('src/a/schema.graphql', 'type Query { a: Int @resolver }');
  expect(codesOf(await scaffold({ cwd: p.dir }))).toEqual(['hand-written']);

  p.write('src/a/schema.graphql', 'type Query { a: Int @resolver old: Int @resolver }');
  expect((await scaffold({ cwd: p.dir })).diagnostics).toMatchObject([
    {
      message: 'This server has no resolver for Query.a, because it does not import src/resolvers.ts',
      place: { path: 'src/index.ts', line: 3 },
    },
  ]);
  p.write('src/index.ts', p.read('src/index.ts').replace('./resolvers/', './'));
  expect(codesOf(await scaffold({ cwd: p.dir }))).toEqual([]);
});
