import { BIN, CODEGEN, federated, isolated, single, until } from '../../../test/support/project.js';

const MODULES = {
  books: `
    directive @tag(z: Int, a: Int) repeatable on OBJECT | FIELD_DEFINITION
    "A thing to read"
    type Book implements Node @tag(z: 1, a: 2) { title: String! @deprecated(reason: "Gone") @tag id: ID! tone: Tone }
    type Query { search(text: String!, by: Filter = { tone: WARM }): [Hit!]! @resolver book(id: ID!): Book }
    interface Node { id: ID! } enum Tone { WARM COLD } input Filter { tone: Tone after: Day } scalar Day`,
  films: 'union Hit = Film | Book type Film implements Node { id: ID! minutes: Int } type Book { film: Film }',
};
const DOCUMENTS = {
  'src/z/fragments.graphql': '# Shared\nfragment Titled on Book { title ...Filmed }',
  'src/a/search.gql': 'query Search($text: String!) { search(text: $text) { ...Titled ... on Film { minutes } } }',
  'src/a/no-tags.ts': 'import { GraphQLError } from "graphql"; new GraphQLError(`half typed`',
  'src/a/empty.graphql': '# Nothing yet\n',
  'src/tags.tsx': `
    import tag from 'graphql-tag';
    import { gql as renamed } from '@apollo/client';
    const filmed = tag\`fragment Filmed on Book { film { id } }\`;
    export const One = () => <a>{renamed\`query One { book(id: "\\\`") { ...Filmed } } \${filmed}\`}</a>;
    export const two = graphql(\`query Two { book(id: 2) { id } }\`);
    export const three = /* GraphQL */ \`query Three { book(id: 3) { tone } }\`;
    export const again = gql\`fragment Filmed on Book { film { id } }\`;
    // gql\`query InComment { nope }\`
    export const other = sql\`select nope\`;`,
};
const OPERATIONS = {
  documents: 'src/**/*.{graphql,gql,ts,tsx,vue}',
  generates: { 'src/ops.ts': { plugins: ['typescript-operations'] } },
};

const report = (p, ...flags) => JSON.parse(p.run('build', '--reporter', 'json', ...flags).stdout);
const findings = (p) =>
  report(p).diagnostics.map(({ code, place }) => `${code} ${place.path}:${place.line}:${place.column}`);

test('each output is identical to what the GraphQL Code Generator CLI writes', () => {
  const settings = {
    documents: ['src/**/*.{graphql,gql,tsx}'],
    generates: {
      'out/types.ts': {
        plugins: [
          { add: { content: '// Added' } },
          'typescript',
          { 'typescript-resolvers': { useIndexSignature: true } },
        ],
        config: {
          contextType: '../src/context#Context',
          mappers: { Book: '../src/db#Row' },
          scalars: { Day: 'Date' },
          useTypeImports: true,
        },
      },
      'out/operations.ts': {
        plugins: ['typescript-operations'],
        documents: 'extra/*.graphql',
        config: { avoidOptionals: { field: true } },
      },
      'out/schema.graphql': { plugins: ['schema-ast'], config: { includeDirectives: true } },
      'out/seen.json': { plugins: ['./seen.cjs'] },
    },
  };
  const p = federated(MODULES, settings, {
    ...DOCUMENTS,
    'extra/only.graphql': 'query Only { book(id: 4) { ...Titled } }',
    'seen.cjs': `exports.plugin = (schema, documents, config, { outputFile }) =>
      JSON.stringify([Object.keys(schema.getTypeMap()), documents.map((d) => [d.location, d.rawSDL]), Object.entries(config).sort(), outputFile], null, 1);`,
    'codegen.json': { schema: 'schema.graphql', ...settings },
  });
  const outputs = () => Object.keys(settings.generates).map(p.read);
  expect(p.run('build')).toMatchObject({ status: 0, stderr: '' });
  const ours = outputs();
  expect(ours[1]).toMatch(/OnlyQuery[^]*SearchQuery[^]*OneQuery[^]*TwoQuery[^]*ThreeQuery/);
  p.remove('out');
  expect(p.exec(process.execPath, [CODEGEN])).toMatchObject({ status: 0 });
  expect(ours).toEqual(outputs());
});

