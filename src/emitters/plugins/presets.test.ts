import { BIN, project, ROOT, until } from '../../../test/support/project.js';
import { expectSameAsCli } from '../../../test/support/same-as-cli.js';

const SDL = 'type Query { book(id: ID!): Book } "Old" type Book { id: ID! title: String tone: Tone } enum Tone { B A }';
const DOCUMENTS = {
  'src/pages/page.tsx': 'graphql(`query Page { book(id: 1) { tone ...Title } }`);',
  'src/parts/title.graphql': 'fragment Title on Book { title }',
};
const NEAR = {
  'src/types.ts': { plugins: ['typescript'] },
  'src/': {
    preset: 'near-operation-file',
    presetConfig: { baseTypesPath: 'types.ts' },
    plugins: ['typescript-operations', 'typed-document-node'],
  },
};
// Writes the documents back as tags, as the plugins for client libraries do.
const TAGS = 'exports.plugin = (_, documents) => documents.map((d) => "gql`" + d.rawSDL + "`;").join("");';

function both(generates, files = DOCUMENTS, common = { documents: 'src/**/*.{graphql,ts,tsx}' }) {
  const settings = { schema: 'schema.graphql', ...common, generates };
  return project({ 'axolotl.json': settings, 'codegen.json': settings, 'schema.graphql': SDL, ...files });
}
const findings = (p, ...flags) =>
  JSON.parse(p.run('build', '--reporter', 'json', ...flags).stdout).diagnostics.map(
    ({ code, path, place }) => `${code} ${path}${place ? `:${place.line}` : ''}`,
  );

test('the client preset, with fragment masking and persisted documents', () => {
  const presetConfig = { fragmentMasking: { unmaskFunctionName: 'open' }, persistedDocuments: true };
  const p = both(
    {
      './src/gql/': { preset: 'client', presetConfig },
      'plain/': { preset: 'client-preset', documents: '!src/gql/**', config: { documentMode: 'string' } },
    },
    {
      ...DOCUMENTS,
      'src/parts/again.ts': 'gql`fragment Title on Book { title }`',
      'src/gql/left-out.ts': 'gql`{ nope }`',
    },
  );
  const files = expectSameAsCli(p);
  expect(files['src/gql/persisted-documents.json']).toContain('query Page');
  expect(files['src/gql/fragment-masking.ts']).toContain('function open');
  p.remove('src/gql/gql.ts');
  expect(findings(p, '--check')).toEqual([expect.stringContaining(' src/gql/gql.ts')]);

  p.write('src/bad.graphql', '\nquery Bad { nope }');
  expect([findings(p), p.exists('src/gql/gql.ts')]).toEqual([['invalid-document src/bad.graphql:2'], false]);
});

test('the near-operation-file preset works from any working directory', () => {
  const p = both(NEAR);
  expect(expectSameAsCli(p)['src/pages/page.generated.ts']).toContain("import * as Types from '../types'");
  expect(p.exec(process.execPath, [BIN, 'build', '--check', '--cwd', p.dir], { cwd: ROOT }).status).toBe(0);
});

test('near-operation-file outputs are not read as documents and never overwrite one', () => {
  const near = (extension) => ({
    'src/': { preset: 'near-operation-file', presetConfig: { extension }, plugins: ['./tags.cjs'] },
  });
  const p = both(near('.generated.ts'), { ...DOCUMENTS, 'tags.cjs': TAGS });
  expectSameAsCli(p);
  p.write('src/parts/title.graphql', 'fragment Title on Book { id }');
  expect([findings(p), p.has('src/parts/title.generated.ts', 'id')]).toEqual([[], true]);

  const clash = both(near('.tsx'), { ...DOCUMENTS, 'tags.cjs': TAGS });
  const before = clash.contents();
  expect([findings(clash), clash.contents()]).toEqual([['output-is-input src/pages/page.tsx'], before]);
});

