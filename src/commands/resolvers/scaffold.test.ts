import fc from 'fast-check';
import { codesOf, federated, single } from '../../../test/support/project.js';
import { dice } from '../../../test/support/random-schema.js';
import { answers, implementation, marked } from '../../../test/support/resolvers.js';
import { inspect } from '../inspect/inspect.js';
import { scaffold } from './scaffold.js';

const TYPE_AGGREGATOR = 'src/resolvers/Query/resolvers.ts';

/** Scaffolds, and checks that a second run has nothing left to do. */
async function run(p) {
  const result = await scaffold({ cwd: p.dir });
  const after = p.contents();
  await scaffold({ cwd: p.dir });
  expect(p.contents()).toEqual(after);
  return result;
}

async function scaffolded(sdl, files, config) {
  const p = single(sdl, config, files);
  expect((await run(p)).diagnostics).toEqual([]);
  return p;
}

test.each([
  [{}, []],
  [{ strict: true, enums: 'const', schema: 'api/all.graphql', prettier: false }, []],
  [{ importExtension: '.ts' }, ['--rewriteRelativeImportExtensions']],
])('schemas alone give a project that compiles and serves, with %j', async (config, flags) => {
  const p = federated(
    { 'my-shop': marked('Query', 'a'), '2 feed': marked('Query', 'a') + marked('Subscription', 'tick'), bare: '' },
    config,
  );
  await run(p);
  expect(p.exists('src/my-shop/resolvers/Query/a.ts') && !p.exists('src/2 feed/resolvers/Query')).toBe(true);
  expect(p.tsc(...flags)).toBe('');
  p.write(
    'main.js',
    `import { adapter } from './lib/axolotl.js'; import resolvers from './lib/resolvers.js';
    const { yoga } = adapter({ resolvers }, { yoga: { logging: false, maskedErrors: false } });
    console.log(Object.keys(resolvers), await (await yoga.fetch('http://127.0.0.1/graphql?query={a}')).text());`,
  );
  expect(p.exec(process.execPath, ['main.js']).output).toMatch(/'Subscription', 'Query'.*Not implemented: Query.a/);
});

test('any valid name works, also on a case-insensitive file system', async () => {
  const fields = [
    'delete',
    'resolvers',
    'Resolvers',
    'createResolvers',
    'default',
    'book',
    'Book',
    'con',
    'index',
    'toString',
    '_',
    'x'.repeat(300),
  ];
  const types = ['user', 'User', 'resolvers', 'class', 'node_modules', 'dist'];
  const p = await scaffolded(marked('Query', ...fields) + types.map((type) => marked(type, 'a')).join(''));
  expect(Object.keys(await answers(p)).sort()).toEqual(
    [...fields.map((field) => `Query.${field}`), ...types.map((type) => `${type}.a`)].sort(),
  );
  expect(new Set(p.list().map((path) => path.toLowerCase())).size).toBe(p.list().length);
  expect(p.tsc('--noEmit')).toBe('');
});

test("scaffolds follow the project's Prettier settings, and an unedited stub is recognized under any settings", async () => {
  const p = await scaffolded(marked('Query', 'a', 'b'), {
    '.prettierrc': { semi: false, useTabs: true, printWidth: 30 },
  });
  expect(p.read('src/resolvers/Query/a.ts')).toMatch(/^\t+Query/m);
  expect(p.read('src/resolvers/Query/a.ts')).not.toContain(';');
  p.write('.prettierrc', '{ "semi": ');
  p.write('schema.graphql', marked('Query', 'b'));
  expect(codesOf(await run(p))).toEqual(['format-failed']);
  p.remove('.prettierrc');
  await run(p);
  expect(p.exists('src/resolvers/Query/a.ts')).toBe(false);
});

test("a project on Axolotl's own runtime keeps it", async () => {
  const p = await scaffolded(marked('Query') + marked('Subscription', 'tick'), {
    'package.json': { dependencies: { '@aexol/axolotl-core': '^2' } },
  });
  expect(p.read('src/axolotl.ts')).toContain("from '@aexol/axolotl-graphql-yoga'");
  expect(p.read('src/resolvers/Subscription/tick.ts')).toContain(
    "createSubscriptionHandler } from '@aexol/axolotl-core'",
  );
});

