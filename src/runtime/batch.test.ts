import { buildSync } from 'esbuild';
import { graphql, GraphQLError, GraphQLScalarType, parse, subscribe } from 'graphql';
import { createYoga } from 'graphql-yoga';
import { ROOT } from '../../test/support/project.js';
import { areEqual } from './equal-values.js';
import { batch, createSubscriptionHandler, mergeAxolotls } from './index.js';
import { applyMiddleware } from './middleware.js';
import { executableSchema } from './servers/executable-schema.js';

const SDL = `
  directive @odd on FIELD_DEFINITION
  scalar Money
  input Filter { a: Int b: Int }
  type Query { posts: [Post!]! count: Int }
  type Subscription { post: Post }
  type Post { id: Int! tag(filter: Filter, money: Money): String label: String secret: String @odd stats: Stats }
  type Stats { likes: Int views: Int }`;

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  toJSON() {
    return this.#cents;
  }
}

const Query = { posts: () => [{ id: 1 }, { id: 2 }, { id: 3 }] };
const scalars = { Money: new GraphQLScalarType({ name: 'Money', parseValue: (cents) => new Money(cents) }) };
const start = (resolvers, directives) =>
  executableSchema(
    { resolvers: { Query, ...resolvers }, directives, scalars },
    { schema: { file: { content: SDL } }, unimplemented: 'ignore' },
    [],
  );
const run = (schema, source, contextValue = {}) => graphql({ schema, source, contextValue });

let calls;
beforeEach(() => (calls = []));
const tag = batch((posts, { money }, { prefix = '' }) => {
  calls.push(posts.map(({ id }) => id).join());
  return posts.map(({ id }) => `${prefix}${money?.toJSON() ?? id}`);
});

test('equal arguments share a batch, and unequal ones and other fields do not', async () => {
  const fields = 'a: tag(filter: { a: 1, b: 2 }) b: tag(filter: { b: 2, a: 1 }) c: tag(filter: { a: 2 }) tag label';
  await run(start({ Post: { tag, label: tag } }), `{ posts { ${fields} } }`);
  expect(calls).toEqual(['1,1,2,2,3,3', '1,2,3', '1,2,3', '1,2,3']);
});

test('a literal that is parsed into an instance with private fields has one batch', async () => {
  const { data } = await run(start({ Post: { tag } }), '{ posts { a: tag(money: 5) b: tag(money: 6) } }');
  expect(data.posts).toEqual(Array(3).fill({ a: '5', b: '6' }));
  expect(calls).toEqual(['1,2,3', '1,2,3']);
});

test('requests share nothing, even with one context object, or in one HTTP request', async () => {
  const schema = start({ Post: { tag } });
  const [query, context] = ['{ posts { tag } }', {}];
  await Promise.all([run(schema, query, context), run(schema, query, context)]);
  await createYoga({ schema, batching: true }).fetch('http://127.0.0.1/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify([{ query }, { query }]),
  });
  expect(calls).toEqual(Array(4).fill('1,2,3'));
});

test('events that run at the same time share nothing', async () => {
  const post = createSubscriptionHandler(async function* () {
    yield* Query.posts();
  });
  const schema = start({ Post: { tag }, Subscription: { post } });
  const events = await subscribe({
    schema,
    contextValue: {},
    document: parse('subscription { post { a: tag b: tag } }'),
  });
  await Promise.all([events.next(), events.next()]);
  expect(calls).toEqual(['1,1', '2,2']);
});

test('an Error fails its own item, and a throw or a wrong result fails all', async () => {
  const ask = (load) => run(start({ Post: { tag: batch(load) } }), '{ posts { tag } }');
  const messages = async (load) => (await ask(load)).errors.map(({ message }) => message);
  expect(await ask(() => ['a', new GraphQLError('No'), null])).toMatchObject({
    data: { posts: [{ tag: 'a' }, { tag: null }, { tag: null }] },
    errors: [{ message: 'No', path: ['posts', 1, 'tag'] }],
  });
  const fail = () => {
    throw new Error('Down');
  };
  expect(await messages(fail)).toEqual(['Down', 'Down', 'Down']);
  expect(await messages(() => ['a'])).toEqual(
    Array(3).fill(expect.stringMatching(/Post\.tag .* length 1, .* length 3/)),
  );
  expect((await messages(() => 'abc'))[0]).toContain('Post.tag returned no array');
});