test('a local preset can use transforms, context and sources, and its empty file is skipped', () => {
  const p = both(
    { 'out/': { preset: './preset.cjs', presetConfig: { word: 'hello' } } },
    {
      'src/a.graphql': 'query A { book(id: 1) { id local } }',
      'preset.cjs': `const { visit, print } = require('graphql');
        const drop = (document) => visit(document, { Field: (node) => (node.name.value === 'local' ? null : undefined) });
        const transform = ({ documents }) => documents.map((d) => ({ ...d, document: drop(d.document) }));
        const show = (schema, documents, _, { pluginContext }) =>
          JSON.stringify([pluginContext, documents.map((d) => [d.hash, print(d.document)]), schema.extensions.sources.map((s) => s.name)]);
        exports.preset = { buildGeneratesSection(options) {
          options.pluginContext.word = options.presetConfig.word;
          const file = (name, plugin) => ({ ...options, filename: options.baseOutputDir + name, plugins: [{ p: {} }],
            pluginMap: { p: { plugin } }, documentTransforms: [{ name: 'drop', transformObject: { transform } }] });
          return [file('seen.json', show), file('empty.txt', () => '')];
        } };`,
    },
  );
  expect(expectSameAsCli(p)).toEqual({ 'out/seen.json': expect.stringMatching(/hello.*schema\.graphql/) });
  p.write('src/b.graphql', 'query B { nope }');
  expect(findings(p)).toContain('invalid-document src/b.graphql:1');
});

test('presets work with a federation subgraph', () => {
  const sdl = `directive @key(fields: String!) repeatable on OBJECT directive @external on FIELD_DEFINITION
    type Query { book: Book } type Book @key(fields: "id") { id: ID! author: User }
    type User { name: String } extend type User @key(fields: "id") { id: ID! @external books: [Book!] }`;
  const generates = {
    'out/types.ts': { plugins: ['typescript', 'typescript-resolvers'], config: { federation: true } },
    'out/schema.graphql': { plugins: ['schema-ast'], config: { includeDirectives: true } },
  };
  expect(expectSameAsCli(both(generates, { 'schema.graphql': sdl }, {}))['out/types.ts']).toContain(
    '__resolveReference',
  );
});

test("an output's own schema adds and overrides, for that output alone", () => {
  const plugins = ['typescript', 'typescript-operations'];
  const p = both(
    {
      'out/server.ts': { plugins: ['typescript'] },
      'out/client.ts': { schema: ['schema.graphql', 'z/*.graphql', 'a.graphql'], documents: 'q.gql', plugins },
    },
    {
      'a.graphql': 'extend type Book { liked: Boolean } extend enum Tone { C }',
      'z/local.graphql': '"New" type Book { title: String! } extend type Mutation { like: Book }',
      'q.gql': 'mutation Like { like { liked title } }',
    },
    {},
  );
  const files = expectSameAsCli(p);
  expect([files['out/server.ts'].includes('liked'), files['out/client.ts'].includes('liked')]).toEqual([false, true]);

  for (const text of ['extend type Book {\n liked: Bool }', 'type Book {\n id: Int }', 'type Book {\n ! }']) {
    p.write('a.graphql', text);
    expect(findings(p)).toEqual([expect.stringMatching(/ a\.graphql:2$/)]);
  }
});

test("an output may not replace another's schema", () => {
  const generates = { 'a.graphql': ['schema-ast'], 'b.ts': { schema: 'a.graphql', plugins: ['typescript'] } };
  expect(findings(both(generates, { 'a.graphql': 'scalar Day' }, {}))).toEqual([
    expect.stringMatching(/^output-is-input/),
  ]);
});

test('watch mode builds once per change and removes obsolete files, which a single build keeps', async () => {
  const p = both(NEAR);
  const running = p.start([BIN, 'build', '--watch']);
  const builds = () => running.output.match(/^[✓✗] .*/gm) ?? [];
  const built = (count) =>
    until(
      () => builds().length >= count,
      () => running.output,
    );
  try {
    await built(1);
    p.write('src/new.graphql', 'query New { book(id: 1) { id } }');
    await built(2);
    expect(p.exists('src/new.generated.ts')).toBe(true);
    p.remove('src/new.graphql');
    await built(3);
  } finally {
    running.child.kill('SIGINT');
    await running.ended;
  }
  expect(builds().slice(1)).toEqual(Array(2).fill(expect.stringMatching(/^✓ src\/new\.graphql changed/)));
  expect(p.exists('src/new.generated.ts')).toBe(false);
  p.remove('src/pages/page.tsx');
  expect([findings(p), p.exists('src/pages/page.generated.ts')]).toEqual([[], true]);
});
