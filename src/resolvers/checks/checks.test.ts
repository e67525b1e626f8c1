import { codesOf, federated, federationOf, single } from '../../../test/support/project.js';
import { answers, implementation } from '../../../test/support/resolvers.js';
import { inspect } from '../../commands/inspect/inspect.js';
import { scaffold } from '../../commands/resolvers/scaffold.js';

const query = (...fields) => `type Query { ${fields.map((field) => `${field}: String @resolver`).join(' ')} }\n`;
const resolverReturning = (field, value) => implementation(`Query: { ${field}: () => '${value}' }`);
const move = (p, from, to) => (p.write(to, p.read(from)), p.remove(from));
const MERGE = "import { mergeAxolotls } from 'axolotl-codegen/runtime';\n";
const CONFIG = { prettier: false };
const SUPERGRAPH_MODE = { ...CONFIG, strict: 'supergraph' };
const ME = 'type Query { me: Me @resolver }\n';
const SHARED_FIELD = { one: `${ME}type Me { a: Int }`, two: `${ME}type Me { b: Int }` };
const partialResolver = (part) => implementation(`Query: { me: () => ({ ${part}: 1 }) }`);
const HIT = 'type Query { a: String @resolver } type Book { n: Int } union Hit @resolver = Book';
const resolveTypeTo = (member) => implementation(`Hit: { __resolveType: () => '${member}' }`);
const statuses = async (p) => (await inspect({ cwd: p.dir })).fields.map(({ field, status }) => `${field} ${status}`);

async function withOnePartialResolver(config) {
  const p = await scaffolded(
    federated(SHARED_FIELD, CONFIG, { 'src/one/resolvers/Query/me.ts': partialResolver('a') }),
  );
  p.write('axolotl.json', { ...config, federation: federationOf(['one', 'two']) });
  return p;
}

async function scaffolded(p) {
  await scaffold({ cwd: p.dir });
  return p;
}

