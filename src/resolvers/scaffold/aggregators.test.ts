import { codesOf, federated, federationOf, single } from '../../../test/support/project.js';
import { answers, implementation } from '../../../test/support/resolvers.js';
import { scaffold } from '../../commands/resolvers/scaffold.js';

const query = (...fields) => `type Query { ${fields.map((field) => `${field}: String @resolver`).join(' ')} }\n`;
const says = (field, value) => implementation(`Query: { ${field}: () => '${value}' }`);
const conflict = (ours, theirs) => `<<<<<<< HEAD\n${ours}\n||||||| base\n=======\n${theirs}\n>>>>>>> other\n`;
const run = (p) => scaffold({ cwd: p.dir });
const TYPE = 'src/resolvers/Query/resolvers.ts';

test("new lines are inserted alphabetically, in the file's style, above the next item's comment", async () => {
  const text = (...lines) => lines.filter(Boolean).join('\n');
  const aggregator = (withB) =>
    text(
      'import { createResolvers } from "../../axolotl.js"',
      'import a from "./a.js"',
      withB && 'import b from "./b.js"',
      'import c from "./c.js"',
      withB && 'import d from "./d.js"',
      'export default createResolvers({\n\tQuery: {\n\t\t...a.Query,',
      withB && '\t\t...b.Query,',
      `\t\t// About c.\n\t\t...c.Query${withB ? ',\n\t\t...d.Query' : ''}\n\t}\n})\n`,
    );
  const p = single(
    query('d', 'c', 'b', 'a'),
    {},
    {
      [TYPE]: aggregator(false),
      'src/resolvers/Query/a.ts': says('a', 'A'),
      'src/resolvers/Query/c.ts': says('c', 'C'),
    },
  );
  await run(p);
  expect(p.read(TYPE)).toBe(aggregator(true));
});

test('if one field of a file conflicts with a wired resolver, only its other field is wired', async () => {
  const p = single(query('a', 'b'), {}, { 'src/resolvers/Query/a.ts': says('a', 'A') });
  await run(p);
  p.write('src/resolvers/Query/all.ts', implementation("Query: { a: () => 'copy', b: () => 'B' }"));
  expect(codesOf(await run(p))).toEqual(['resolver-not-wired']);
  expect(await answers(p)).toEqual({ 'Query.a': 'A', 'Query.b': 'B' });
  p.write('schema.graphql', query('a'));
  await run(p);
  expect(await answers(p)).toEqual({ 'Query.a': 'A' });
});

test('a scalar is wired whole', async () => {
  const p = single(
    `scalar Day ${query('a')}`,
    {},
    {
      'src/resolvers/day.ts': `import { GraphQLScalarType } from 'graphql';\n${implementation("Day: new GraphQLScalarType({ name: 'Day' })", '../axolotl.js')}`,
    },
  );
  expect(codesOf(await run(p))).toEqual([]);
  expect(p.read('src/resolvers/Day/resolvers.ts')).toContain('Day: day.Day');
  expect((await run(p)).files).toEqual([{ path: 'src/models.ts', status: 'unchanged' }]);
});

test('an edit that would run a mutation twice is not made, and its lines are shown', async () => {
  const p = federated(
    { one: query('a'), two: query('a', 'b') },
    {},
    {
      'src/one/resolvers/resolvers.ts': "export default { Query: { a: () => '1' } };",
      'src/two/resolvers/resolvers.ts': "export default { Query: { a: () => '2', b: () => 'B' } };",
      'src/resolvers.ts': "import one from './one/resolvers/resolvers.js';\nexport default one;\n",
    },
  );
  const { diagnostics, leftAlone } = await run(p);
  expect([diagnostics[0], leftAlone]).toMatchObject([
    { message: expect.stringContaining('what runs for Query.a'), fix: expect.stringContaining('import two from') },
    ['src/resolvers.ts'],
  ]);
  expect(await answers(p, 'src/resolvers.ts')).toEqual({ 'Query.a': '1' });
});

test('an unresolved alias import stays, and nothing is wired or stubbed beside it', async () => {
  const text = `import a from '~/a.js';\n${implementation('Query: { ...a.Query }')}`;
  const p = single(query('a', 'b'), {}, { [TYPE]: text, 'src/resolvers/Query/a.ts': says('a', 'A') });
  const result = await run(p);
  expect([result.ok, codesOf(result)]).toEqual([true, ['import-missing', 'resolver-hidden', 'aggregator-left-alone']]);
  expect(p.read(TYPE)).toBe(text);
});

test('the entry that the config names is created, and includes the former one', async () => {
  const p = single(query('a'), {}, { 'src/resolvers/Query/a.ts': says('a', 'A') });
  await run(p);
  p.write('axolotl.json', { resolvers: 'src/graph/all' });
  expect(codesOf(await run(p))).toEqual([]);
  expect(await answers(p, 'src/graph/all.ts')).toEqual({ 'Query.a': 'A' });
});

describe("git's conflict markers", () => {
  test('are resolved when both branches changed the same mergeAxolotls call', async () => {
    const p = federated({ a: query('a'), b: query('b'), c: query('c') });
    await run(p);
    const whole = p.read('src/resolvers.ts');
    const importOf = (name) => `import ${name} from './${name}/resolvers/resolvers.js';`;
    p.write('axolotl.json', { federation: federationOf(['a', 'b', 'c']) });
    p.write(
      'src/resolvers.ts',
      whole
        .replace(/import b .*\nimport c .*\n/, conflict(importOf('c'), importOf('b')))
        .replace(
          /export .*\n/,
          conflict('export default mergeAxolotls(a, c);', '// Theirs.\nexport default mergeAxolotls(a, b);'),
        ),
    );
    expect(codesOf(await run(p))).toEqual([]);
    expect(p.read('src/resolvers.ts')).toBe(whole.replace('export', '// Theirs.\nexport'));
  });

  test('stay where the branches wire different code for one field', async () => {
    const side = (name) => `import ${name} from './${name}.js';\n${implementation(`Query: { ...${name}.Query }`)}`;
    const text = conflict(side('guarded'), side('raw'));
    const p = single(
      query('a'),
      {},
      {
        [TYPE]: text,
        'src/resolvers/Query/guarded.ts': says('a', 'no'),
        'src/resolvers/Query/raw.ts': says('a', 'secret'),
      },
    );
    expect([codesOf(await run(p)), p.read(TYPE)]).toEqual([['conflict-marker'], text]);
  });
});
