import { single } from '../../../../test/support/project.js';

const SDL = 'type Query { a: Int q: Query }';
const times = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join('\n');
const flat = (next) => `a ...F${next}`;
const nested = (next) => `q { ...F${next} }`;
const deep = (next) => `${'q { '.repeat(90)}...F${next}${' }'.repeat(90)}`;
const links = (count, body) => times(count, (n) => `fragment F${n} on Query { ${body(n + 1)} }`);
const chain = (count, body, last = 'a') =>
  `query Q { ...F0 }\n${links(count, body)}\nfragment F${count} on Query { ${last} }`;

const withDocument = (text, config = {}, files = {}) =>
  single(SDL, { documents: 'src/*.graphql', ...config }, { 'src/a.graphql': text, ...files });
const findings = (p, ...args) =>
  JSON.parse(p.run(...args, '--reporter', 'json').stdout).diagnostics.map(
    ({ code, place, message }) => `${code} ${place?.path}:${place?.line}:${place?.column} ${message}`,
  );

test('a fragment chain that graphql-js can validate builds, even beyond the nesting limit', () => {
  expect(withDocument(chain(2000, nested)).run('build')).toMatchObject({ status: 0, stderr: '' });
});

test.each([
  [flat, 5001],
  [nested, 10_001],
])(
  'a fragment chain that graphql-js aborts on is reported, and other documents are still validated: %p',
  (body, depth) => {
    const p = withDocument(chain(5000, body), {}, { 'src/b.graphql': 'query B { n }\nquery B { a }' });
    expect(findings(p, 'build').sort()).toEqual([
      `document-too-complex src/a.graphql:1:7 "Q" is more than graphql can validate: it uses 5001 fragments, nested ${depth} levels deep`,
      expect.stringMatching(/^invalid-document src.b.graphql:1:11 Cannot query field "n"/),
      expect.stringMatching(/^invalid-document src.b.graphql:1:7 There can be only one operation/),
    ]);
  },
);

test('operations that exceed the work limit of graphql-js only together are validated one by one', () => {
  const fields = 'a '.repeat(200);
  const p = withDocument(times(60, (n) => `query Q${n} { ${fields} ...F }`) + '\nfragment F on Query { b: a }');
  expect(findings(p, 'build')).toEqual([]);
  p.write('src/a.graphql', p.read('src/a.graphql').replace('b: a', 'n'));
  expect(findings(p, 'build')).toEqual([expect.stringMatching(/^invalid-document src.a.graphql:61:23/)]);
});

test.each([300, 20_000])('a cycle of %d fragments is one short error', (count) => {
  const { status, stderr } = withDocument(chain(count, nested, '...F0')).run('build');
  expect([status, stderr.match(/^error.*/gm)]).toEqual([1, [expect.stringContaining('"F0" within itself via "F1"')]]);
  expect(stderr).toMatch(/src.a.graphql:\d+[^]*Remove one spread/);
  expect(stderr.length).toBeLessThan(5000);
});

test.each([
  ['typescript-operations', { 'out.ts': ['typescript-operations'] }],
  [
    'near-operation-file',
    {
      'src/': {
        preset: 'near-operation-file',
        presetConfig: { baseTypesPath: 't.ts' },
        plugins: ['typescript-operations'],
      },
    },
  ],
])('a fragment chain that is too deep for %s is reported', (_, generates) => {
  expect(findings(withDocument(chain(60, deep), { generates }), 'build')).toEqual([
    expect.stringMatching(/^document-too-complex src.a.graphql:1:7 "Q" nests 5461 levels .* can follow$/),
  ]);
});

test('a stack overflow is blamed on the plugin, unless the documents have a fragment cycle', () => {
  const generates = { 'out.ts': { plugins: ['./endless.cjs'], config: { skipDocumentsValidation: true } } };
  const p = withDocument(chain(2, flat), { generates }, { 'endless.cjs': 'exports.plugin = () => exports.plugin();' });
  expect(findings(p, 'build')).toEqual([expect.stringMatching(/^plugin-failed axolotl.json/)]);
  p.write('src/a.graphql', chain(2, flat, '...F1'));
  expect(findings(p, 'build')).toEqual([
    'invalid-document src/a.graphql:4:24 Cannot spread fragment "F1" within itself via "F2"',
  ]);
});

test('diff says which operation it could not check, and checks the rest', () => {
  const files = { 'old.graphql': `${SDL} extend type Query { z: Int }`, 'src/b.graphql': 'query B { z }' };
  expect(findings(withDocument(chain(5000, flat), {}, files), 'diff', 'old.graphql')).toEqual([
    expect.stringMatching(/^breaking-change/),
    expect.stringMatching(/^broken-document src.b.graphql:1:11/),
    expect.stringMatching(/^documents-unchecked src.a.graphql:1:7/),
  ]);
});

test('a chain of 5,000 imports is followed to its end', () => {
  const p = withDocument('#import "../lib/0.graphql"\n{ ...Last }');
  for (let n = 0; n < 5000; n++) p.write(`lib/${n}.graphql`, `#import "./${n + 1}.graphql"`);
  p.write('lib/5000.graphql', 'fragment Last on Query { n }');
  expect(findings(p, 'build')).toEqual([expect.stringMatching(/^invalid-document lib.5000.graphql:1:26/)]);
});
