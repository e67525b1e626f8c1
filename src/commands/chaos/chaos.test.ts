import { ApolloServer, HeaderMap } from '@apollo/server';
import { buildSchema, graphql, GraphQLError, isObjectType } from 'graphql';
import * as graphql17 from 'graphql-17';
import { createYoga } from 'graphql-yoga';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { listen } from '../../../test/support/http.js';
import { codesOf, project, ROOT } from '../../../test/support/project.js';
import { buildContext } from '../../../fixtures/example/src/context.js';
import { createDatabase } from '../../../fixtures/example/src/db.js';
import { createApi } from '../../../fixtures/example/src/server.js';
import { chaos } from './chaos.js';

const EXAMPLE = join(ROOT, 'fixtures/example');
const sortedFields = (list) => list.map(({ field }) => field).sort();
const throwing = (thrown) => () => {
  throw thrown;
};

function jsonServer(answer) {
  return createServer(async (request, response) => {
    const body = await answer(await json(request), response, request);
    if (body) response.setHeader('content-type', 'application/json').end(JSON.stringify(body));
  });
}
const SERVERS = {
  Yoga: async (schema, context) => createServer(createYoga({ schema, context, logging: false })),
  async Apollo(schema, context, includeStacktraceInErrorResponses = true) {
    const apollo = new ApolloServer({ schema, includeStacktraceInErrorResponses, stopOnTerminationSignals: false });
    await apollo.start();
    const headers = new HeaderMap([['content-type', 'application/json']]);
    return jsonServer(async (body, response) => {
      const reply = await apollo.executeHTTPGraphQLRequest({
        httpGraphQLRequest: { method: 'POST', headers, search: '', body },
        context: async () => context?.() ?? {},
      });
      response.statusCode = reply.status ?? 200;
      return JSON.parse(reply.body.string);
    });
  },
};

async function runChaosAgainst(server, sdl, options) {
  const p = project({ 'api.graphql': sdl });
  const { url } = await listen(await server);
  const result = await chaos({ cwd: p.at('.'), schema: 'api.graphql', url, all: true, seed: 1, ...options });
  expect(p.list()).not.toContain('axolotl.json');
  return result;
}

function executableSchema(sdl, resolvers) {
  const schema = buildSchema(sdl);
  for (const [coordinate, resolve] of Object.entries(resolvers)) {
    const [type, field] = coordinate.split('.');
    schema.getType(type).getFields()[field].resolve = resolve;
  }
  return schema;
}