test('files with several fields, several types or named exports are wired, and get no stubs', async () => {
  const p = await scaffolded(marked('Query', 'a', 'b', 'c') + marked('Mutation', 'm', 'n'), {
    'src/resolvers/Query/my-books.ts': implementation("Query: { a: () => 'A' }, Mutation: { m: () => 'M' }"),
    'src/resolvers/Query/named.ts': "export const limit = 5; export const shelf = { Query: { b: () => 'B' } };",
    'src/resolvers/Query/c.test.ts': implementation("Query: { c: () => 'mock' }"),
    'lib/resolvers/Query/c.js': implementation("Query: { c: () => 'compiled long ago' }"),
  });
  expect(await answers(p)).toEqual({
    'Query.a': 'A',
    'Query.b': 'B',
    'Query.c': 'stub',
    'Mutation.m': 'M',
    'Mutation.n': 'stub',
  });
});

test('real code in another file replaces an unedited stub', async () => {
  const p = await scaffolded(marked('Query', 'a', 'b'));
  p.write('src/resolvers/Query/all.ts', implementation("Query: { b: () => 'B' }"));
  await run(p);
  expect(await answers(p)).toEqual({ 'Query.a': 'stub', 'Query.b': 'B' });
  expect(p.exists('src/resolvers/Query/b.ts')).toBe(false);
});

describe('an aggregator that was edited by hand', () => {
  const OUTSIDE = { 'src/extra.ts': "export default { Query: { a: () => 'A' } };" };
  const IMPORTS = "import { createResolvers } from '../../axolotl.js'\nimport extra from '@/src/extra.js' // why\n";

  test.each([
    'export default createResolvers({ Query: { ...extra.Query } })',
    'export default createResolvers({\n  Query: {\n    ...extra.Query // kept\n    // also kept\n  }\n})',
    'export default createResolvers({ ...extra })',
    'export default { Query: extra.Query } satisfies object',
    'const all = createResolvers(extra)\nexport default all',
  ])('keeps what it wired, and its comments: %j', async (body) => {
    for (const config of [{}, { prettier: false }]) {
      const p = await scaffolded(
        marked('Query', 'a', 'b', 'c'),
        { ...OUTSIDE, [TYPE_AGGREGATOR]: IMPORTS + body },
        config,
      );
      expect(await answers(p)).toEqual({ 'Query.a': 'A', 'Query.b': 'stub', 'Query.c': 'stub' });
      p.write('schema.graphql', marked('Query', 'a', 'c'));
      await run(p);
      expect(await answers(p)).toEqual({ 'Query.a': 'A', 'Query.c': 'stub' });
      expect(p.read(TYPE_AGGREGATOR).match(/\/\/.*/g)).toEqual((IMPORTS + body).match(/\/\/.*/g));
    }
  });

  test('is left alone if it holds code; the lines to add are shown, and a stub that it imports stays', async () => {
    const text = implementation("Query: { a: () => 'A' }");
    const p = single(marked('Query', 'a', 'b'), {}, { [TYPE_AGGREGATOR]: text });
    const { ok, diagnostics, leftAlone } = await run(p);
    expect([ok, leftAlone, p.read(TYPE_AGGREGATOR)]).toEqual([true, [TYPE_AGGREGATOR], text]);
    expect(diagnostics[0].fix).toContain("import b from './b.js';\n...b.Query,");

    p.write(TYPE_AGGREGATOR, `import b from './b.js';\n${implementation("Query: { a: () => 'A', ...b.Query }")}`);
    expect(codesOf(await run(p))).toEqual([]);
    p.write('schema.graphql', marked('Query', 'a'));
    expect(codesOf(await run(p))).toEqual(['stub-in-use']);
    expect(p.exists('src/resolvers/Query/b.ts')).toBe(true);
  });

  test('is not given a second, unguarded copy of a resolver that it wraps', async () => {
    const p = single(
      marked('Query', 'a', 'b'),
      {},
      {
        'src/resolvers/Query/a.ts': implementation("Query: { a: () => 'secret' }"),
        'src/resolvers/resolvers.ts': `import a from './Query/a.js'; const guard = (next) => () => (next ? 'refused' : '');
        export default { Query: { a: guard(a.Query.a) } };`,
      },
    );
    await run(p);
    expect(await answers(p, TYPE_AGGREGATOR)).toEqual({ 'Query.b': 'stub' });
  });
});