test('--check covers the outputs, and they are never read back as documents', () => {
  const generates = {
    'src/ops.ts': ['typescript-operations', { add: { content: 'const gql = String.raw; gql`{ nope }`;' } }],
  };
  const p = federated(MODULES, { ...OPERATIONS, generates }, DOCUMENTS);
  expect(report(p).ok).toBe(true);
  expect(report(p, '--check').ok).toBe(true);
  p.write('src/new.gql', 'query New { book(id: 1) { id } }');
  expect(report(p, '--check').diagnostics.map(({ message }) => message)).toEqual(['src/ops.ts is out of date']);
});

test.each([
  ['a.gql', 'query A {\n  nope\n}', 'invalid-document src/a.gql:2:3'],
  ['a.gql', '\ufeffquery A {\r\n  book(id: 1) { ...Lost }\r\n}', 'invalid-document src/a.gql:2:20'],
  ['a.gql', Buffer.from('\ufeffquery A {\n  book(id: “1”) { id } }', 'utf16le'), 'curly-quote src/a.gql:2:12'],
  ['a.gql', 'query A { book(id: 1) { id } }\nquery A { book(id: 2) { id } }', 'invalid-document src/a.gql:1:7'],
  ['a.gql', `query A ${'{ a '.repeat(5000)}`, 'too-deep src/a.gql:1:413'],
  ['a.ts', '// é🦎\nconst a = gql`query A { nope }`;', 'invalid-document src/a.ts:2:25'],
  ['a.ts', 'gql`${one({\n})} query A { book(id: "\\`") { ${two} nope } }`;', 'invalid-document src/a.ts:2:39'],
  ['a.ts', 'const a = gql`\n  query A {\n`;', 'document-syntax src/a.ts:3:1'],
  ['a.ts', 'const a = gql`{ a }` +;', 'code-syntax src/a.ts:1:23'],
  [
    'a.vue',
    '<template>\n<p/>\n</template>\n<script setup lang="ts">gql`query A { nope }`</script>',
    'invalid-document src/a.vue:4:39',
  ],
  ['a.vue', '<template>\n<p/>\n</template>\n<script>\ngql`{ a }` +;</script>', 'code-syntax src/a.vue:5:13'],
])('a bad document is reported at its place, and nothing is written: %#', (name, text, expected) => {
  const p = federated(MODULES, OPERATIONS, { [`src/${name}`]: text });
  const before = p.list();
  expect(findings(p)).toEqual([expected]);
  expect(p.list()).toEqual(before);
});

test('documents are validated with no outputs, reported once for many, and skipped on request', () => {
  const files = { 'a.gql': '{ nope }' };
  const output = (config) => ({ plugins: [{ add: { content: 'text' } }], config });
  const withOutputs = (generates) =>
    findings(single('type Query { a: Int }', { documents: 'a.gql', generates }, files));
  expect(withOutputs({})).toEqual(['invalid-document a.gql:1:3']);
  expect(withOutputs({ 'a.ts': output(), 'b.ts': output() })).toEqual(['invalid-document a.gql:1:3']);
  expect(withOutputs({ 'a.ts': output({ skipDocumentsValidation: true }) })).toEqual([]);
  expect(
    withOutputs({ 'a.ts': output({ skipDocumentsValidation: { ignoreRules: ['FieldsOnCorrectType'] } }) }),
  ).toEqual([]);
});

test('documents may use what a plugin adds to the schema', () => {
  const p = single(
    'type Query { a: Int }',
    { documents: 'a.gql', generates: { 'out.txt': ['./adds.cjs'] } },
    {
      'a.gql': '{ a extra }',
      'adds.cjs': `exports.addToSchema = 'extend type Query { extra: Int }';
      exports.plugin = (schema) => Object.keys(schema.getQueryType().getFields()).join();`,
    },
  );
  expect([findings(p), p.read('out.txt')]).toEqual([[], 'a,extra']);
});

test('a folder is rejected as an output path', () => {
  expect(findings(single('type Query { a: Int }', { generates: { 'gql/': ['typescript'] } }))).toEqual([
    'config-wrong-value axolotl.json:1:15',
  ]);
});

