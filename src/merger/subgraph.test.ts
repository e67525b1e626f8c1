import { composeServices } from '@theguild/federation-composition';
import { parse } from 'graphql';
import { codesOf, federated } from '../../test/support/project.js';
import { build } from '../commands/build/build.js';

const link = (imports, version = '2.3', rest = '') =>
  `extend schema @link(url: "https://specs.apollo.dev/federation/v${version}", import: [${imports}]${rest})\n`;
const LAMP = 'type Query { lamp: Lamp } type Lamp @key(fields: "id") { id: ID! price: Int }';

async function merged(modules) {
  const p = federated(modules, { prelude: ['apollo-federation'], prettier: false });
  const report = await build({ cwd: p.dir });
  return { report, sdl: report.ok ? p.read('schema.graphql') : '' };
}

function compositionErrors(...subgraphs) {
  const services = subgraphs.map((sdl, index) => ({ name: `s${index}`, typeDefs: parse(sdl) }));
  try {
    return (composeServices(services).errors ?? []).map(({ message }) => message);
  } catch (thrown) {
    // The library throws for a selection on a scalar.
    return [thrown.message];
  }
}

test('links to one specification become one, with the latest version and all imports', async () => {
  const { report, sdl } = await merged({
    a: link('"@key"', '2.0') + LAMP,
    b: `${link('"@key", { name: "@tag", as: "@label" }', '2.5')} extend type Lamp { size: Int @label(name: "x") }`,
    c: link('{ name: "@key" }', '2.3'),
  });
  expect(report.diagnostics).toEqual([]);
  expect(sdl.match(/@link.*\)/g)).toEqual([
    '@link(url: "https://specs.apollo.dev/federation/v2.5", import: ["@key", { name: "@tag", as: "@label" }])',
  ]);
  expect(compositionErrors(sdl)).toEqual([]);
});

test.each([
  ['is imported as @id here but as @key', link('{ name: "@key", as: "@id" }')],
  ['@key stands for @tag here', link('{ name: "@tag", as: "@key" }')],
  ['v3.0 here but v2.3', link('', '3.0')],
  ['"as" is "b" here but "a"', link('', '2.3', ', as: "b"')],
])('links conflict: %s', async (text, b) => {
  const { report } = await merged({ a: link('"@key"', '2.3', ', as: "a"') + LAMP, b });
  const conflict = report.diagnostics.find(({ code }) => code === 'link-conflict');
  expect([report.ok, conflict.message]).toEqual([false, expect.stringContaining(text)]);
});

test("a prefixed name that another module's import replaces is a warning", async () => {
  const { report } = await merged({
    a: link('"@key"') + LAMP,
    b: `${link('')} type Shade @federation__key(fields: "id") { id: ID! @federation__shareable }`,
  });
  expect(codesOf(report)).toEqual(['link-renamed']);
});

test.each([
  ['"@shareable"', 'type Lamp @shareable'],
  ['"@shareable"', 'extend type Lamp @shareable'],
  ['{ name: "@shareable", as: "@shared" }', 'extend type Lamp @shared'],
  ['', 'extend type Lamp @federation__shareable'],
])('with the import %s, "%s" shares only its own fields', async (imports, head) => {
  const { report, sdl } = await merged({ a: link('"@key"') + LAMP, b: `${link(imports)}${head} { label: String }` });
  const other = (field) =>
    `${link('"@key", "@shareable"')}type Lamp @key(fields: "id") { id: ID! ${field} @shareable }`;
  expect(report.diagnostics).toEqual([]);
  expect(compositionErrors(sdl, other('label: String'))).toEqual([]);
  expect(compositionErrors(sdl, other('price: Int'))).toEqual([expect.stringContaining('Lamp.price')]);
});

test('@external on an extension in the same file covers only its fields', async () => {
  const { report, sdl } = await merged({
    a: `${link('"@key", "@external", "@requires"')}${LAMP} extend type Lamp @external { weight: Int }
      extend type Lamp { postage: Int @requires(fields: "weight") }`,
  });
  expect(report.diagnostics).toEqual([]);
  expect(sdl.match(/.*@external$/gm)).toEqual(['  weight: Int @external']);
  expect(compositionErrors(sdl, `${link('"@key"')}type Lamp @key(fields: "id") { id: ID! weight: Int }`)).toEqual([]);
});

test('@shareable on a declaration without fields is a warning', async () => {
  const { report } = await merged({ a: link('"@key", "@shareable"') + LAMP, b: 'extend type Lamp @shareable' });
  expect(codesOf(report)).toEqual(['directive-no-fields']);
});

describe('field sets', () => {
  const subgraph = ({ key = 'id', requires = 'weight', provides = 'weight', more = '' }) => `
    ${link('"@key", "@external", "@requires", "@provides", "@shareable"')}
    type Query { lamp: Lamp @provides(fields: "${provides}") ${more} }
    type Maker @shareable { id: ID! }
    type Lamp @key(fields: "${key}") {
      id: ID! maker: Maker @shareable code(kind: Int): ID weight: Int @external postage: Int @requires(fields: "${requires}")
    }`;
  const OTHER = `${link('"@key", "@shareable"')} type Maker @shareable { id: ID! }
    type Lamp @key(fields: "id") @shareable { id: ID! maker: Maker weight: Int }`;

  test.each([{}, { key: 'id maker { id }' }, { provides: '... on Lamp { weight }' }])('%j is valid', async (sets) => {
    const { report, sdl } = await merged({ a: subgraph(sets) });
    expect([report.diagnostics, compositionErrors(sdl, OTHER)]).toEqual([[], []]);
  });

  test.each([
    [{ key: 'maker' }, 'Lamp.maker is selected without any field of Maker'],
    [{ key: 'id { a }' }, 'Lamp.id is of type ID'],
    [{ key: 'code' }, 'Lamp.code has arguments'],
    [{ key: 'id @skip(if: true)' }, 'cannot have directives'],
    [{ requires: 'wieght' }, 'Lamp has no field wieght'],
    [{ requires: 'weight code' }, 'Lamp.code is not @external'],
    [{ provides: '... on Lamp { colour }' }, 'Lamp has no field colour'],
    [{ more: 'count: Int @provides(fields: "id")' }, 'Int has no fields'],
  ])('%j is a warning, and does not compose', async (sets, text) => {
    const { report, sdl } = await merged({ a: subgraph(sets) });
    expect(report.diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringContaining(text) }]);
    expect(compositionErrors(sdl, OTHER)).not.toEqual([]);
  });
});