test('one resolvers.ts that holds everything is left alone', async () => {
  const p = single(
    marked('Query', 'a', 'b'),
    {},
    { 'src/resolvers.ts': implementation("Query: { a: () => 'A' }", './axolotl.js') },
  );
  const { diagnostics } = await run(p);
  expect(diagnostics).toMatchObject([
    { path: 'src/resolvers.ts', fix: expect.stringContaining('...scaffolded.Query,') },
  ]);
  expect(await answers(p)).toEqual({ 'Query.b': 'stub' });
});

test("a module's own resolvers.ts is merged into the root beside its scaffolds", async () => {
  const p = federated(
    { old: marked('Query', 'a', 'b') },
    {},
    { 'src/old/resolvers.ts': implementation("Query: { a: () => 'A' }", './axolotl.js') },
  );
  await run(p);
  expect(await answers(p, 'src/resolvers.ts')).toEqual({ 'Query.a': 'A', 'Query.b': 'stub' });
});

test('removing fields deletes unedited stubs and empty folders, and unwires and reports edited files', async () => {
  const p = await scaffolded(marked('Query', 'a', 'b', 'c') + marked('Book', 'x') + marked('Film', 'y'));
  p.write(
    'src/resolvers/Query/b.ts',
    p.read('src/resolvers/Query/b.ts').replace('// TODO', '// Ask about paging. TODO'),
  );
  p.write('src/resolvers/Film/y.ts', implementation("Film: { y: () => 'Y' }"));
  p.write('schema.graphql', marked('Query', 'c'));
  const { leftAlone } = await run(p);
  expect(leftAlone).toEqual(['src/resolvers/Film/y.ts', 'src/resolvers/Query/b.ts']);
  expect(p.list().filter((path) => path.includes('/resolvers/'))).toEqual([
    ...leftAlone,
    'src/resolvers/Query/c.ts',
    TYPE_AGGREGATOR,
    'src/resolvers/resolvers.ts',
  ]);
  expect(p.exists('src/resolvers/Book')).toBe(false);
  expect(await answers(p)).toEqual({ 'Query.c': 'stub' });
});

test('a syntax error is reported with its position, and no resolver file changes', async () => {
  const p = await scaffolded(marked('Query', 'a', 'b'));
  p.write('src/resolvers/Query/a.ts', 'export default {\n  Query: { a: () => é ] };');
  p.write('schema.graphql', marked('Query', 'a', 'c'));
  const { ok, diagnostics, files } = await run(p);
  expect([ok, diagnostics]).toMatchObject([
    false,
    [{ code: 'code-syntax', place: { path: 'src/resolvers/Query/a.ts', line: 2, column: 23 } }],
  ]);
  expect(files.map(({ path }) => path)).toEqual(['src/models.ts']);
});

test('a field that dynamic code may implement gets no stub, and a warning', async () => {
  const p = single(
    marked('Query', 'a') + marked('Book', 'x'),
    {},
    {
      'src/resolvers/Query/all.ts': implementation("Query: Object.fromEntries(['a'].map((name) => [name, () => 'A']))"),
    },
  );
  expect(codesOf(await run(p))).toEqual(['resolver-hidden']);
  expect(await answers(p)).toEqual({ 'Query.a': 'A', 'Book.x': 'stub' });
});

test('--dry-run lists the changes and makes none', () => {
  const p = single(marked('Query', 'a'));
  const before = p.contents();
  expect(p.run('resolvers', '--dry-run')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('created  src/resolvers/Query/a.ts'),
  });
  expect(p.contents()).toEqual(before);
});