/** Each case creates a project, and lists the diagnostic that `inspect` reports, part of its fix text, and the fix. */
const FINDINGS = {
  'a file beside the type folders': {
    make: async () => {
      const p = await scaffolded(single('type Query { a: String }', CONFIG));
      p.write('src/resolvers/Query.ts', implementation("Query: { a: () => 'A' }", '../axolotl.js'));
      return p;
    },
    found: ['error resolver-unreached', 'Run "axolotl resolvers"'],
  },
  'an unwired type in a wired file': {
    make: async () => {
      const p = await scaffolded(single('type Query { a: Book @resolver } type Book { title: String }', CONFIG));
      p.write('src/resolvers/Query/a.ts', implementation("Query: { a: () => ({}) }, Book: { title: () => 'T' }"));
      return p;
    },
    found: ['warning resolver-unreached', 'Run "axolotl resolvers"'],
  },
  'a copy of a wired file': {
    make: async () => {
      const p = await scaffolded(
        single(query('a'), CONFIG, { 'src/resolvers/Query/a.ts': resolverReturning('a', 'new') }),
      );
      p.write('src/resolvers/Query/a.old.ts', resolverReturning('a', 'old'));
      return p;
    },
    found: ['error resolver-unreached', 'also defined in src/resolvers/Query/a.ts'],
    fix: (p) => p.remove('src/resolvers/Query/a.ts'),
  },
  'a resolver outside the server code': {
    make: () => scaffolded(single(query('a'), CONFIG, { 'scripts/a.ts': resolverReturning('a', 'A') })),
    found: ['error resolver-unreached', 'under src/resolvers/'],
    fix: (p) => move(p, 'scripts/a.ts', 'src/resolvers/Query/a.ts'),
  },
  'a definition that its file does not export': {
    make: () =>
      scaffolded(
        single(query('a'), CONFIG, {
          'src/resolvers/Query/a.ts': resolverReturning('a', 'A').replace('export default', ''),
        }),
      ),
    found: ['error resolver-unreached', 'map that its file exports'],
    fix: (p) => p.write('src/resolvers/Query/a.ts', resolverReturning('a', 'A')),
  },
  'a definition that its wrapping file omits': {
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
  'a String field that two modules resolve': {
    make: () =>
      scaffolded(
        federated({ one: query('a'), two: query('a') }, CONFIG, {
          'src/one/resolvers/Query/a.ts': resolverReturning('a', '1'),
          'src/two/resolvers/Query/a.ts': resolverReturning('a', '2'),
        }),
      ),
    found: ['warning resolver-twice', 'Keep one'],
    fix: (p) => p.remove('src/one/resolvers/Query/a.ts'),
  },
  'a field that moved without its resolver': {
    make: () =>
      scaffolded(
        federated({ old: '', next: query('a') }, CONFIG, {
          'src/old/resolvers/Query/a.ts': resolverReturning('a', 'A'),
        }),
      ),
    found: ['warning resolver-misplaced', 'under src/next/resolvers/'],
    fix: (p) => move(p, 'src/old/resolvers/Query/a.ts', 'src/next/resolvers/Query/a.ts'),
  },
  'a missing partial resolver': {
    make: () => withOnePartialResolver(SUPERGRAPH_MODE),
    found: ['warning gateway-part-missing', 'for a stub, then implement it'],
    fix: (p) => p.write('src/two/resolvers/Query/me.ts', partialResolver('b')),
  },
  '@resolver on a shared field that another module resolves in full': {
    make: () => withOnePartialResolver(SUPERGRAPH_MODE),
    found: ['warning gateway-part-missing', 'remove this @resolver'],
    fix: (p) => p.write('src/two/schema.graphql', SHARED_FIELD.two.replace(' @resolver', '')),
  },
  'a union with __resolveType in two modules': {
    make: () =>
      scaffolded(
        federated({ one: HIT, two: 'type Film { n: Int } extend union Hit = Film' }, SUPERGRAPH_MODE, {
          'src/one/resolvers/Query/a.ts': resolverReturning('a', 'A'),
          'src/one/resolvers/Hit/name.ts': resolveTypeTo('Book'),
          'src/two/resolvers/Hit/name.ts': resolveTypeTo('Film'),
        }),
      ),
    found: ['warning resolver-twice', 'handles every member'],
    fix: (p) => p.remove('src/one/resolvers/Hit/name.ts'),
  },
  'a root field with neither @resolver nor a resolver': {
    make: () => scaffolded(single('type Query { a: String }', CONFIG)),
    found: ['warning root-unresolved', 'Add @resolver to it'],
    fix: (p) => (
      p.write('schema.graphql', query('a')),
      p.write('src/resolvers/Query/a.ts', resolverReturning('a', 'A'))
    ),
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

const RAW = { 'src/resolvers/Query/raw.ts': resolverReturning('a', 'A') };
const wrapping = (code) => ({ ...RAW, 'src/resolvers/Query/a.ts': `import raw from './raw.js';\n${code}` });
const GUARD = 'const guard = (next) => (...all) => next(...all);\n';

test.each(
  Object.entries({
    'a guard that calls the raw resolver': wrapping(implementation('Query: { a: () => raw.Query.a() }')),
    'a guard after a spread': wrapping(GUARD + implementation('Query: { ...raw.Query, a: guard(raw.Query.a) }')),
    'a wrapper from a package': wrapping("import { traced } from 'tracing';\nexport default traced(raw);"),
    'middleware applied in place': wrapping(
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

test('a shared field raises no warning, and its partial resolvers run in config order', async () => {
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
      ...wrapping(GUARD + implementation(`Query: { a: ${resolver} }`)),
      'src/resolvers/Query/raw.ts': implementation("Query: { a() { throw new Error('Method not implemented.'); } }"),
    });
    await scaffolded(p);
    expect((await inspect({ cwd: p.dir })).fields).toMatchObject([
      { status: 'stub', place: { path: 'src/resolvers/Query/raw.ts' } },
    ]);
  }
});

test('a module removed from the config stays wired only while it has the only resolver of a field', async () => {
  const p = await scaffolded(
    federated({ kept: query('a'), gone: query('b') }, CONFIG, {
      'src/gone/resolvers/Query/b.ts': resolverReturning('b', 'B'),
    }),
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

test("an interface's resolver serves its implementers, and replaces their stubs", async () => {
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

  test("a missing partial resolver is reported at its module's @resolver, and stubbed until implemented", async () => {
    expect(await inspect({ cwd: (await withOnePartialResolver({ ...CONFIG, strict: true })).dir })).toMatchObject({
      diagnostics: [],
    });
    const p = await withOnePartialResolver(SUPERGRAPH_MODE);
    expect((await inspect({ cwd: p.dir })).diagnostics).toMatchObject([
      { place: { path: 'src/two/schema.graphql', line: 1, column: 21 } },
    ]);
    await run(p);
    await run(p);
    expect(p.read(STUB)).toContain('Not implemented: Query.me');
    expect(await answers(p, 'src/resolvers.ts')).toEqual({ 'Query.me': 'stub' });
    p.write('src/two/resolvers/Query/mine.ts', partialResolver('b'));
    await run(p);
    expect(p.exists(STUB)).toBe(false);
    expect(await answers(p, 'src/resolvers.ts')).toEqual({ 'Query.me': { a: 1, b: 1 } });
  });

  test("a list field gets one stub, and a resolver in the root replaces a shared field's stubs", async () => {
    const all = 'extend type Query { all: [Me] @resolver }';
    const p = await scaffolded(
      federated({ one: SHARED_FIELD.one + all, two: SHARED_FIELD.two + all }, SUPERGRAPH_MODE),
    );
    const stubs = () =>
      ['one', 'two'].flatMap((module) =>
        ['me', 'all'].filter((field) => p.exists(`src/${module}/resolvers/Query/${field}.ts`)),
      );
    expect(stubs()).toEqual(['me', 'all', 'me']);
    p.write('src/resolvers/Query/me.ts', partialResolver('a'));
    await run(p);
    await run(p);
    expect(stubs()).toEqual(['all']);
    expect((await inspect({ cwd: p.dir })).diagnostics).toEqual([]);
  });

  test("a module's dynamic code hides its partial resolver", async () => {
    const p = await withOnePartialResolver(SUPERGRAPH_MODE);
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
      '@resolver is removed': (p) => p.write('schema.graphql', HIT.replace('Hit @resolver', 'Hit')),
      'a plain resolver map defines __resolveType': (p) =>
        p.write('src/resolvers/hit.ts', "export default { Hit: { __resolveType: () => 'Book' } };"),
      'every member has an __isTypeOf': (p) =>
        p.write('src/resolvers/Book/is.ts', implementation('Book: { __isTypeOf: () => true }')),
    }),
  )('a stub for __resolveType is deleted when %s', async (_, change) => {
    const files = {
      'src/resolvers/Query/a.ts': resolverReturning('a', 'A'),
      'tsconfig.json': { compilerOptions: { noUnusedParameters: true } },
    };
    const p = single(HIT, SUPERGRAPH_MODE, files);
    expect(await statuses(p)).toContain('Hit.__resolveType missing');
    await run(p);
    expect(await statuses(p)).toEqual(['Query.a implemented', 'Hit.__resolveType stub']);
    expect(p.read('src/resolvers/Hit/__resolveType.ts')).toContain('void [source, ctx];');
    change(p);
    await run(p);
    expect(p.exists('src/resolvers/Hit/__resolveType.ts')).toBe(false);
    expect(await inspect({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [] });
  });

  test("an interface's @resolver field is listed and stubbed in each implementing type", async () => {
    const modules = {
      core: `${query('a')} interface Named { name: String @resolver }`,
      pets: 'type Pet implements Named { name: String }',
    };
    const files = { 'src/core/resolvers/Query/a.ts': resolverReturning('a', 'A') };
    expect(await statuses(await scaffolded(federated(modules, CONFIG, files)))).toEqual(['Query.a implemented']);
    const p = await scaffolded(federated(modules, SUPERGRAPH_MODE, files));
    expect(p.read('src/pets/resolvers/Pet/name.ts')).toContain('Not implemented: Pet.name');
    p.write(
      'src/core/resolvers/Named/name.ts',
      implementation("Named: { name() { throw new Error('Not implemented'); } }"),
    );
    await run(p);
    expect(await statuses(p)).toEqual(['Query.a implemented', 'Pet.name stub']);
    p.write('src/core/resolvers/Named/name.ts', implementation("Named: { name: () => 'N' }"));
    await run(p);
    expect(await answers(p, 'src/resolvers.ts')).toEqual({ 'Query.a': 'A', 'Named.name': 'N' });
    expect(await inspect({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [] });
  });
});
