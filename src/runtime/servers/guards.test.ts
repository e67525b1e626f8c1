import { MapperKind } from '@graphql-tools/utils';
import { jest } from '@jest/globals';
import { getIntrospectionQuery, graphql, GraphQLScalarType, parse, subscribe } from 'graphql';
import { AxolotlAdapter, fromPlainResolvers, mergeAxolotls } from '../index.js';
import { applyMiddleware } from '../middleware.js';
import { executableSchema } from './executable-schema.js';

const start = (content, objects = {}, { options, unimplemented = 'throw', contexts = [] } = {}) =>
  executableSchema({ resolvers: {}, ...objects }, { schema: { file: { content }, options }, unimplemented }, contexts);
const run = (schema, source, contextValue = {}) => graphql({ schema, source, contextValue });
const passThrough = { wrap: (next) => next };
const one = () => 1;
const empty = () => ({});

let warn;
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => warn.mockRestore());

describe('start-up checks', () => {
  const EVERYWHERE = `directive @x on SCHEMA | OBJECT | FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | UNION | ENUM | ENUM_VALUE | SCALAR
    schema @x { query: Query } type Query { a(n: In @x): U @x } extend type Query @x
    input In { e: E @x s: S } enum E @x { A @x } scalar S @x union U @x = Query`;

  test('report one warning, one error or nothing, as "unimplemented" says', () => {
    const sdl = 'directive @x on FIELD_DEFINITION type Query { a: Int @x b: Int @resolver }';
    start(sdl, {}, { unimplemented: 'ignore' });
    expect(() => start(sdl)).toThrow(/Query\.a[^]*Query\.b/);
    executableSchema({ resolvers: {} }, { schema: { file: { content: sdl } } }, []);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/Query\.a[^]*Query\.b/)]]);
    expect(() => start(sdl, {}, { unimplemented: 'error' })).toThrow('is "error"');
  });

  test.each(['the schema', 'Query.a(n:)', 'In.e', 'enum E', 'E.A', 'scalar S', 'union U'])('report %s', (place) => {
    expect(() => start(EVERYWHERE)).toThrow(place);
    expect(() => start(EVERYWHERE, { directives: { x: passThrough } })).toThrow(place);
  });

  test('accept null, function, built-in and client directives', () => {
    start(EVERYWHERE, { directives: { x: null }, scalars: { S: null } });
    start(EVERYWHERE, { directives: { x: empty } });
    // graphql 16.0 has no @oneOf, and a schema that uses it is refused.
    const oneOf = globalThis.IS_OLDEST_GRAPHQL ? '' : '@oneOf';
    const sdl = `directive @client on FIELD scalar S @specifiedBy(url: "u") input In ${oneOf} { s: S }
      enum E { A B @deprecated } type Query { a(in: In): E @deprecated @resolver }`;
    start(sdl, { resolvers: { Query: { a: one } } });
    start(sdl, { resolvers: { Query: { a: one } }, directives: { deprecated: passThrough } });
    expect(warn).not.toHaveBeenCalled();
  });

  test('follow @resolver on interfaces and unions', () => {
    const sdl = `directive @resolver on FIELD_DEFINITION | UNION interface I { n: Int @resolver }
      type A implements I { n: Int } type B implements I { n: Int } union U @resolver = A | B type Query { u: U }`;
    expect(() => start(sdl, { resolvers: { A: { n: one, __isTypeOf: one } } })).toThrow(
      /B\.n has @resolver[^]*U has @resolver/,
    );
    start(sdl, { resolvers: { I: { n: one }, A: { __isTypeOf: one }, B: { __isTypeOf: one } } });
    const options = {
      inheritResolversFromInterfaces: true,
      resolvers: [{ I: { n: one } }, { U: { __resolveType: one } }],
    };
    start(sdl, {}, { options });
  });

  test('detect a (parent, args, context) signature inside merges, middleware and subscriptions', () => {
    const plain = (_parent, _args, context) => context;
    const sdl = 'type Query { a: Int b: Int } type Subscription { c: Int d: Int }';
    const map = {
      Query: { a: plain, b: plain },
      Subscription: { c: { subscribe: plain }, d: { subscribe: one, resolve: plain } },
    };
    const from = (given) => {
      const resolvers = mergeAxolotls(given, { Query: { a: one } });
      applyMiddleware(resolvers, [() => {}], { Query: { b: true }, Subscription: { c: true } });
      return start(sdl, { resolvers });
    };
    expect(() => from(map)).toThrow(/Query\.a[^]*Query\.b[^]*Subscription\.c[^]*Subscription\.d.*fromPlainResolvers/);
    from(fromPlainResolvers(map));
  });

  test('only warn about functions in a context object', () => {
    start('type Query { a: Int }', {}, { contexts: [undefined, empty, new Map(), { user: one, n: 1 }] });
    expect(warn.mock.calls).toEqual([[expect.stringContaining('context.user')]]);
  });

  test('validate the resolvers of added typeDefs after attaching them', async () => {
    const options = {
      typeDefs: 'extend type Query { b: Int @resolver }',
      resolvers: { Query: { b: () => 2 } },
      resolverValidationOptions: { requireResolversForAllFields: 'error' },
    };
    const sdl = 'type Query { a: Int @resolver }';
    const schema = start(sdl, { resolvers: { Query: { a: one } } }, { options });
    expect(await run(schema, '{ a b }')).toEqual({ data: { a: 1, b: 2 } });
    expect(() => start(sdl, {}, { options, unimplemented: 'ignore' })).toThrow('Resolver missing for "Query.a"');
  });
});

