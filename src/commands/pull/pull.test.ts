import { buildClientSchema, buildSchema, graphql, introspectionFromSchema } from 'graphql';
import { createServer } from 'node:http';
import { project } from '../../../test/support/project.js';
import { build } from '../build/build.js';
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

describe.each(['api.graphql', 'api.json'])('an unusual schema in %s', (name) => {
  /** Pulls and builds. Returns the warnings of both, and the schema that the build read. */
  async function pullAndBuild(answer) {
    const config = { schema: 'all.graphql', federation: [{ schema: name, models: 'models.ts' }] };
    const p = project({ 'axolotl.json': config });
    const results = [await pull({ cwd: p.dir, url: await serve(answer), output: name }), await build({ cwd: p.dir })];
    const warnings = results.flatMap(({ diagnostics }) => diagnostics.map(({ message }) => message));
    expect(results).toMatchObject([{ ok: true }, { ok: true }]);
    return {
      skipped: warnings.map((text) => text.split(' is left out')[0]),
      built: buildSchema(p.read('all.graphql')),
    };
  }
  const serving =
    (sdl, edit = () => {}) =>
    async ({ query }) => {
      const served = buildSchema(sdl, { experimentalDirectivesOnDirectiveDefinitions: true });
      const answer = structuredClone(await graphql({ schema: served, source: query }));
      const { __schema } = answer.data;
      edit(__schema.types.find(({ name }) => name === 'Query').fields, __schema);
      return answer;
    };
  const fieldsOf = (built) => Object.values(built.getQueryType().getFields());

  test('an ordinary type named Subscription does not become a root', async () => {
    const sdl = 'schema { query: Query } type Query { plan: Subscription } type Subscription { id: ID }';
    const { built, skipped } = await pullAndBuild(serving(sdl));
    expect([built.getSubscriptionType(), skipped]).toEqual([undefined, []]);
  });

  test('isDeprecated decides what is deprecated', async () => {
    const { built } = await pullAndBuild(
      serving('type Query { stale: Int fresh: Int }', ([stale, fresh]) => {
        stale.isDeprecated = true;
        fresh.deprecationReason = '';
      }),
    );
    expect(built.getQueryType().getFields()).toMatchObject({
      stale: { deprecationReason: 'No longer supported' },
      fresh: { deprecationReason: undefined },
    });
  });

  test('a deprecated directive is kept', async () => {
    const { built, skipped } = await pullAndBuild(serving('directive @old @deprecated on FIELD type Query { a: Int }'));
    expect([built.getDirective('old').locations, skipped]).toEqual([['FIELD'], ['The deprecation of @old']]);
  });

  test('reserved names and unknown locations are left out', async () => {
    const { built, skipped } = await pullAndBuild(
      serving('directive @a on FIELD directive @b on FIELD type Query { a: Int b: Int c: Int }', ([, b, c], all) => {
        all.types.push({ kind: 'SCALAR', name: '__Score' });
        b.type = { kind: 'SCALAR', name: '__Score' };
        c.name = '__c';
        all.directives[0].locations.push('NEW');
        all.directives[1].locations = ['NEW'];
      }),
    );
    expect([fieldsOf(built).map(({ name }) => name), built.getDirective('a').locations]).toEqual([['a'], ['FIELD']]);
    expect(skipped).toEqual(
      expect.arrayContaining(['Query.b', 'Query.__c', 'The type __Score', 'The location NEW of @a', '@b']),
    );
  });

  test.each(['DD/MM', '', 'DD', 'null'])('the default %j of a String! is left out', async (text) => {
    const sdl = 'type Query { today(layout: String! = "a" @deprecated, zone: Int = 1): Int }';
    const { built, skipped } = await pullAndBuild(serving(sdl, ([today]) => (today.args[0].defaultValue = text)));
    expect(fieldsOf(built)[0].args.map(({ defaultValue }) => defaultValue)).toEqual([undefined, 1]);
    expect(skipped).toEqual(['The default value of Query.today(layout:)', 'The deprecation of Query.today(layout:)']);
  });

  test('deeply nested lists are kept, unless the server refuses a deeper query', async () => {
    const deep = `${'['.repeat(7)}Int!${']!'.repeat(7)}`;
    const answer = serving(`type Query { a: Int deep: ${deep} }`);
    expect(String((await pullAndBuild(answer)).built.getQueryType().getFields().deep.type)).toBe(deep);
    const limited = (body) => (body.query.split('ofType').length > 10 ? { errors: ['Too deep'] } : answer(body));
    expect((await pullAndBuild(limited)).skipped).toEqual(['Query.deep']);
  });
});
