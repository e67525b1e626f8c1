import { jest } from '@jest/globals';
import { graphql, GraphQLEnumType, GraphQLScalarType } from 'graphql';
import { mergeAxolotls } from '../index.js';
import { applyMiddleware } from '../middleware.js';
import { executableSchema } from './executable-schema.js';

const SDL = `type Query { a: Int b: Int item: Item } type Subscription { s: Int }
  interface Owned { cost: Int } type Item implements Owned { cost: Int }`;
const start = (resolvers, options = {}) =>
  executableSchema({ resolvers }, { schema: { file: { content: SDL } }, unimplemented: 'throw', ...options }, []);
const run = async (schema, source) => (await graphql({ schema, source, contextValue: {} })).data;
const guard = (map, middleware = () => {}) => applyMiddleware(map, [middleware], { Query: { a: true } });
const createMap = () => ({ Query: { a: () => 1 } });
const spread = (map) => ({ Query: { ...map.Query } });

let warn;
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => warn.mockRestore());

describe('middleware that has no effect', () => {
  describe.each([
    ['a merge', (map) => mergeAxolotls(map)],
    ['a nested merge', (map) => mergeAxolotls(mergeAxolotls(map, createMap()), createMap())],
    ['a spread of a merge', (map) => spread(mergeAxolotls(map))],
    ['a merge of that spread', (map) => mergeAxolotls(spread(mergeAxolotls(map, createMap())))],
  ])('with %s', (_, copy) => {
    test('is reported by the adapter', () => {
      const map = createMap();
      const copied = copy(map);
      guard(map);
      expect(() => start(copied)).toThrow('Query.a is served without its middleware');
      start(map);
      start(copy(map));
    });

    test('is reported by applyMiddleware once the map is served', () => {
      const map = createMap();
      start(copy(map));
      expect(() => guard(map)).toThrow('after adapter() had served Query.a');
    });
  });

  test('is reported for a subscription', () => {
    const map = { Subscription: { s: { subscribe: () => {} } } };
    const merged = mergeAxolotls(map);
    applyMiddleware(map, [() => {}], { Subscription: { s: true } });
    expect(() => start(merged)).toThrow('Subscription.s');
  });

  test('is not reported for a copy for each server, or an unguarded server beside them', () => {
    const resolvers = createMap();
    for (let count = 0; count < 3; count++) {
      const map = mergeAxolotls(resolvers);
      guard(map);
      [map, resolvers, mergeAxolotls(resolvers), spread(resolvers)].forEach((each) => start(each));
    }
  });

  test.each([(map) => map, mergeAxolotls])(
    'the same middleware is added once, and a new one is reported',
    async (copy) => {
      const [map, middleware] = [createMap(), jest.fn()];
      const createApi = (each, unimplemented) => (guard(map, each), start(copy(map), { unimplemented }));
      createApi(middleware, 'ignore');
      await run(createApi(middleware, 'ignore'), '{ a }');
      expect(middleware).toHaveBeenCalledTimes(1);
      createApi(() => {}, 'warn');
      createApi(middleware, 'warn');
      expect(warn).not.toHaveBeenCalled();
      createApi(() => {}, 'warn');
      expect(warn).toHaveBeenCalledTimes(1);
    },
  );

  test("on an interface is reported if an implementer's resolver lacks it", () => {
    const [map, middleware] = [{ Owned: { cost: () => 1 }, Item: { cost: () => 2 } }, () => {}];
    applyMiddleware(map, [middleware], { Owned: { cost: true } });
    expect(() => start(map)).toThrow('Owned.cost does not run for Item.cost');
    applyMiddleware(map, [middleware], { Item: { cost: true } });
    start(map);
    start({ Owned: map.Owned });
  });
});

test("a class instance keeps its this and other modules' fields, and may have helpers", async () => {
  class Queries {
    #value = 2;
    db = {};
    b() {
      return this.helper();
    }
    helper() {
      return this.#value;
    }
  }
  const [map, middleware] = [{ Query: new Queries() }, jest.fn()];
  applyMiddleware(map, [middleware], { Query: { b: true } });
  expect(await run(start(mergeAxolotls(createMap(), map)), '{ a b }')).toEqual({ a: 1, b: 2 });
  expect(await run(start({ Query: new Queries() }), '{ b }')).toEqual({ b: 2 });
  expect(middleware).toHaveBeenCalledTimes(1);
  for (const Leaf of [new GraphQLScalarType({ name: 'S' }), new GraphQLEnumType({ name: 'E', values: { A: {} } })])
    expect(mergeAxolotls({ Leaf }, { Leaf }).Leaf).toBe(Leaf);
});

describe('sharedNull', () => {
  const shared = (...results) => mergeAxolotls(...results.map((result) => ({ Query: { a: () => result } })));
  const wrapped = (change) => (map) => ({ Query: { a: async (input) => map.Query.a(await change(input)) } });

  test.each([
    ['a merge', (map) => map],
    ['a nested merge', (map) => mergeAxolotls(map, createMap())],
    ['middleware', (map) => (guard(map, ([source, args]) => [source, args, {}]), map)],
    ['a wrapper that drops info', wrapped((input) => input.slice(0, 3))],
    ['a wrapper that replaces the context', wrapped((input) => input.with(2, {}))],
  ])("follows each adapter's setting in %s", async (_, wrap) => {
    const map = wrap(shared(null, 1));
    const schemas = ['wins', 'skip', undefined].map((sharedNull) => start(map, { sharedNull }));
    const results = await Promise.all(schemas.map((schema) => run(schema, '{ a again: a }')));
    expect(results.map(({ a }) => a)).toEqual([null, 1, 1]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('Query.a returned null')]]);
  });

  test("undefined counts as null for 'wins', but causes no warning", async () => {
    const map = mergeAxolotls(shared(undefined, undefined), createMap());
    expect(await run(start(map, { sharedNull: 'wins' }), '{ a }')).toEqual({ a: null });
    expect(await run(start(map), '{ a }')).toEqual({ a: 1 });
    await run(start(shared(null, 1), { unimplemented: 'ignore' }), '{ a }');
    expect(warn).not.toHaveBeenCalled();
  });

  test('rejects a wrong value', () => expect(() => start({}, { sharedNull: 'win' })).toThrow('"sharedNull" is "win"'));
});