test('a glob that matches nothing is an error only if no other finds a file', () => {
  const severities = (documents) =>
    report(single('type Query { a: Int }', { documents }, { 'a.gql': '{ a }' })).diagnostics.map(
      ({ severity }) => severity,
    );
  expect([severities(['*.tsx']), severities(['*.tsx', '*.gql'])]).toEqual([['error'], ['warning']]);
});

test.each([
  [{ plugins: ['not-there'] }, 'npm install --save-dev @graphql-codegen/not-there'],
  [{ plugins: ['./lost.js'] }, 'Correct the path'],
  [{ plugins: ['./empty.js'] }, '"./empty.js" exports no function named plugin'],
  [{ plugins: ['typescript', './throws.js'] }, 'The plugin "./throws.js" failed on out.ts: No luck'],
  [{ plugins: ['./broken.js'] }, 'The plugin "./broken.js" failed on out.ts: Cannot find'],
  [{ plugins: ['add'] }, 'The plugin "add" failed'],
  [{ preset: 'client' }, 'The preset "client" failed on out.ts: [client-preset] target output should be a directory'],
  [{ preset: 'not-there' }, 'npm install --save-dev @graphql-codegen/not-there-preset'],
  [{ preset: './empty.js' }, '"./empty.js" exports no preset'],
  [{ preset: './broken.js' }, 'The preset "./broken.js" failed on out.ts: Cannot find'],
  [{ plugins: [{}] }, 'an object with one key'],
  [{}, 'has no "plugins"'],
])('%j is explained at its line in the config, and nothing is written', (output, phrase) => {
  const p = single(
    'type Query { a: Int }',
    { generates: { 'out.ts': output } },
    {
      'empty.js': 'export {};',
      'throws.js': 'export async function plugin() { throw new Error("No luck"); }',
      'broken.js': 'import "no-such-package";',
    },
  );
  const before = p.list();
  const { status, stderr } = p.run('build');
  expect([status, p.list()]).toEqual([1, before]);
  expect(stderr).toContain(phrase);
  expect(stderr).toContain('axolotl.json:1:');
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('plugins load from the project, even if TypeScript or ESM-only, and "typescript" is not the compiler', () => {
  const p = isolated({
    'schema.graphql': 'type Query { a: Int }',
    'axolotl.json': { generates: { 'out.txt': ['./mine.ts', 'modern'] } },
    'mine.ts': 'export const plugin = (): string => "mine";',
    'node_modules/codegen-modern/package.json': { type: 'module', exports: { import: './index.js' } },
    'node_modules/codegen-modern/index.js': 'export const plugin = () => "modern";',
    'node_modules/typescript/index.js': 'exports.version = "5";',
  });
  expect(p.run('build')).toMatchObject({ status: 0 });
  expect(p.read('out.txt')).toBe('mine\nmodern');
  p.write('axolotl.json', { generates: { 'out.ts': ['typescript'] } });
  expect(p.run('build').stderr).toContain('npm install --save-dev @graphql-codegen/typescript');
});

test('watch mode rebuilds when a document changes, but not for the stubs that it writes', async () => {
  const p = federated(MODULES, { ...OPERATIONS, zeus: [{ generationPath: 'src' }], prettier: true }, DOCUMENTS);
  const running = p.start([BIN, 'resolvers', '--watch']);
  const builds = () => running.output.match(/^[✓✗] .*?:/gm) ?? [];
  try {
    await until(
      () => builds().length > 0,
      () => running.output,
    );
    p.write('src/deep/new.ts', 'gql`query Fresh { book(id: 1) { id } }`');
    await until(
      () => builds().length > 1,
      () => running.output,
    );
    p.write('src/films/schema.graphql', `${MODULES.films} type Query { added: Int @resolver }`);
    await until(
      () => builds().length > 2,
      () => running.output,
    );
  } finally {
    running.child.kill('SIGINT');
    await running.ended;
  }
  expect(builds().slice(1)).toEqual(['✓ src/deep/new.ts changed:', '✓ src/films/schema.graphql changed:']);
  expect([p.has('src/ops.ts', 'FreshQuery'), p.has('src/zeus/index.ts', 'added')]).toEqual([true, true]);
  expect(report(p, '--check').ok).toBe(true);
});