test('directives and async middleware run for each item before it joins', async () => {
  const resolvers = { Post: { secret: tag } };
  const withPrefix = async ([post, args, context]) => [post, args, { ...context, prefix: '#' }];
  applyMiddleware(resolvers, [withPrefix], { Post: { secret: true } });
  const wrap = (next) => async (input) => {
    await new Promise((resolve) => setImmediate(resolve));
    return input[0].id % 2 ? next(input) : null;
  };
  const { data } = await run(start(resolvers, { odd: { wrap } }), '{ posts { secret } }');
  expect(data.posts).toEqual([{ secret: '#1' }, { secret: null }, { secret: '#3' }]);
  expect(calls).toEqual(['1,3']);
});

test('an item is not served with the context that a guard gave to another', async () => {
  const resolvers = { Post: { tag } };
  applyMiddleware(resolvers, [([post, args]) => [post, args, { prefix: post.id % 2 }]], { Post: { tag: true } });
  const { data } = await run(start(resolvers), '{ posts { tag } }');
  expect([data.posts.map((post) => post.tag), calls]).toEqual([
    ['11', '02', '13'],
    ['1,3', '2'],
  ]);
});

test('merged resolvers each have one batch', async () => {
  const module = (key) => ({ Post: { stats: batch((posts) => posts.map(() => ({ [key]: posts.length }))) } });
  const { data } = await run(
    start(mergeAxolotls(module('likes'), module('views'))),
    '{ posts { stats { likes views } } }',
  );
  expect(data.posts).toEqual(Array(3).fill({ stats: { likes: 3, views: 3 } }));
});

test('references are batched by their type', async () => {
  const info = { fieldName: '_entities', parentType: { name: 'Query' }, variableValues: {} };
  const load = (resolver, __typename, id) => resolver([{ __typename, id }, {}, {}, info], {});
  await Promise.all([load(tag, 'Lamp', 1), load(tag, 'Shade', 2), load(tag, 'Lamp', 3)]);
  expect(calls).toEqual(['1,3', '2']);
  await expect(
    load(
      batch(() => []),
      'Lamp',
      1,
    ),
  ).rejects.toThrow('Lamp.__resolveReference');
});

test('a root field needs no source, and a call without info runs alone', async () => {
  expect(await run(start({ Query: { count: batch(() => [7]) } }), '{ count }')).toEqual({ data: { count: 7 } });
  expect(await Promise.all([1, 2].map((id) => tag([{ id }, {}, {}], {})))).toEqual(['1', '2']);
  expect(calls).toEqual(['1', '2']);
});

describe('areEqual', () => {
  class Point {
    constructor(x) {
      this.x = x;
    }
  }
  class Secret {
    #value;
    kind = 'secret';
    constructor(value) {
      this.#value = value;
    }
    toJSON() {
      return this.#value && '***';
    }
  }

  test.each([
    ['dates', (n) => new Date(n)],
    ['bigints', (n) => BigInt(n)],
    ['nested inputs', (n) => ({ list: [{ n }] })],
    ['instances', (n) => new Point(n)],
    ['maps', (n) => new Map([['n', n]])],
    ['buffers', (n) => Buffer.from([n])],
    ['URLs', (n) => new URL(`file:///${n}`)],
  ])('compares %s by value', (_, create) => {
    expect([areEqual(create(1), create(1), false), areEqual(create(1), create(2), false)]).toEqual([true, false]);
  });

  test('ignores the order of keys, and tells similar values apart', () => {
    expect(areEqual({ a: 1, b: 2 }, { b: 2, a: 1 }, false)).toBe(true);
    const cycle = () => ((value) => Object.assign(value, { value }))({});
    const values = [1, '1', 1n, [1], { 0: 1 }, {}, { x: null }, { x: undefined }, { x: 1 }, new Point(1)];
    values.push(new Date(1), new Date(1).toJSON(), new Secret('a'), new Secret('b'), cycle(), cycle());
    for (const one of values) expect(values.filter((other) => areEqual(one, other, false))).toHaveLength(1);
  });
});

test('an edge bundle has DataLoader only if it uses batch', () => {
  const bundle = (name) =>
    buildSync({
      stdin: { contents: `export { ${name} } from 'axolotl-codegen/runtime';`, resolveDir: ROOT },
      bundle: true,
      write: false,
      format: 'esm',
      platform: 'neutral',
      conditions: ['workerd'],
      tsconfigRaw: {},
    }).outputFiles[0].text;
  expect(bundle('batch')).toContain('DataLoader');
  expect(bundle('Axolotl')).not.toContain('DataLoader');
});
