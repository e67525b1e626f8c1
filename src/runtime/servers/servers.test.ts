import { GraphQLError, GraphQLScalarType } from 'graphql';
import { EventEmitter, on, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { listen } from '../../../test/support/http.js';
import { project, ROOT, until } from '../../../test/support/project.js';
import { Axolotl, createSubscriptionHandler } from '../index.js';
import { apolloServerWithContextAdapter } from './apollo.js';
import { graphqlYogaAdapter, graphqlYogaWithContextAdapter } from './yoga.js';

const from = (content, options) => ({ schema: { file: { content }, options }, yoga: { logging: false } });
const deny = () => {
  throw new GraphQLError('no entry');
};

describe.each([
  ['Yoga', graphqlYogaWithContextAdapter],
  ['Apollo', apolloServerWithContextAdapter],
])('%s', (_, withContext) => {
  const adapter = withContext();

  test('serves resolvers, unions and scalars, with a context for each request', async () => {
    let requests = 0;
    const { server } = withContext(async ({ req }) => ({
      who: req.headers['x-who'],
      count: ++requests,
      over: 'build',
    }))(
      {
        resolvers: {
          Query: {
            hit: ([, args, { who, count, over }, info], { n }) => ({
              text: [who, count, over, args.n, n, info.fieldName].join(),
            }),
          },
          Hit: { __resolveType: ([hit, , context]) => (hit.text && context.who ? 'Note' : null) },
        },
        scalars: { Loud: new GraphQLScalarType({ name: 'Other', serialize: (text) => text.toUpperCase() }) },
      },
      {
        ...from('scalar Loud union Hit = Note type Note { text: Loud } type Query { hit(n: Int): Hit @resolver }'),
        context: () => ({ over: 'option' }),
      },
    );
    expect(server.listening).toBe(false);
    const { query } = await listen(server);
    await query('{ __typename }');
    expect(await query('{ hit(n: 7) { ... on Note { text } } }', { 'x-who': 'me' })).toEqual({
      data: { hit: { text: 'ME,2,OPTION,7,7,HIT' } },
    });
  });

  test('a { wrap } directive applies from a field, its type and its interfaces, and later directives wrap earlier ones', async () => {
    const add =
      (next, { text }) =>
      async (input) =>
        `${await next(input)}${text}`;
    const { server } = adapter(
      {
        resolvers: { Query: { a: () => ({ own: '', shared: '' }) } },
        directives: { add: { wrap: add }, end: { wrap: add } },
      },
      from(`directive @add(text: String!) on OBJECT | FIELD_DEFINITION directive @end(text: String = "!") on FIELD_DEFINITION
        interface Face { shared: String @add(text: "i") } type Query { a: A }
        type A implements Face @add(text: "t") { own: String @end @add(text: "f") shared: String }`),
    );
    expect((await (await listen(server)).query('{ a { own shared } }')).data).toEqual({
      a: { own: 'ft!', shared: 'it' },
    });
  });

  test('start-up fails and lists all code that does not match the schema', () => {
    const objects = {
      resolvers: { Query: { b: () => 1, a: 5 }, Nope: {} },
      directives: { auth: () => ({}), onArgument: { wrap: (next) => next } },
      scalars: { Day: new GraphQLScalarType({ name: 'Day' }) },
    };
    expect(() => adapter(objects, from('directive @onArgument on ARGUMENT_DEFINITION type Query { a: Int }'))).toThrow(
      /Query\.b has a resolver[^]*Query\.a is neither[^]*Nope has[^]*scalar Day[^]*@auth is implemented[^]*@onArgument/,
    );
    expect(() => adapter({ resolvers: {} }, { schema: { file: { path: 'absent.graphql' } } })).toThrow(
      'Run "axolotl build"',
    );
  });

  test('serves a single schema that the build accepts, extended by schema.options', async () => {
    const p = project({
      's.graphql': Buffer.from('\ufeffextend type Query { a: Int a: Int } type Query { a: Int b: Int }', 'utf16le'),
    });
    const options = { typeDefs: 'extend type Query { c: Int }', resolvers: { Query: { c: () => 3 } } };
    const { server } = adapter(
      { resolvers: { Query: { a: () => 1, b: () => 2 } } },
      { schema: { file: { path: p.at('s.graphql') }, options } },
    );
    expect(await (await listen(server)).query('{ a b c }')).toEqual({ data: { a: 1, b: 2, c: 3 } });
  });

  test('a body that is not JSON is a bad request', async () => {
    const { url } = await listen(adapter({ resolvers: {} }, from('type Query { a: Int }')).server);
    expect(
      (await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{' })).status,
    ).toBe(400);
  });
});

describe('Yoga', () => {
  const TICKS = 'directive @auth on OBJECT type Query { feed: Subscription } type Subscription @auth { tick: Int }';
  const serveTicks = (tick, directives, logging = false) =>
    listen(
      graphqlYogaAdapter(
        { resolvers: { Query: { feed: () => ({ tick: 1 }) }, Subscription: tick }, directives },
        { ...from(TICKS), yoga: { logging } },
      ).server,
    );

  test('works as a fetch handler in a Next.js route', async () => {
    const { yoga } = graphqlYogaAdapter(
      { resolvers: { Query: { path: ([, , { request }]) => new URL(request.url).pathname } } },
      { ...from('type Query { path: String }'), yoga: { graphqlEndpoint: '/api/graphql', fetchAPI: { Response } } },
    );
    const response = await yoga.handleRequest(new Request('http://127.0.0.1/api/graphql?query={path}'), {});
    expect(await response.json()).toEqual({ data: { path: '/api/graphql' } });
  });

  test.each([
    ['busy', () => sleep(5)],
    ['idle', (signal) => on(new EventEmitter(), 'never', { signal }).next()],
  ])("a %s subscription's finally runs when its client disconnects, and nothing is logged", async (_, wait) => {
    let ended = false;
    const errors = [];
    const tick = createSubscriptionHandler(async function* ([, , { request }]) {
      try {
        for (;;) {
          yield 7;
          await wait(request.signal);
        }
      } finally {
        ended = true;
      }
    });
    const logging = { debug() {}, info() {}, warn() {}, error: (error) => errors.push(error) };
    const subscription = await (await serveTicks({ tick }, {}, logging)).subscribe('subscription { tick }');
    expect(await subscription.first()).toEqual({ data: { tick: 7 } });
    subscription.leave();
    await until(() => ended);
    await sleep(20);
    expect(errors).toEqual([]);
  });

  test.each(['middleware', 'directive'])('a %s can reject a subscription before it starts', async (guard) => {
    let started = false;
    const Subscription = { tick: { subscribe: () => (started = true) } };
    if (guard === 'middleware')
      Axolotl(graphqlYogaAdapter)().applyMiddleware({ Subscription }, [deny], { Subscription: { tick: true } });
    const { subscribe } = await serveTicks(Subscription, guard === 'directive' ? { auth: { wrap: () => deny } } : {});
    expect((await (await subscribe('subscription { tick }')).first()).errors[0].message).toBe('no entry');
    expect(started).toBe(false);
  });

  test('a directive also guards a subscription field that a query reaches', async () => {
    const { query } = await serveTicks({}, { auth: { wrap: () => deny } });
    expect(await query('{ feed { tick } }')).toMatchObject({
      data: { feed: { tick: null } },
      errors: [{ message: 'no entry' }],
    });
  });
});

describe('Apollo over HTTP', () => {
  const QUERY = '{"query":"{ echo(text: \\"é\\") }"}';
  const EXPECTED = { data: { echo: 'é' } };
  const make = (options) =>
    apolloServerWithContextAdapter()(
      { resolvers: { Query: { echo: (_, { text }) => text } } },
      { ...from('type Query { echo(text: String): String }'), ...options },
    );
  const post = (url, body, headers) =>
    fetch(url, { method: 'POST', body, headers: { 'content-type': 'application/json', ...headers } });
  const charset = (name) => ({ 'content-type': `application/json; charset=${name}` });
  const GZIP = { 'content-encoding': 'gzip' };

  test.each([
    ['gzip', gzipSync(QUERY), GZIP],
    ['a byte-order mark', `\ufeff${QUERY}`, {}],
    ['UTF-16', Buffer.from(QUERY, 'utf16le'), charset('UTF-16LE')],
    ['a content type with a stray semicolon', QUERY, { 'content-type': 'application/json;' }],
    ['a megabyte', QUERY.padEnd(2 ** 20), {}],
  ])('reads %s', async (_, body, headers) => {
    expect(await (await post((await listen(make().server)).url, body, headers)).json()).toEqual(EXPECTED);
  });

  test.each([
    [400, 'not valid JSON', '{', {}],
    [400, 'cannot be read', QUERY, GZIP],
    [413, 'too large', gzipSync(QUERY.padEnd(50 * 2 ** 20 + 1)), GZIP],
    [415, 'charset "UTF-7"', QUERY, charset('utf-7')],
    [415, 'charset "LATIN1"', QUERY, charset('latin1')],
    [415, 'encoding "other"', QUERY, { 'content-encoding': 'other' }],
  ])('responds with a JSON error: %i, %s', async (status, words, body, headers) => {
    const response = await post((await listen(make().server)).url, body, headers);
    expect([response.status, await response.json()]).toEqual([
      status,
      { errors: [{ message: expect.stringContaining(words) }] },
    ]);
  });

  test.each([
    [undefined, null, 400],
    [true, '*', 204],
    [{ origin: ['https://app.example'] }, 'https://app.example', 204],
    [{ origin: ['https://other.example'] }, null, 204],
  ])('cors: %j allows %s', async (cors, allowed, preflightStatus) => {
    const { url } = await listen(make({ cors }).server);
    const origin = 'https://app.example';
    const responses = [
      await fetch(url, { method: 'OPTIONS', headers: { origin, 'access-control-request-method': 'POST' } }),
      await post(url, QUERY, { origin }),
      await post(url, '{', { origin }),
    ];
    expect(responses.map(({ status, headers }) => [status, headers.get('access-control-allow-origin')])).toEqual(
      [preflightStatus, 200, 400].map((status) => [status, allowed]),
    );
  });

  test.each([
    ['has started', (apollo) => apollo.start()],
    ['is starting', (apollo) => void apollo.start()],
    [
      'starts in the background',
      (apollo) => apollo.startInBackgroundHandlingStartupErrorsByLoggingAndFailingAllRequests(),
    ],
    ['starts late', (apollo, server) => void server.once('listening', () => apollo.start())],
  ])('serves when the caller %s apollo, and stops it with the server', async (_, start) => {
    const events = [];
    async function serverWillStart() {
      await sleep(20);
      events.push('start');
      return { serverWillStop: async () => events.push('stop') };
    }
    const { server, apollo } = make({ apollo: { plugins: [{ serverWillStart }] } });
    await start(apollo, server);
    expect(await (await post((await listen(server)).url, QUERY)).json()).toEqual(EXPECTED);
    server.close();
    await until(() => events.includes('stop'));
    expect(events).toEqual(['start', 'stop']);
  });

  test('a failed start emits an error on the server and closes its port', async () => {
    const { server } = make({ apollo: { plugins: [{ serverWillStart: deny }] } });
    const [failure] = await once(server.listen(0, '127.0.0.1'), 'error');
    expect([failure.message, server.listening]).toEqual(['no entry', false]);
  });
});

test('the runtime entry points load no generator code', () => {
  const p = project({
    'hooks.mjs': `import { writeSync } from 'node:fs';
      export const load = (url, context, next) => (writeSync(1, url + '\\n'), next(url, context));`,
    'main.mjs': `(await import('node:module')).register('./hooks.mjs', import.meta.url); await import(process.argv[2]);`,
  });
  const loadedBy = (entry) =>
    p
      .exec(process.execPath, ['main.mjs', entry])
      .stdout.trim()
      .split('\n')
      .map((url) => url.split(ROOT).at(-1));
  expect(loadedBy('axolotl-codegen/runtime').filter((path) => !path.startsWith('dist/runtime/'))).toEqual([]);
  expect(
    loadedBy('axolotl-codegen/apollo').filter((path) =>
      /yargs|prettier|chokidar|oxc|graphql-codegen|yoga|^dist\/(?!runtime)/.test(path),
    ),
  ).toEqual([]);
  const withYoga = loadedBy('axolotl-codegen/yoga');
  expect(withYoga).toContain('dist/runtime/yoga.js');
  expect(
    withYoga.filter((path) => /yargs|prettier|chokidar|oxc|graphql-codegen|apollo|^dist\/(?!runtime)/.test(path)),
  ).toEqual([]);
});