describe('directives', () => {
  test('on an interface wrap each field of an implementing type once', async () => {
    const count = { wrap: (next) => (input) => next(input) + 1 };
    const schema = start(
      `directive @count(by: [Int] = [1]) on INTERFACE interface Base { id: Int } extend interface Base @count
      interface Mid implements Base @count(by: 1) { id: Int } type A implements Mid & Base { id: Int own: Int } type Query { a: A }`,
      { resolvers: { Query: { a: () => ({ id: 0, own: 0 }) } }, directives: { count } },
    );
    expect(await run(schema, '{ a { id own } }')).toEqual({ data: { a: { id: 1, own: 1 } } });
  });

  test('get internal values for defaults, both as { wrap } and as a function', async () => {
    const seen = [];
    const long = (schema, read) => ({
      [MapperKind.OBJECT_FIELD]: (field) => void seen.push(...read(schema, field, 'long')),
    });
    const args = '(role: Role = ADMIN, all: [Role!] = [USER, ADMIN], rule: Rule = { any: [USER] }) on FIELD_DEFINITION';
    const schema = start(
      `enum Role { USER ADMIN } input Rule { any: [Role] least: Role = ADMIN }
      directive @short${args} directive @long${args} type Query { a: Int @short @long }`,
      {
        resolvers: { Role: { USER: 0, ADMIN: 2 } },
        directives: { short: { wrap: (next, given) => (seen.push(given), next) }, long },
      },
    );
    expect(seen).toEqual(Array(2).fill({ role: 2, all: [0, 2], rule: { any: [0], least: 2 } }));
    expect((await run(schema, getIntrospectionQuery())).errors).toBeUndefined();
  });

  test('keep uses that differ only in values that JSON cannot represent', () => {
    const Role = { A: Symbol('A'), B: Symbol('B') };
    const seen = [];
    start(
      'enum Role { A B } directive @needs(role: Role) repeatable on FIELD_DEFINITION type Query { a: Int @needs(role: A) @needs(role: B) }',
      { resolvers: { Role }, directives: { needs: { wrap: (next, { role }) => (seen.push(role), next) } } },
    );
    expect(seen).toEqual([Role.A, Role.B]);
  });

  test('that are null are not passed to a custom adapter', () => {
    const adapter = AxolotlAdapter()((objects) => objects);
    expect(adapter({ resolvers: {}, directives: { a: null, b: passThrough } }).directives).toEqual({ b: passThrough });
  });
});

describe("an interface's resolver", () => {
  const sdl = `interface Base { n: Int } interface Mid implements Base { n: Int } interface Other { n: Int }
    type A implements Mid & Base & Other { n: Int } type Query { a: A }`;
  const served = async (resolvers, unimplemented) =>
    (
      await run(
        start(sdl, { resolvers: { Query: { a: () => ({ n: 9 }) }, ...resolvers } }, { unimplemented }),
        '{ a { n } }',
      )
    ).data.a.n;

  test('is overridden by the resolver of a more specific interface or type', async () => {
    expect(await served({ Base: { n: one } })).toBe(1);
    expect(await served({ Base: { n: one }, Mid: { n: () => 2 } })).toBe(2);
    expect(await served({ Base: { n: one }, Other: { n: () => 2 }, A: { n: () => 3 } })).toBe(3);
    expect(await served(fromPlainResolvers({ Base: { n: one }, Other: { n: one } }))).toBe(1);
  });

  test('is an error if two unrelated interfaces supply different ones', async () => {
    const both = { Base: { n: one }, Other: { n: () => 2 } };
    await expect(served(both)).rejects.toThrow('A.n inherits different resolvers from Base and Other');
    expect(await served(both, 'ignore')).toBeNull();
  });
});

test('fromPlainResolvers converts every kind of entry in a graphql-tools map', async () => {
  const resolvers = fromPlainResolvers([
    { Query: { e: one, hit: { resolve: (_, args) => args } } },
    {
      Query: { e: () => 7, loud: () => 'a', twice: (_, __, { n }) => n },
      E: { SEVEN: 7 },
      Loud: new GraphQLScalarType({ name: 'Other', serialize: (text) => text.toUpperCase() }),
      Twice: { serialize: (n) => n * 2 },
      Hit: { __resolveType: (_, context, info, type) => context.n && info.fieldName && type.getTypes()[0].name },
      Subscription: {
        tick: {
          async *subscribe(_, __, { n }) {
            yield n;
          },
          resolve: (event, _, { n }) => event + n,
        },
      },
    },
  ]);
  const schema = start(
    `enum E { SEVEN } scalar Loud scalar Twice union Hit = A type A { n: Int }
    type Query { e: E loud: Loud twice: Twice hit(n: Int): Hit } type Subscription { tick: Int }`,
    { resolvers },
  );
  expect(await run(schema, '{ e loud twice hit(n: 3) { ... on A { n } } }', { n: 2 })).toEqual({
    data: { e: 'SEVEN', loud: 'A', twice: 4, hit: { n: 3 } },
  });
  const events = await subscribe({ schema, document: parse('subscription { tick }'), contextValue: { n: 2 } });
  expect((await events.next()).value).toEqual({ data: { tick: 4 } });
  expect(() => fromPlainResolvers({ Query: { a: { resolve: one, extensions: {} } } })).toThrow(
    '"extensions" of Query.a',
  );
});
