import { codesOf, federated, federationOf, single } from '../../../test/support/project.js';
import { answers, implementation } from '../../../test/support/resolvers.js';
import { inspect } from '../../commands/inspect/inspect.js';
import { scaffold } from '../../commands/resolvers/scaffold.js';

const query = (...fields) => `type Query { ${fields.map((field) => `${field}: String @resolver`).join(' ')} }\n`;
const says = (field, value) => implementation(`Query: { ${field}: () => '${value}' }`);
const move = (p, from, to) => (p.write(to, p.read(from)), p.remove(from));
const MERGE = "import { mergeAxolotls } from 'axolotl-codegen/runtime';\n";
const CONFIG = { prettier: false };
const WHOLE = { ...CONFIG, strict: 'supergraph' };
const ME = 'type Query { me: Me @resolver }\n';
const GATEWAY = { one: `${ME}type Me { a: Int }`, two: `${ME}type Me { b: Int }` };
const gives = (part) => implementation(`Query: { me: () => ({ ${part}: 1 }) }`);
const HIT = 'type Query { a: String @resolver } type Book { n: Int } union Hit @resolver = Book';
const names = (member) => implementation(`Hit: { __resolveType: () => '${member}' }`);
const states = async (p) => (await inspect({ cwd: p.dir })).fields.map(({ field, status }) => `${field} ${status}`);

async function withOnePart(config) {
  const p = await scaffolded(federated(GATEWAY, CONFIG, { 'src/one/resolvers/Query/me.ts': gives('a') }));
  p.write('axolotl.json', { ...config, federation: federationOf(['one', 'two']) });
  return p;
}

async function scaffolded(p) {
  await scaffold({ cwd: p.dir });
  return p;
}

/** Each case has a project, what `inspect` finds in it, and the fix as that finding words it. */
const FINDINGS = {
  'a file beside the type folders': {
    make: async () => {
      const p = await scaffolded(single('type Query { a: String }', CONFIG));
      p.write('src/resolvers/Query.ts', implementation("Query: { a: () => 'A' }", '../axolotl.js'));
      return p;
    },
    found: ['error resolver-unreached', 'Run "axolotl resolvers"'],
  },
  'one type of a wired file': {
    make: async () => {
      const p = await scaffolded(single('type Query { a: Book @resolver } type Book { title: String }', CONFIG));
      p.write('src/resolvers/Query/a.ts', implementation("Query: { a: () => ({}) }, Book: { title: () => 'T' }"));
      return p;
    },
    found: ['warning resolver-unreached', 'Run "axolotl resolvers"'],
  },
  'a copy of a wired file': {
    make: async () => {
      const p = await scaffolded(single(query('a'), CONFIG, { 'src/resolvers/Query/a.ts': says('a', 'new') }));
      p.write('src/resolvers/Query/a.old.ts', says('a', 'old'));
      return p;
    },
    found: ['error resolver-unreached', 'also defined in src/resolvers/Query/a.ts'],
    fix: (p) => p.remove('src/resolvers/Query/a.ts'),
  },
  'code that is no part of the server': {
    make: () => scaffolded(single(query('a'), CONFIG, { 'scripts/a.ts': says('a', 'A') })),
    found: ['error resolver-unreached', 'under src/resolvers/'],
    fix: (p) => move(p, 'scripts/a.ts', 'src/resolvers/Query/a.ts'),
  },
  'a definition that its file does not export': {
    make: () =>
      scaffolded(
        single(query('a'), CONFIG, { 'src/resolvers/Query/a.ts': says('a', 'A').replace('export default', '') }),
      ),
    found: ['error resolver-unreached', 'map that its file exports'],
    fix: (p) => p.write('src/resolvers/Query/a.ts', says('a', 'A')),
  },
  'a definition that the file around it drops': {
    make: () =>
      scaffolded(
        single(query('a', 'b'), CONFIG, {
          'src/resolvers/Query/raw.ts': implementation("Query: { a: () => 'A', b: () => 'B' }"),
          'src/resolvers/Query/guard.ts': `import raw from './raw.js';\n${implementation('Query: { a: () => raw.Query.a() }')}`,
        }),
      ),
    found: ['warning resolver-not-wired', 'Export the resolver from there'],
    fix: (p) =>
      p.write(
        'src/resolvers/Query/guard.ts',
        p.read('src/resolvers/Query/guard.ts').replace('{ a:', '{ ...raw.Query, a:'),
      ),
  },
  'a later spread of the same type': {
    make: () =>
      single(query('a', 'b'), CONFIG, {
        'src/resolvers.ts': 'export default { ...{ Query: { a: () => 1 } }, ...{ Query: { b: () => 1 } } };',
      }),
    found: ['warning resolver-shadowed', 'mergeAxolotls'],
    fix: (p) =>
      p.write(
        'src/resolvers.ts',
        `${MERGE}export default mergeAxolotls({ Query: { a: () => 1 } }, { Query: { b: () => 1 } });`,
      ),
  },
  'two modules resolve one string': {
    make: () =>
      scaffolded(
        federated({ one: query('a'), two: query('a') }, CONFIG, {
          'src/one/resolvers/Query/a.ts': says('a', '1'),
          'src/two/resolvers/Query/a.ts': says('a', '2'),
        }),
      ),
    found: ['warning resolver-twice', 'Keep one'],
    fix: (p) => p.remove('src/one/resolvers/Query/a.ts'),
  },
  'a field that moved without its resolver': {
    make: () =>
      scaffolded(federated({ old: '', next: query('a') }, CONFIG, { 'src/old/resolvers/Query/a.ts': says('a', 'A') })),
    found: ['warning resolver-misplaced', 'under src/next/resolvers/'],
    fix: (p) => move(p, 'src/old/resolvers/Query/a.ts', 'src/next/resolvers/Query/a.ts'),
  },
  "a gateway's missing part": {
    make: () => withOnePart(WHOLE),
    found: ['warning gateway-part-missing', 'for a stub, then implement it'],
    fix: (p) => p.write('src/two/resolvers/Query/me.ts', gives('b')),
  },
  'a mark on a gateway that another module answers in full': {
    make: () => withOnePart(WHOLE),
    found: ['warning gateway-part-missing', 'remove this mark'],
    fix: (p) => p.write('src/two/schema.graphql', GATEWAY.two.replace(' @resolver', '')),
  },
  'two modules name the members of one union': {
    make: () =>
      scaffolded(
        federated({ one: HIT, two: 'type Film { n: Int } extend union Hit = Film' }, WHOLE, {
          'src/one/resolvers/Query/a.ts': says('a', 'A'),
          'src/one/resolvers/Hit/name.ts': names('Book'),
          'src/two/resolvers/Hit/name.ts': names('Film'),
        }),
      ),
    found: ['warning resolver-twice', 'knows every member'],
    fix: (p) => p.remove('src/one/resolvers/Hit/name.ts'),
  },
  'a root field with nothing behind it': {
    make: () => scaffolded(single('type Query { a: String }', CONFIG)),
    found: ['warning root-unresolved', 'Mark it'],
    fix: (p) => (p.write('schema.graphql', query('a')), p.write('src/resolvers/Query/a.ts', says('a', 'A'))),
  },
};