describe.each(Object.keys(SERVERS))('on %s', (name) => {
  test('the example server has no faults, and an error injected into any field is traced to that field', async () => {
    const services = { db: createDatabase(), events: new EventEmitter() };
    const { db } = services;
    db.sessions.set('token', db.users[1]);
    db.loans.push({ userId: 'u2', bookId: 'b1', due: new Date(0) });
    // The generated IDs are 1 to 5, and each must match a row.
    for (const id of '12345') db.authors.push({ id, name: id });
    const request = new Request('http://example.invalid', { headers: { authorization: 'token' } });
    const { schema } = createApi(services, Buffer.alloc(32), () => {});
    const { url } = await listen(await SERVERS[name](schema, () => buildContext(services, { request })));
    const run = () => chaos({ cwd: EXAMPLE, url, all: true, mutations: true, seed: 1 });
    expect(await run()).toMatchObject({ diagnostics: [], notTried: { subscriptions: ['Subscription.borrowed'] } });

    const types = Object.values(schema.getTypeMap()).filter(
      (type) => isObjectType(type) && !/^__|^Sub/.test(type.name),
    );
    expect(types).toHaveLength(6);
    for (const type of types) {
      for (const field of Object.values(type.getFields())) {
        const { resolve } = field;
        field.resolve = throwing(new Error('planted'));
        const { faults, diagnostics } = await run();
        field.resolve = resolve;
        expect(sortedFields(faults)).toEqual([`${type.name}.${field.name}`]);
        const { path, line } = diagnostics[0].place;
        expect(path).toMatch(/^src\//);
        expect(readFileSync(join(EXAMPLE, path), 'utf8').split('\n')[line - 1]).toContain(field.name);
      }
    }
  });

  test('refusals and propagated nulls do not hide siblings, and empty lists do not hide other paths', async () => {
    const sdl = `type Query { none: [A!]! one: A! empty: [B] odd(v: Odd!): Int } scalar Odd
      type A { secret: Int! a: Int! b: Int! n: Int fine: Int } type B { x: Int }`;
    const schema = executableSchema(sdl, {
      'Query.none': () => [],
      'Query.empty': () => [],
      'Query.one': () => ({ n: 'text' }),
      'A.secret': throwing(new GraphQLError('Sign in')),
    });
    const refuse = throwing(new TypeError('Not odd'));
    Object.assign(schema.getType('Odd'), { parseValue: refuse, coerceInputValue: refuse });
    const { faults, unreached } = await runChaosAgainst(SERVERS[name](schema), sdl);
    expect(faults.map(({ query }) => query)).toEqual(['a', 'b', 'n'].map((field) => `query { one { ${field} } }`));
    expect(sortedFields(unreached)).toEqual(['A.secret', 'B.x', 'Query.odd']);
  });

  test('a field that the server lacks is a fault, even in a type that is never returned', async () => {
    const sdl = (more) => `type Query { a: A } type A { b: B } type B { x: Int ${more} }`;
    const { faults } = await runChaosAgainst(SERVERS[name](buildSchema(sdl(''))), sdl('y: Int'));
    expect(faults).toMatchObject([{ field: 'B.y', query: 'query { a { b { y } } }' }]);
  });
});

test('an Apollo INTERNAL_SERVER_ERROR without a stack trace is reported as unclear', async () => {
  const sdl = 'type Query { a: Int b: Int }';
  const schema = executableSchema(sdl, {
    'Query.a': throwing(new GraphQLError('Sign in')),
    'Query.b': (root) => root.x.y,
  });
  expect(codesOf(await runChaosAgainst(SERVERS.Apollo(schema, undefined, false), sdl))).toEqual([
    'chaos-fault',
    'chaos-unclear',
  ]);
});

test('a 5xx, a timeout and a value of the wrong type are traced to their fields', async () => {
  const sdl = 'type Query { a: A } type A { fine: Int down: Int slow: Int wrong: Int }';
  const server = jsonServer(async ({ query }, response) => {
    if (query.includes('down')) return void response.writeHead(502).end('<html>');
    if (query.includes('slow')) return undefined;
    const schema = buildSchema(sdl.replace('wrong: Int', 'wrong: String'));
    return graphql({ schema, source: query, rootValue: { a: { wrong: 'x' } } });
  });
  const result = await runChaosAgainst(server, sdl, { timeoutMs: 1000 });
  expect(sortedFields(result.faults)).toEqual(['A.down', 'A.slow', 'A.wrong']);
  expect(result).toMatchObject({ ok: true, unreached: [] });
});

test('a server that refuses everything is reported, and echoed headers are redacted', async () => {
  const server = jsonServer((_, __, { headers }) => ({ errors: [{ message: `Bad key ${headers['x-key']}` }] }));
  const result = await runChaosAgainst(server, 'type Query { a: Int }', { headers: ['x-key: hush-hush'] });
  expect(codesOf(result)).toEqual(['chaos-refused']);
  expect(JSON.stringify(result)).not.toContain('hush');
});

test('a rejected custom scalar value in a random operation causes no warning', async () => {
  const sdl = 'type Query { a(v: Odd!): Int } scalar Odd';
  const schema = buildSchema(sdl);
  const refuse = throwing(new GraphQLError('Not odd'));
  Object.assign(schema.getType('Odd'), { parseValue: refuse, coerceInputValue: refuse });
  const result = await runChaosAgainst(SERVERS.Yoga(schema), sdl, { all: false });
  expect(result).toMatchObject({ diagnostics: [], successes: 10, refusals: 10, failures: 0 });
});

test('an invalid numeric option is an error, and nothing is sent', async () => {
  const result = await runChaosAgainst(
    jsonServer(() => ({})),
    'type Query { a: Int }',
    { tests: 0, depth: NaN },
  );
  expect(result).toMatchObject({ ok: false, operations: [] });
  expect(codesOf(result)).toEqual(['chaos-option', 'chaos-option']);
});

describe('rate limits and gateways', () => {
  const sdl = 'type Query { ping: Int box: Box } type Box { size: Int! }';
  const limited = (shouldLimit, seconds) =>
    jsonServer(({ query }, response) => {
      if (shouldLimit(query)) return void response.writeHead(429, { 'retry-after': seconds }).end('wait');
      return graphql({ schema: buildSchema(sdl), source: query, rootValue: { ping: 1, box: {} } });
    });

  test('a short rate limit does not hide a fault, and the wait is not a timeout', async () => {
    let until;
    const server = limited((query) => query.includes('box') && Date.now() < (until ??= Date.now() + 900), '1');
    const result = await runChaosAgainst(server, sdl, { timeoutMs: 950 });
    expect([codesOf(result), sortedFields(result.faults)]).toEqual([['chaos-fault'], ['Box.size']]);
  });

  test('a lasting rate limit is a warning for one operation, and an error for all', async () => {
    const one = await runChaosAgainst(
      limited((query) => query.includes('box'), '900'),
      sdl,
    );
    expect([one.ok, codesOf(one)]).toEqual([true, ['chaos-rate-limited']]);
    const all = await runChaosAgainst(
      limited(() => true, '900'),
      sdl,
    );
    expect([all.ok, codesOf(all)]).toEqual([false, ['remote-rate-limited']]);
  });

  test.each(['<html>', '{"errors":[{"message":"No upstream"}]}'])('only 502 with %s is an error', async (body) => {
    const result = await runChaosAgainst(
      jsonServer((_, response) => void response.writeHead(502).end(body)),
      sdl,
    );
    expect([result.ok, codesOf(result)]).toEqual([false, ['chaos-server-down']]);
  });
});

describe.each([
  [16, { buildSchema, graphql, GraphQLError }],
  [17, graphql17],
])('input types on graphql %d', (_, library) => {
  const sdl = (input) => `type Query { a(v: In!): Int } input Inner { n: Int } enum E { A } scalar Odd ${input}`;
  const serve = (schema) =>
    jsonServer(({ query, variables }) => library.graphql({ schema, source: query, variableValues: variables }));

  test.each([
    ['input In { x: Int! }', 'input In { x: Int! y: Int! }'],
    ['input In { x: Int! y: Int! }', 'input In { x: Int! }'],
    ['input In { x: Int! }', 'input In { x: Inner! }'],
    ['input In { x: Int! }', 'input In { x: E! }'],
    ['input In { x: String! }', 'input In { x: Int! }'],
    ['input In { x: Int! y: Int! }', 'input In @oneOf { x: Int y: Int }'],
    ['enum In { A }', 'enum In { B }'],
  ])('%s against %s is a fault', async (ours, theirs) => {
    const { faults } = await runChaosAgainst(serve(library.buildSchema(sdl(theirs))), sdl(ours));
    expect(sortedFields(faults)).toEqual(['Query.a']);
  });

  test.each(['Not odd', 'Int cannot represent non-integer value'])('a scalar that says "%s" is not', async (text) => {
    const source = sdl('input In { x: Odd! }');
    const schema = library.buildSchema(source);
    const refuse = throwing(new library.GraphQLError(text));
    Object.assign(schema.getType('Odd'), { parseValue: refuse, coerceInputValue: refuse });
    expect(await runChaosAgainst(serve(schema), source)).toMatchObject({ diagnostics: [], refusals: 1 });
  });
});

test.each([true, false])('a subgraph is blamed only for fields that it resolves alone (all: %s)', async (all) => {
  const sdl = `extend schema @link(url: "https://specs.apollo.dev/federation/v2.9",
      import: ["@key", "@requires", { name: "@external", as: "@theirs" }])
    type Query { crate: Crate }
    type Crate @key(fields: "id") { id: ID! @theirs weight: Int! @theirs postage: Int! @requires(fields: "weight") }`;
  const schema = buildSchema('type Query { crate: Crate } type Crate { id: ID! weight: Int! postage: Int! }');
  const { url } = await listen(jsonServer(({ query }) => graphql({ schema, source: query, rootValue: { crate: {} } })));
  const config = { schema: 'api.graphql', models: 'models.ts', prelude: ['apollo-federation'] };
  const p = project({ 'api.graphql': sdl, 'axolotl.json': JSON.stringify(config) });
  const { faults, unreached } = await chaos({ cwd: p.at('.'), url, all, seed: 1 });
  expect(sortedFields(faults)).toEqual(['Crate.id']);
  expect(sortedFields(unreached)).toEqual(all ? ['Crate.postage', 'Crate.weight'] : []);
});
