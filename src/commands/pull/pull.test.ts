import { buildClientSchema, buildSchema, graphql, introspectionFromSchema } from 'graphql';
import { createServer } from 'node:http';
import { project } from '../../../test/support/project.js';
import { pull } from './pull.js';

const SDL = `"The shop" schema { query: Query }
  directive @tag(name: String = "a") repeatable on FIELD_DEFINITION
  scalar JSON @specifiedBy(url: "https://example.com/json")
  input By @oneOf { id: ID, isbn: ID @deprecated }
  type Query { "a\\n#import './x.graphql'\\n\\"\\"\\" */" book(by: By, old: Int! = 1 @deprecated, where: JSON): Int }`;
const schema = buildSchema(SDL);
const execute = ({ query }) => graphql({ schema, source: query });
const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

async function serve(answer, status = 200, headers = {}) {
  const server = createServer(async (request, response) => {
    const body = await answer(JSON.parse(Buffer.concat(await request.toArray())), request);
    response.writeHead(status, headers);
    if (body === undefined) response.write('{');
    else response.end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return `http://127.0.0.1:${server.address().port}/graphql`;
}
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
function editedIntrospection(edit) {
  const data = structuredClone(introspectionFromSchema(schema));
  edit(
    data.__schema,
    data.__schema.types.find(({ name }) => name === 'Query'),
  );
  return () => ({ data });
}

test.each(['api.graphql', 'api.json'])('%s holds the whole schema, builds, and can be pulled again', async (name) => {
  const p = project({ 'axolotl.json': JSON.stringify({ schema: name }) });
  const options = { cwd: p.dir, url: await serve(execute) };
  expect(await pull(options)).toMatchObject({ ok: true, files: [{ path: name, status: 'created' }], unsupported: [] });
  if (name === 'api.json')
    expect(introspectionFromSchema(buildClientSchema(JSON.parse(p.read(name))))).toEqual(
      introspectionFromSchema(schema),
    );
  else expect(introspectionFromSchema(buildSchema(p.read(name)))).toEqual(introspectionFromSchema(schema));
  expect(p.run('build')).toMatchObject({ status: 0, stderr: '' });
  p.write(name, `${p.read(name)}\n`);
  expect((await pull(options)).files).toEqual([{ path: name, status: 'updated' }]);
});

test("a custom scalar's default is kept exactly as written", async () => {
  const p = project();
  const url = await serve(
    editedIntrospection((_, query) => (query.fields[0].args[2].defaultValue = '{a: 12345678901234567891}')),
  );
  await pull({ cwd: p.dir, url });
  expect(p.read('schema.graphql')).toContain('where: JSON = {a: 12345678901234567891}');
});

test('pulls every feature that an older server supports', async () => {
  const p = project();
  const url = await serve((body) => (body.query.includes('specifiedByURL') ? { errors: ['No'] } : execute(body)));
  expect(await pull({ cwd: p.dir, url })).toMatchObject({ ok: true, unsupported: ['@specifiedBy'] });
  expect(p.read('schema.graphql')).toContain('@oneOf');
});

test.each([
  ['pull-introspection-off', () => ({ errors: [{ message: 'GraphQL introspection has been disabled' }] })],
  ['remote-refused', () => 'No', 401],
  ['remote-not-graphql', () => '<html>', 404],
  ['remote-redirect', () => '', 307, { location: '/other' }],
  ['remote-timeout', () => undefined],
  ['remote-too-large', () => ' '.repeat(65 * 2 ** 20)],
  ['pull-failed', () => ({ data: {} })],
  ['pull-broken-schema', () => ({ data: { __schema: {} } })],
  ['pull-broken-schema', editedIntrospection((_, query) => (query.fields = []))],
  ['pull-broken-schema', editedIntrospection(({ directives }) => (directives[0].locations = ['FIELD scalar Extra']))],
])('%s writes nothing', async (code, ...server) => {
  const timeoutMs = code === 'remote-timeout' ? 100 : undefined;
  const result = await pull({ cwd: project().dir, url: await serve(...server), timeoutMs });
  expect([codes(result), result.files]).toEqual([[code], []]);
});

test('secrets are sent, and redacted when the server echoes them', async () => {
  const echo = (_, { url, headers }) => ({ errors: [`${url} ${headers.authorization} ${headers['x-key']}`] });
  const url = `${(await serve(echo)).replace('//', '//me:hush1@')}?key=hush2`;
  const result = await pull({ cwd: project().dir, url, headers: ['X-Key: hush3'] });
  expect(result.diagnostics[0].message).toMatch(/: \/graphql\?\*\*\* Basic \*\*\* \*\*\*$/);
  expect(JSON.stringify(result)).not.toContain('hush');
});

test.each(['type Query { a: Int }', '# AUTO-GENERATED - DO NOT EDIT\nscalar A'])(
  'overwriting %j requires force',
  async (text) => {
    const p = project({ 'schema.graphql': text });
    const options = { cwd: p.dir, url: await serve(execute) };
    expect([codes(await pull(options)), p.read('schema.graphql')]).toEqual([['hand-written'], text]);
    expect((await pull({ ...options, force: true })).ok).toBe(true);
  },
);

test.each([
  { schema: ['a.graphql', 'b.graphql'] },
  { schema: '*.graphql' },
  { schema: 'schema.ts' },
  { federation: [{ schema: 'a.graphql', models: 'a.ts' }] },
])('the config %j requires -o', async (config) => {
  const { dir } = project({ 'axolotl.json': JSON.stringify(config) });
  expect(codes(await pull({ cwd: dir, url: await serve(execute) }))).toEqual(['pull-needs-output']);
});
