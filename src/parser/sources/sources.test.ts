import { buildSchema, introspectionFromSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { CODEGEN, codesOf, federated, federationOf, project, single, until } from '../../../test/support/project.js';
import { build } from '../../commands/build/build.js';
import { scaffold } from '../../commands/resolvers/scaffold.js';
import { loadConfig } from '../../config/load.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { watch } from '../../watch/watch.js';
import { readModules } from '../read-modules.js';

const QUERY = 'type Query { a: Int }';
const from = (schema, files, config = {}) => project({ 'axolotl.json': { schema, ...config }, ...files });
const tag = (sdl) => `import gql from 'graphql-tag';\nexport default gql\`${sdl}\`;\n`;
const introspect = (sdl) => introspectionFromSchema(buildSchema(sdl));
const sorted = (sdl) => printSchema(lexicographicSortSchema(buildSchema(sdl)));

async function found(p, run = build) {
  const { diagnostics } = await run({ cwd: p.dir });
  return diagnostics.map(({ code, path, place }) => `${code} ${path}${place ? `:${place.line}:${place.column}` : ''}`);
}

/** Returns the merged schema of a single module with these sources. */
async function merged(schema, files) {
  const p = project({ 'axolotl.json': { schema: 'out.graphql', federation: [{ schema, models: 'm.ts' }] }, ...files });
  expect(await found(p)).toEqual([]);
  return sorted(p.read('out.graphql'));
}

describe('globs and lists', () => {
  const folders = ['pages', 'parts', 'other', 'deep/er', '(api)', 'deep/(api)'];
  const files = Object.fromEntries(folders.map((name, n) => [`app/${name}/s.graphql`, `type Query { f${n}: Int }`]));

  test.each([
    ['app/(pages|parts)/*.graphql', '01'],
    ['app/(pages|parts)/s.graphql', '01'],
    ['app/{pages,parts}/**/*.graphql', '01'],
    ['app/(deep/er|parts)/*.graphql', '13'],
    ['app/{deep/er,parts}/*.graphql', '13'],
    ['app/(api)/*.graphql', '4'],
    ['app/**/(api)/*.graphql', '45'],
    [['app/other/s.graphql', 'app/p*/*.(graphql|gql)', '!app/(parts|none)/*'], '02'],
  ])('%j', async (schema, expected) => {
    const p = from(schema, files);
    expect(await found(p)).toEqual([]);
    expect([...new Set(p.read('src/models.ts').match(/(?<=\bf)\d/g))].sort().join('')).toBe(expected);
  });

  test('the supergraph is one file', async () => {
    for (const schema of [['a.graphql'], '*.graphql', '(a|b)/s.graphql'])
      expect(codesOf(await build({ cwd: federated({ a: QUERY }, { schema }).dir }))).toEqual(['config-wrong-value']);
    expect(await found(federated({ a: QUERY }, { schema: 'app/[id]/s.graphql' }))).toEqual([]);
  });
});

describe('tags', () => {
  test('operations and files with no tag are skipped', async () => {
    const files = { 'a.ts': tag(`${QUERY} query A { a }`), 'b.js': tag('{ a }'), 'c.ts': 'export {};' };
    expect(await merged('*.{ts,js}', files)).toBe(sorted(QUERY));
    expect(await found(from('c.ts', files))).toEqual(['no-schema-in-code axolotl.json:1:11']);
    expect(await found(from('{b,c}.*', files))).toEqual(['no-schema-in-code axolotl.json:1:11']);
  });

  test.each([
    ['${other}\ntype Query { a: Int }\n${more} type B { b: Bok }', 'unknown-type b.ts:4:21'],
    ['\ntype B { b: Int }\n${other} type C { c Int }', 'syntax b.ts:4:21'],
    ['\n  type Query { a: ID }', 'field-conflict b.ts:3:16'],
  ])('an error in %j points into the code', async (sdl, expected) => {
    const [first] = await found(from(['a.graphql', 'b.ts'], { 'a.graphql': QUERY, 'b.ts': tag(sdl) }));
    expect(first.split(' ')[1]).toBe(expected.split(' ')[1]);
    expect(first).toContain(expected.split(' ')[0]);
  });
});

describe('introspection', () => {
  const sdl = `"All" schema { query: Root } directive @tag(n: Int = 1) repeatable on FIELD
    "A day" scalar Day @specifiedBy(url: "https://example.com/day") input One @oneOf { a: Int b: Day }
    enum E { A @deprecated B }
    type Root { "  indented\\n" a(e: E = B, one: One, old: Int @deprecated(reason: "x")): Day @deprecated(reason: "Gone") }`;

  test('the whole schema is kept, with or without a "data" wrapper', async () => {
    for (const json of [introspect(sdl), { data: introspect(sdl) }])
      expect(await merged('s.json', { 's.json': json })).toBe(sorted(sdl));
  });

  test('another file may add a root', async () => {
    const files = { 's.json': introspect(QUERY), 'm.graphql': 'type Mutation { b: Int }' };
    expect(await merged(Object.keys(files), files)).toBe(sorted(`${QUERY} type Mutation { b: Int }`));
  });

  test('an object may be the default of a scalar', async () => {
    const json = introspect('scalar J type Query { a(j: J): Int }');
    json.__schema.types.find(({ name }) => name === 'Query').fields[0].args[0].defaultValue = '{x: [1]}';
    const p = from('s.json', { 's.json': json }, { typeDefs: 'defs.ts' });
    expect(await found(p)).toEqual([]);
    expect(p.read('defs.ts')).toMatch(/j: J = \{ ?x: \[1\] ?\}/);
  });

  test.each(['{}', 'null', '[1]', '{"errors":[{"message":"No"}]}', '{"__schema":{}}', '{"__schema":', ''])(
    '%j is refused',
    async (text) => {
      expect(await found(from('s.json', { 's.json': text }))).toEqual([
        expect.stringMatching(/^bad-introspection s.json/),
      ]);
    },
  );

  test('a conflict is shown at the name of the type', async () => {
    const files = { 'a.graphql': 'type Query { a: ID }', 's.json': JSON.stringify(introspect(QUERY), null, 1) };
    const { diagnostics } = await build({ cwd: from(Object.keys(files), files).dir });
    expect(diagnostics).toMatchObject([{ place: { path: 's.json', excerpt: '    "name": "Query",' } }]);
  });
});

describe('imports of directives', () => {
  const PLACES = 'SCHEMA | SCALAR | OBJECT | FIELD_DEFINITION | ARGUMENT_DEFINITION | INTERFACE | UNION | ENUM';
  const declare = (name) =>
    `directive @${name}(level: Level) on ${PLACES} | ENUM_VALUE | INPUT_OBJECT | INPUT_FIELD_DEFINITION enum Level { LOW }`;
  const USES = [
    'enum T { A @d }',
    'enum T { A } extend enum T { B @d }',
    'enum T @d { A }',
    'scalar T extend scalar T @d',
    'type T { a(b: Int @d): Int }',
    'interface T { a: Int @d }',
    'type T { a(b: In): Int } input In { a: Int @d }',
    'union T @d = U type U { a: Int }',
    'scalar T @outer directive @outer(a: Int @d) on SCALAR',
  ];
  const ROOT = 'type Query { a: T }';

  test.each([...USES, 'scalar T schema @d { query: Query }'])('used by the importing file: %s', async (use) => {
    const files = { 's.graphql': `# import d from "./d.graphql"\n${ROOT} ${use}`, 'd.graphql': declare('d') };
    expect(await merged('s.graphql', files)).toBe(sorted(`${ROOT} ${use} ${declare('d')}`));
  });

  test.each(USES)('used by an imported type: %s', async (use) => {
    const files = {
      's.graphql': `# import T from "./t.graphql"\n${ROOT}`,
      't.graphql': `# import * from "./d.graphql"\n${use}`,
      'd.graphql': `${declare('d')} directive @unused on ENUM_VALUE`,
    };
    expect(await merged('s.graphql', files)).toBe(sorted(`${ROOT} ${use} ${declare('d')}`));
  });

  test('names that graphql-tools takes for built-ins', async () => {
    const [own, library] = [
      'type Query { a(file: Upload): Int @cacheControl }',
      `scalar Upload ${declare('cacheControl')}`,
    ];
    const files = { 's.graphql': `# import * from "./d.graphql"\n${own}`, 'd.graphql': library };
    expect(await merged('s.graphql', files)).toBe(sorted(`${own} ${library}`));
  });
});

describe('imports', () => {
  const LIBRARY = {
    'lib/book.graphql': '# import Author from "./author.graphql"\n\ntype Book { by: Author }\ntype Unused { a: Int }',
    'lib/author.graphql': "#import * from 'book.graphql';\ntype Author { books: [Book] }",
    'lib/query.graphql': 'type Query { one: Int two: Int } type Mutation { b: Int }',
  };
  const BOOKS = 'type Book { by: Author } type Author { books: [Book] }';

  test.each([
    ['# import Book from "./lib/book.graphql"\ntype Query { a: Book }', `type Query { a: Book } ${BOOKS}`],
    ['# import "./lib/book.graphql"\ntype Query { a: Book }', `type Query { a: Book } ${BOOKS}`],
    [`# import Query.one from "./lib/query.graphql"\n${QUERY}`, 'type Query { a: Int one: Int }'],
    ['# All of it\n# import * from "./lib/query.graphql"', LIBRARY['lib/query.graphql']],
    ['# import * from "./lib/query.graphql"\ntype Query\ntype Mutation', LIBRARY['lib/query.graphql']],
    [`# import the rest later\n# import these from "billing"\n${QUERY}`, QUERY],
    [`# import Query.one from "./lib/query.graphql"\n# import more later\n${QUERY}`, 'type Query { a: Int one: Int }'],
    [`"""\n# import A from "./no.graphql"\n"""\n${QUERY}`, `"# import A from \\"./no.graphql\\"" ${QUERY}`],
  ])('%j', async (sdl, expected) => {
    expect(await merged('s.graphql', { 's.graphql': sdl, ...LIBRARY })).toBe(sorted(expected));
  });

  test.each([
    ['# import A from "./no.graphql"', {}, 'file-missing schema.graphql:1:17'],
    ['# import Nope from "./b.graphql"', { 'b.graphql': 'type B { a: Int }' }, 'bad-import schema.graphql:1:20'],
    ['# import B from "./b.graphql"', { 'b.graphql': '\n\ntype B { a: Bok }' }, 'unknown-type b.graphql:3:13'],
    ['# import B from "./b.graphql"', { 'b.graphql': '\n\ntype B { a Int }' }, 'syntax b.graphql:3:12'],
    [
      '# import * from "./b.graphql"',
      { 'b.graphql': 'scalar B type Mutation { a: Int }' },
      'import-drops-root schema.graphql:1:17',
    ],
  ])('%s with %j', async (line, files, expected) => {
    expect(await found(single(`${line}\ntype Query { a: B @resolver }`, {}, files))).toEqual([
      expect.stringContaining(expected),
    ]);
  });

  test('an import from another module changes nothing', async () => {
    const [plain, importing] = ['', '# import B from "../b/schema.graphql"\n'].map((line) =>
      federated({ a: `${line}type Query { a: B }`, b: 'type B { b: Int }' }),
    );
    for (const p of [plain, importing]) expect(await found(p)).toEqual([]);
    expect(importing.read('src/a/models.ts')).toBe(plain.read('src/a/models.ts'));
  });

  test('a file that two modules import has its error reported once', async () => {
    const sdl = '# import B from "../b.graphql"\ntype Query { a: B }';
    const p = federated({ one: sdl, two: sdl }, {}, { 'src/b.graphql': 'type B { a: Bok }' });
    expect(await found(p)).toEqual(['unknown-type src/b.graphql:1:13']);
  });

  test('an imported file is an input of --check, and is never written', async () => {
    const sdl = '# import B from "./b.graphql"\ntype Query { a: B }';
    const p = single(sdl, {}, { 'b.graphql': 'type B { a: Int }' });
    await build({ cwd: p.dir });
    expect((await build({ cwd: p.dir, check: true })).ok).toBe(true);
    p.write('b.graphql', 'type B { b: Int }');
    expect((await build({ cwd: p.dir, check: true })).ok).toBe(false);
    p.write('axolotl.json', { schema: 'b.graphql', federation: [{ schema: 'schema.graphql', models: 'm.ts' }] });
    expect(codesOf(await build({ cwd: p.dir, force: true }))).toEqual(['output-is-input']);
  });
});

const KINDS = {
  'a glob': (field) => [
    'g/(a|b)/*.graphql',
    { 'g/a/q.graphql': QUERY, [`g/b/${field}.graphql`]: `extend type Query { ${field}: Int }` },
  ],
  tags: (field) => ['g/**/*.ts', { 'g/s.ts': tag(`type Query { "Says" ${field}: Int } query Q { ${field} }`) }],
  introspection: (field) => [
    's.json',
    { 's.json': { data: introspect(`type Query { "Says" ${field}: Int @deprecated }`) } },
  ],
  imports: (field) => [
    's.graphql',
    {
      's.graphql': '# import B from "./lib/b.graphql"\ntype Query { a: B }',
      'lib/b.graphql': '# import C from "./deep/c.graphql"\ntype B { c: C } type Unused { a: Int }',
      'lib/deep/c.graphql': `type C { ${field}: Int }`,
    },
  ],
};

describe.each(Object.entries(KINDS))('a schema from %s', (_, make) => {
  test('gives a plugin the same schema as the GraphQL Code Generator CLI', async () => {
    const [schema, files] = make('first');
    const generates = (path) => ({ [path]: { plugins: ['typescript'] } });
    const p = from(
      schema,
      { ...files, 'codegen.json': { schema, generates: generates('theirs.ts') } },
      { generates: generates('ours.ts') },
    );
    expect(p.run('build')).toMatchObject({ status: 0 });
    expect(p.exec(process.execPath, [CODEGEN]).status).toBe(0);
    expect(p.read('ours.ts')).toBe(p.read('theirs.ts'));
  });

  test('is watched', async () => {
    const p = from(...make('first'));
    const watcher = watch({ cwd: p.dir });
    try {
      await until(() => p.has('src/models.ts', 'first'));
      for (const [path, text] of Object.entries(make('second')[1]).slice(-1)) p.write(path, text);
      await until(() => p.has('src/models.ts', 'second'));
    } finally {
      await watcher.close();
    }
  });

  test('needs "typeDefs" for a new server', async () => {
    expect(await found(from(...make('first')), scaffold)).toEqual(['server-needs-type-defs axolotl.json:1:11']);
    expect(await found(from(...make('first'), { typeDefs: 'src/defs.ts' }), scaffold)).toEqual([]);
  });

  test('is read the same before and after other modules are read with the same cache', async () => {
    const [schema, files] = make('first');
    const config = loadConfig({ cwd: from(schema, { ...files, 'other.graphql': 'scalar S' }).dir }, []);
    const cache = createBuildCache();
    const read = async (modules) =>
      (await readModules({ ...config, modules }, cache, [], () => {})).modules[0].files.flatMap((file) =>
        file.definitions.map(({ name }) => name.value),
      );
    const before = await read(config.modules);
    expect(await read([{ sources: [{ text: 'other.graphql' }], models: '' }])).toEqual(['S']);
    expect(await read(config.modules)).toEqual(before);
    expect(before).toContain('Query');
  });
});

test('watch mode sees a missing import appear', async () => {
  const p = single('# import B from "./new/b.graphql"\ntype Query { a: B }');
  const results = [];
  const watcher = watch({ cwd: p.dir, onBuild: (result) => results.push(result) });
  try {
    await until(() => results.length > 0);
    expect(codesOf(results[0])).toEqual(['file-missing']);
    p.write('new/b.graphql', 'type B { arrived: Int }');
    await until(() => p.has('src/models.ts', 'arrived'));
  } finally {
    await watcher.close();
  }
});

test('a URL is rejected wherever it appears, and no credential is shown', async () => {
  const url = 'https://me:hush@api.invalid/graphql?key=hush';
  const projects = [
    { schema: url, unknown: 1 },
    { schema: ['a.graphql', { [url]: { headers: { authorization: 'hush' } } }] },
    { federation: [{ schema: [url], models: 'm.ts' }] },
    { generates: { 'a.ts': { schema: url, plugins: ['typescript'] } } },
    { prelude: [url] },
  ].map((config) => ({ cwd: single(QUERY, config).dir }));
  const others = [{ cwd: single(QUERY).dir, schema: url }, { cwd: single(`# import "${url}"\n${QUERY}`).dir }];
  for (const options of [...projects, ...others]) {
    const { diagnostics } = await build(options);
    const fix = expect.stringContaining('axolotl pull https://api.invalid/graphql -o ');
    expect(diagnostics).toMatchObject([{ code: 'schema-is-url', fix }]);
    expect(JSON.stringify(diagnostics)).not.toContain('hush');
  }
});

test('"models": false is rejected by features that import the models', async () => {
  const p = single(QUERY, { models: false });
  expect(await found(p, scaffold)).toEqual(['config-needs-models axolotl.json:1:11']);
  expect([await found(p), p.exists('src')]).toEqual([[], false]);
  const config = { models: false, federation: federationOf(['a']) };
  expect(await found(federated({ a: QUERY }, { ...config, strict: true }))).toEqual([]);
  const { diagnostics } = await build({ cwd: federated({ a: QUERY }, { ...config, strict: 'supergraph' }).dir });
  expect(diagnostics).toMatchObject([{ code: 'config-needs-models' }]);
});

test('importing a missing file is only a warning if the schema defines the imported names', async () => {
  const p = single('# import B from "./moved.graphql"\ntype Query { a: B } type B { a: Int }');
  expect(await build({ cwd: p.dir })).toMatchObject({ ok: true, diagnostics: [{ code: 'file-missing' }] });
});