test("random edits never lose or unwire the user's code while its field exists", async () => {
  const FIELDS = ['Query.a', 'Query.b', 'Query.delete', 'Query.A', 'Book.a', 'Book.resolvers', 'Mutation.m'];
  const property = fc.asyncProperty(dice, async (die) => {
    const p = federated({ one: '', two: '' }, { prettier: die.chance(15) ? undefined : false });
    const owningModules = new Map(FIELDS.map((coordinate) => [coordinate, die.pick(['one', 'two'])]));
    const live = new Set(die.some(FIELDS));
    const written = new Map();
    const notes = [];
    const filesIn = (pattern) => p.list().filter((path) => pattern.test(path));

    const edits = {
      toggleField: (coordinate) => live.delete(coordinate) || live.add(coordinate),
      moveField: (coordinate) => written.has(coordinate) || owningModules.set(coordinate, die.pick(['one', 'two'])),
      fillStub(coordinate) {
        const [path] = filesIn(/\.ts$/).filter((each) => p.has(each, `Not implemented: ${coordinate}'`));
        if (!path || written.has(coordinate) || !path.includes(owningModules.get(coordinate))) return;
        p.write(path, p.read(path).replace(/throw .*/, `return 'by hand ${coordinate}';`));
        written.set(coordinate, path);
      },
      writeFile(coordinate, step) {
        const coordinates = [...new Set([coordinate, die.pick(FIELDS)])].filter(
          (each) => !written.has(each) && owningModules.get(each) === owningModules.get(coordinate),
        );
        const types = [...new Set(coordinates.map((each) => each.split('.')[0]))];
        const fieldsOf = (type) =>
          coordinates
            .filter((each) => each.startsWith(type))
            .map((each) => `${each.split('.')[1]}: () => 'by hand ${each}'`);
        const path = `src/${owningModules.get(coordinate)}/resolvers/${coordinate.split('.')[0]}/mine-${step}.ts`;
        p.write(path, implementation(types.map((type) => `${type}: { ${fieldsOf(type)} }`)));
        for (const each of coordinates) written.set(each, path);
      },
      annotate(_, step) {
        const path = die.pick(filesIn(/resolvers.*\.ts$/));
        if (!path || p.has(path, 'Not implemented')) return;
        const lines = p.read(path).split('\n');
        p.write(path, lines.toSpliced(die.below(lines.length), 0, `// note ${step}.`).join('\n'));
        notes.push([path, `// note ${step}.`]);
      },
      deleteGenerated() {
        const path = die.pick(filesIn(/resolvers.*\.ts$/));
        if (path && !/by hand|\/\/ note/.test(p.read(path))) p.remove(path);
      },
    };

    for (let step = 0; step < 30; step++) {
      die.pick([...Object.values(edits), edits.toggleField])(die.pick(FIELDS), step);
      if (die.chance(50)) continue;
      for (const module of ['one', 'two']) {
        const own = [...live]
          .filter((coordinate) => owningModules.get(coordinate) === module)
          .map((coordinate) => coordinate.split('.'));
        p.write(
          `src/${module}/schema.graphql`,
          marked('Query') +
            own
              .map(([type, field]) => `type ${type} { ${field}: String @resolver }`)
              .join('\n')
              .replaceAll('type Query', 'extend type Query'),
        );
      }
      expect((await run(p)).ok).toBe(true);

      const served = await answers(p, 'src/resolvers.ts');
      for (const coordinate of live)
        expect([coordinate, served[coordinate]]).toEqual([
          coordinate,
          written.has(coordinate) ? `by hand ${coordinate}` : 'stub',
        ]);
      for (const [coordinate, path] of written) expect(p.read(path)).toContain(`by hand ${coordinate}`);
      for (const [path, note] of notes) expect(p.read(path)).toContain(note);
      expect(Object.keys(served).filter((coordinate) => !live.has(coordinate) && !written.has(coordinate))).toEqual([]);
      const { fields } = await inspect({ cwd: p.dir });
      expect(
        fields
          .filter(({ status }) => status !== 'implemented')
          .map(({ field }) => field)
          .sort(),
      ).toEqual([...live].filter((coordinate) => !written.has(coordinate)).sort());
    }
  });
  await fc.assert(property, { seed: 5, numRuns: Number(process.env.RUNS ?? 15) });
});