test.each(Object.entries(FINDINGS))('%s is reported, and its fix works', async (_, { make, found, fix }) => {
  const p = await make();
  const { diagnostics } = await inspect({ cwd: p.dir });
  expect(diagnostics.map((each) => [`${each.severity} ${each.code}`, each.fix])).toEqual([
    [found[0], expect.stringContaining(found[1])],
  ]);
  fix?.(p);
  expect(codesOf(await scaffold({ cwd: p.dir }))).toEqual([]);
  expect(await inspect({ cwd: p.dir, denyWarnings: true })).toMatchObject({ ok: true, diagnostics: [] });
});

const RAW = { 'src/resolvers/Query/raw.ts': says('a', 'A') };
const around = (code) => ({ ...RAW, 'src/resolvers/Query/a.ts': `import raw from './raw.js';\n${code}` });
const GUARD = 'const guard = (next) => (...all) => next(...all);\n';

test.each(
  Object.entries({
    'a guard that calls the raw resolver': around(implementation('Query: { a: () => raw.Query.a() }')),
    'a guard after a spread': around(GUARD + implementation('Query: { ...raw.Query, a: guard(raw.Query.a) }')),
    'a wrapper from a package': around("import { traced } from 'tracing';\nexport default traced(raw);"),
    'middleware in place': around(
      "import { applyMiddleware } from '../../axolotl.js';\napplyMiddleware(raw, [], { Query: { a: true } });\nexport default raw;",
    ),
    'a raw map in the same file': {
      'src/resolvers/Query/a.ts': `import { createResolvers } from '../../axolotl.js';
        export const raw = createResolvers({ Query: { a: () => 'A' } });
        export default createResolvers({ Query: { a: async () => raw.Query.a() } });`,
    },
    'one function under two spreads': {
      ...RAW,
      'src/resolvers.ts': `${MERGE}import raw from './resolvers/Query/raw.js';\nexport default mergeAxolotls(raw, { Query: { ...raw.Query, ...raw.Query } });`,
    },
  }),
)('%s raises no warning', async (_, files) => {
  const p = single(query('a'), CONFIG, files);
  expect(codesOf(await scaffold({ cwd: p.dir }))).toEqual([]);
  expect(await inspect({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [] });
});

test('a gateway raises no warning, and keeps the order of the config', async () => {
  const part = (name) => `type Query { me: Me @resolver } type Me { ${name}: Int }`;
  const p = federated({ two: part('b'), one: part('a') }, CONFIG, {
    'src/one/resolvers/Query/me.ts': implementation('Query: { me: () => ({ a: 1, last: 1 }) }'),
    'src/two/resolvers/Query/me.ts': implementation('Query: { me: () => ({ b: 2, last: 2 }) }'),
  });
  expect(codesOf(await scaffold({ cwd: p.dir }))).toEqual([]);
  expect(await answers(p, 'src/resolvers.ts')).toEqual({ 'Query.me': { a: 1, b: 2, last: 1 } });
  expect(await inspect({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [] });
});

test('a wrapped stub is reported at the stub', async () => {
  for (const resolver of ['guard(raw.Query.a)', 'async () => `${await raw.Query.a()}!`']) {
    const p = single(query('a'), CONFIG, {
      ...around(GUARD + implementation(`Query: { a: ${resolver} }`)),
      'src/resolvers/Query/raw.ts': implementation("Query: { a() { throw new Error('Method not implemented.'); } }"),
    });
    await scaffolded(p);
    expect((await inspect({ cwd: p.dir })).fields).toMatchObject([
      { status: 'stub', place: { path: 'src/resolvers/Query/raw.ts' } },
    ]);
  }
});

test('a module that leaves the config stays wired only while it has the sole code of a field', async () => {
  const p = await scaffolded(
    federated({ kept: query('a'), gone: query('b') }, CONFIG, { 'src/gone/resolvers/Query/b.ts': says('b', 'B') }),
  );
  p.write('axolotl.json', { ...CONFIG, federation: federationOf(['kept']) });
  p.write('src/kept/schema.graphql', query('a', 'b'));
  expect((await scaffold({ cwd: p.dir })).diagnostics).toMatchObject([
    { code: 'module-removed', fix: expect.stringContaining('only code for Query.b') },
  ]);
  expect(await answers(p, 'src/resolvers.ts')).toEqual({ 'Query.a': 'stub', 'Query.b': 'B' });

  move(p, 'src/gone/resolvers/Query/b.ts', 'src/kept/resolvers/Query/b.ts');
  expect(codesOf(await scaffold({ cwd: p.dir }))).toEqual(['module-removed']);
  expect(await answers(p, 'src/resolvers.ts')).toEqual({ 'Query.a': 'stub', 'Query.b': 'B' });
  expect(codesOf(await scaffold({ cwd: p.dir }))).toEqual([]);
});

test("an interface's resolver serves its implementers, and takes the place of their stubs", async () => {
  const sdl = 'interface Named { a: String } type Query implements Named { a: String @resolver }';
  const p = await scaffolded(single(sdl, CONFIG));
  p.write('src/resolvers/named.ts', implementation("Named: { a: () => 'A' }", '../axolotl.js'));
  for (const run of [1, 2]) expect([run, codesOf(await scaffold({ cwd: p.dir }))]).toEqual([run, []]);
  expect(await answers(p)).toEqual({ 'Named.a': 'A' });
  expect(await inspect({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [] });
});

test('plain resolvers are read through fromPlainResolvers, and never wired without it', async () => {
  const p = await scaffolded(
    single(query('a'), CONFIG, {
      'src/resolvers/plain.ts': 'export default { Query: { a: (parent, args, context) => context.a } };',
      'src/resolvers/moved.ts': `import { fromPlainResolvers } from 'axolotl-codegen/runtime';
        import plain from './plain.js';
        export default fromPlainResolvers([{ Query: {} }, plain]);`,
    }),
  );
  expect(p.read('src/resolvers/Query/resolvers.ts').match(/moved\.js|plain\.js/g)).toEqual(['moved.js']);
  expect(await inspect({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [] });
});

describe('under "strict": "supergraph"', () => {
  const STUB = 'src/two/resolvers/Query/me.ts';
  const run = async (p) => expect(codesOf(await scaffold({ cwd: p.dir }))).toEqual([]);

  test("a gateway's part is asked for at its module's mark, and its stub stays until that module has code", async () => {
    expect(await inspect({ cwd: (await withOnePart({ ...CONFIG, strict: true })).dir })).toMatchObject({
      diagnostics: [],
    });
    const p = await withOnePart(WHOLE);
    expect((await inspect({ cwd: p.dir })).diagnostics).toMatchObject([
      { place: { path: 'src/two/schema.graphql', line: 1, column: 21 } },
    ]);
    await run(p);
    await run(p);
    expect(p.read(STUB)).toContain('Not implemented: Query.me');
    expect(await answers(p, 'src/resolvers.ts')).toEqual({ 'Query.me': 'stub' });
    p.write('src/two/resolvers/Query/mine.ts', gives('b'));
    await run(p);
    expect(p.exists(STUB)).toBe(false);
    expect(await answers(p, 'src/resolvers.ts')).toEqual({ 'Query.me': { a: 1, b: 1 } });
  });

  test("a list keeps one stub, and the root's resolver takes the place of a gateway's", async () => {
    const all = 'extend type Query { all: [Me] @resolver }';
    const p = await scaffolded(federated({ one: GATEWAY.one + all, two: GATEWAY.two + all }, WHOLE));
    const stubs = () =>
      ['one', 'two'].flatMap((module) =>
        ['me', 'all'].filter((field) => p.exists(`src/${module}/resolvers/Query/${field}.ts`)),
      );
    expect(stubs()).toEqual(['me', 'all', 'me']);
    p.write('src/resolvers/Query/me.ts', gives('a'));
    await run(p);
    await run(p);
    expect(stubs()).toEqual(['all']);
    expect((await inspect({ cwd: p.dir })).diagnostics).toEqual([]);
  });

  test("a module's computed code hides its part", async () => {
    const p = await withOnePart(WHOLE);
    p.write(
      'src/two/resolvers/Query/all.ts',
      implementation("Query: Object.fromEntries(['me'].map((name) => [name, () => ({})]))"),
    );
    expect(codesOf(await scaffold({ cwd: p.dir }))).toEqual(['resolver-hidden']);
    expect(p.exists(STUB)).toBe(false);
    expect(await inspect({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [{ code: 'resolver-hidden' }] });
  });

  test.each(
    Object.entries({
      'the mark goes': (p) => p.write('schema.graphql', HIT.replace('Hit @resolver', 'Hit')),
      'a plain map has one': (p) =>
        p.write('src/resolvers/hit.ts', "export default { Hit: { __resolveType: () => 'Book' } };"),
      'every member has an __isTypeOf': (p) =>
        p.write('src/resolvers/Book/is.ts', implementation('Book: { __isTypeOf: () => true }')),
    }),
  )('a stub for __resolveType goes when %s', async (_, change) => {
    const files = {
      'src/resolvers/Query/a.ts': says('a', 'A'),
      'tsconfig.json': { compilerOptions: { noUnusedParameters: true } },
    };
    const p = single(HIT, WHOLE, files);
    expect(await states(p)).toContain('Hit.__resolveType missing');
    await run(p);
    expect(await states(p)).toEqual(['Query.a implemented', 'Hit.__resolveType stub']);
    expect(p.read('src/resolvers/Hit/__resolveType.ts')).toContain('void [source, ctx];');
    change(p);
    await run(p);
    expect(p.exists('src/resolvers/Hit/__resolveType.ts')).toBe(false);
    expect(await inspect({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [] });
  });

  test("a mark on an interface's field is listed, and gets a stub, in each implementer", async () => {
    const modules = {
      core: `${query('a')} interface Named { name: String @resolver }`,
      pets: 'type Pet implements Named { name: String }',
    };
    const files = { 'src/core/resolvers/Query/a.ts': says('a', 'A') };
    expect(await states(await scaffolded(federated(modules, CONFIG, files)))).toEqual(['Query.a implemented']);
    const p = await scaffolded(federated(modules, WHOLE, files));
    expect(p.read('src/pets/resolvers/Pet/name.ts')).toContain('Not implemented: Pet.name');
    p.write(
      'src/core/resolvers/Named/name.ts',
      implementation("Named: { name() { throw new Error('Not implemented'); } }"),
    );
    await run(p);
    expect(await states(p)).toEqual(['Query.a implemented', 'Pet.name stub']);
    p.write('src/core/resolvers/Named/name.ts', implementation("Named: { name: () => 'N' }"));
    await run(p);
    expect(await answers(p, 'src/resolvers.ts')).toEqual({ 'Query.a': 'A', 'Named.name': 'N' });
    expect(await inspect({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [] });
  });
});
