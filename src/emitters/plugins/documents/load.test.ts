import { CODEGEN, single } from '../../../../test/support/project.js';

const SDL = 'type Query { a(s: String): Int }';
const findings = (p) =>
  JSON.parse(p.run('build', '--reporter', 'json').stdout).diagnostics.map(
    ({ severity, code, path, place }) => `${severity} ${code} ${path}${place ? `:${place.line}:${place.column}` : ''}`,
  );
const check = (files, config = {}) => findings(single(SDL, { documents: 'src/*', ...config }, files));
const SEEN = `exports.plugin = (_, documents) => JSON.stringify(documents.map((d) => [d.location, d.rawSDL]));`;

test.each([
  [{}, 8],
  [{ skipIndent: false, globalGqlIdentifierName: 'q', gqlMagicComment: 'doc', modules: [{ name: 'mine' }] }, 5],
])('plugins get the same documents as under the GraphQL Code Generator CLI, with %j', (pluckConfig, count) => {
  const settings = { documents: 'src/*', pluckConfig, generates: { 'seen.json': { plugins: ['./seen.cjs'] } } };
  const p = single(SDL, settings, {
    'codegen.json': { schema: 'schema.graphql', ...settings },
    'seen.cjs': SEEN,
    'src/flow.js': '// @flow\nconst a: ?{| b: 1 |} = gql`query Flow { a }`;',
    'src/cast.ts': 'graphql(`query Cast { a }` as const); gql`query Twice { a }`; gql`query Twice { a }`;',
    'src/crlf.ts': 'gql`\r\n  query Crlf {\r\n    a\r\n  }\r\n`;',
    'src/renamed.cjs': 'const t = require("graphql-tag"); t`query Renamed { a }`;',
    'src/own.ts':
      'import m from "mine"; m`\n  query M {\n    a\n  }\n  ${b}\n`; q`query Q { a }`; /* Doc */ `query D { a }`;',
    'src/hash.ts': 'export const a = `#graphql\nquery Hash { a }`, b = /* GraphQL */ `#graphql\nquery Both { a }`;',
    'src/one.graphql': '#import "./two.graphql"\n# Words\nquery One { ...Two a(s: """x""") }',
    'src/two.graphql': 'fragment Two on Query { b: a }',
  });
  expect(p.run('build').status).toBe(0);
  const ours = JSON.parse(p.read('seen.json'));
  p.remove('seen.json');
  expect(p.exec(process.execPath, [CODEGEN]).status).toBe(0);
  expect(ours).toEqual(JSON.parse(p.read('seen.json')));
  expect(ours).toHaveLength(count);
});

test.each([true, false])('errors point at what the user wrote, with skipIndent %s', (skipIndent) => {
  const files = {
    'src/a.ts': 'gql`\n    ${x}\n    query A {\n      a(s: "\\`") ${y} n1\n    }`;',
    'src/b.vue': '<template>\n<p/>\n</template>\n<graphql>\n  query B { n2 }\n</graphql>',
    'src/c.svelte': '<script>\n  gql`query C { n3 }`</script>',
  };
  expect(check(files, { pluckConfig: { skipIndent, gqlVueBlock: 'graphql' } })).toEqual([
    'error invalid-document src/a.ts:4:23',
    'error invalid-document src/b.vue:5:13',
    'error invalid-document src/c.svelte:2:17',
  ]);
});

test('GraphQL templates that graphql-tag-pluck misses are still read', () => {
  const files = {
    'src/a.ts': 'class A { accessor b = gql`query A { n }` }',
    'src/b.ts': 'import { gql as t } from "./mine";\nt`query B { n }`;',
    'src/c.ts': 'graphql(`query C { n }` as string);',
  };
  expect(check(files)).toEqual(['a.ts:1:38', 'b.ts:2:13', 'c.ts:1:20'].map((at) => `error invalid-document src/${at}`));
});

test('skipped input is reported, unless it is a schema or no pattern names its file type', () => {
  const files = {
    'src/a.ts': 'const a = `#graphql\nquery A { a }`, b = `#graphql\ntype B { b: Int }`;',
    'src/b.vue': '<graphql>{ a }</graphql>',
    'src/c.svelte': '<A b={gql`{ a }`} />',
    'src/d.png': '',
    'e.txt': '{ a }',
  };
  expect(check(files, { documents: ['src/*', 'e.txt'] }).sort()).toEqual(
    ['axolotl.json:1:23', 'src/a.ts:1:12', 'src/b.vue:1:10', 'src/c.svelte:1:11'].map(
      (at) => `warning document-skipped ${at}`,
    ),
  );
});

test('a compiler is loaded from the project, and only for a file that contains a GraphQL tag', () => {
  const p = single(SDL, { documents: 'src/*' }, { 'src/a.astro': '---\ngql`{ n }`\n---', 'src/b.gts': 'let b;' });
  expect(findings(p)).toEqual(['error compiler-missing src/a.astro']);
  expect(p.run('build').stderr).toContain('@astrojs/compiler');
  p.write('node_modules/@astrojs/compiler/index.js', 'exports.transform = (t) => ({ code: t.replace(/---/g, "") });');
  expect(findings(p)).toEqual(['error invalid-document src/a.astro:2:7']);
});

test('imports are followed transitively and through cycles, and a missing one is reported at its line', () => {
  const files = {
    'src/a.gql': '# import what you need\n# import B from "../lib/b.gql"\nquery A { ...B }',
    'lib/b.gql': '#import "./c.gql"\nfragment B on Query { ...C }',
    'lib/c.gql': '#import "./b.gql"\nfragment C on Query { n }',
  };
  expect(check(files)).toEqual(['error invalid-document lib/c.gql:2:23']);
  expect(check({ 'src/a.gql': '\n#import "./b.gql"\n{ ...B }' })).toEqual(['error file-missing src/a.gql:2:10']);
  expect(check({ 'src/a.gql': '#import "./b.gql"\n#import "@/c.gql"\n{ a }' })).toEqual([
    'warning file-missing src/a.gql:1:10',
  ]);
});
