import { graphql, GraphQLError, parse, print, printType } from 'graphql';
import { batch } from '../index.js';
import { executableSchema } from './executable-schema.js';

const link = (...names) =>
  `extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ${JSON.stringify(names)})\n`;
const start = (content, objects = {}, options = {}) =>
  executableSchema(
    { resolvers: {}, ...objects },
    { schema: { file: { content }, options }, subgraph: true, unimplemented: 'throw' },
    [],
  );
const run = async (schema, source, variableValues = {}, contextValue = {}) =>
  JSON.parse(JSON.stringify(await graphql({ schema, source, variableValues, contextValue })));
const load = (schema, list, fields = '', context = {}) =>
  run(
    schema,
    `query($list: [_Any!]!) { _entities(representations: $list) { __typename ${fields} } }`,
    { list },
    context,
  );
const sdlOf = async (schema) => (await run(schema, '{ _service { sdl } }')).data._service.sdl;

const LAMPS = `${link('@key')}
  type Query { lamp: Lamp }
  type Lamp @key(fields: "id") @key(fields: "maker { name } model") { id: ID! model: Int maker: Maker }
  type Shade @key(fields: "id") { id: ID! }
  type Maker { name: String! }`;
const lamp = (id) => ({ __typename: 'Lamp', id });

describe('_service', () => {
  test('returns the schema without what the adapter adds', async () => {
    const sdl = await sdlOf(start(LAMPS));
    expect(sdl).toContain('@key(fields: "id") @key(fields: "maker { name } model")');
    expect(sdl).toContain('@link(url:');
    expect(sdl).not.toMatch(/_entities|_service|_Any|directive @key/);
  });

  test('keeps the extension of a type that another subgraph defines', async () => {
    const content = 'extend type Lamp @key(fields: "id") { id: ID! @external }';
    expect(await sdlOf(start(content))).toBe(print(parse(content)));
  });

  test('keeps @shareable to the fields of its own declaration', async () => {
    const types = 'type Lamp { id: ID } extend type Lamp @shareable { label: String }';
    const sdl = await sdlOf(start(link('@shareable') + types));
    expect(sdl).toContain('type Lamp {\n  id: ID\n  label: String @shareable\n}');
  });

  test('includes the typeDefs option, and keeps repeated keys', async () => {
    const sdl = await sdlOf(start(LAMPS, {}, { typeDefs: 'extend type Shade { color: String }' }));
    expect(sdl).toContain('color: String');
    expect(sdl).toContain('@key(fields: "id") @key(fields: "maker { name } model")');
  });
});

describe('the query type', () => {
  const rootFields = (content) => Object.keys(start(content).getQueryType().getFields());

  test('has no _entities if there is no entity', () => {
    expect(rootFields('type Query { a: Int }')).toEqual(['a', '_service']);
  });

  test('may have any name', () => {
    const content = 'schema { query: Root } type Root { a: Int } type A @key(fields: "a") { a: ID }';
    expect(rootFields(content)).toEqual(['a', '_service', '_entities']);
  });

  test('is not a type named Query that the schema block leaves out', () => {
    expect(rootFields('schema { mutation: M } type M { a: Query } type Query { secret: Int }')).toEqual(['_service']);
  });

  test('may declare the fields itself', () => {
    const content = `type Query { _service: _Service! _entities(representations: [_Any!]!): [_Entity]! }
      type _Service { sdl: String } scalar _Any union _Entity = A type A @key(fields: "a") { a: ID }`;
    expect(rootFields(content)).toEqual(['_service', '_entities']);
  });
});

describe('_entities', () => {
  test.each([
    ['text', 'must be an object'],
    [{ id: '1' }, 'with a __typename'],
    [{ __typename: 'Nothing' }, 'no type "Nothing"'],
    [{ __typename: 'Query' }, 'no type "Query"'],
    [{ __typename: 'Maker', name: 'a' }, 'no type "Maker"'],
    [{ __typename: 'Lamp' }, 'one of its keys'],
    [lamp(null), 'one of its keys'],
    [{ __typename: 'Lamp', model: 1, maker: {} }, 'one of its keys'],
    [lamp('throws'), 'Broken'],
    [lamp('number'), 'must return an object or null'],
  ])('fails only the entity for %j', async (bad, message) => {
    function __resolveReference([reference]) {
      if (reference.id === 'throws') throw new Error('Broken');
      return reference.id === 'number' ? 1 : reference;
    }
    const other = { __typename: 'Lamp', model: null, maker: { name: 'a' } };
    expect(
      await load(start(LAMPS, { resolvers: { Lamp: { __resolveReference } } }), [lamp('1'), bad, other]),
    ).toMatchObject({
      data: { _entities: [{ __typename: 'Lamp' }, null, { __typename: 'Lamp' }] },
      errors: [{ message: expect.stringContaining(message), path: ['_entities', 1] }],
    });
  });

  test('serves one frozen object as two types', async () => {
    const row = Object.freeze({ id: '1' });
    const entity = { __resolveReference: () => row };
    const schema = start(LAMPS, { resolvers: { Lamp: entity, Shade: entity } });
    const list = [lamp('1'), { __typename: 'Shade', id: '1' }];
    expect(await load(schema, list, '... on Lamp { id } ... on Shade { id }')).toEqual({ data: { _entities: list } });
  });

  test('loads all references of a type in one batch, with the context', async () => {
    const calls = [];
    const __resolveReference = batch((lamps, _args, { user }) => (calls.push([user, lamps.length]), lamps));
    const list = [lamp('1'), { __typename: 'Shade', id: '1' }, lamp('2')];
    await load(start(LAMPS, { resolvers: { Lamp: { __resolveReference } } }), list, '', { user: 'ann' });
    expect(calls).toEqual([['ann', 2]]);
  });

  test('calls a __resolveReference from the resolvers option', async () => {
    const schema = start(LAMPS, {}, { resolvers: { Lamp: { __resolveReference: () => null } } });
    expect(await load(schema, [lamp('1')])).toEqual({ data: { _entities: [null] } });
  });

  test('knows @key by the name that @link gives it', async () => {
    const schema = start(`${link()} type Lamp @federation__key(fields: "id") { id: ID! }`);
    expect(await load(schema, [lamp('1')])).toEqual({ data: { _entities: [{ __typename: 'Lamp' }] } });
  });

  test.each([
    ['a field', 'type Lamp @key(fields: "id") { id: ID! cost: Int @staff }'],
    ['the type', 'type Lamp @key(fields: "id") @staff { id: ID! cost: Int }'],
    [
      'an interface',
      'interface Sold { cost: Int @staff } type Lamp implements Sold @key(fields: "id") { id: ID! cost: Int }',
    ],
    ['Query', 'type Query @staff { a: Int } type Lamp @key(fields: "id") { id: ID! cost: Int }'],
  ])('is guarded by a directive on %s', async (_, types) => {
    const wrap = (next) => (input) => (input[2].isStaff ? next(input) : new GraphQLError('Forbidden'));
    const schema = start(`directive @staff on OBJECT | FIELD_DEFINITION ${types}`, {
      resolvers: { Lamp: { __resolveReference: () => ({ cost: 987 }) } },
      directives: { staff: { wrap } },
    });
    const ask = (isStaff) => load(schema, [lamp('1')], '... on Lamp { cost }', { isStaff });
    expect((await ask(true)).data._entities[0].cost).toBe(987);
    const refused = await ask(false);
    expect(refused.errors[0].message).toBe('Forbidden');
    expect(JSON.stringify(refused)).not.toContain('987');
  });
});

const ITEMS = `${link('@key')} interface Item @key(fields: "id") { id: ID! }
  type Lamp implements Item @key(fields: "id") { id: ID! watts: Int }`;

test('an interface entity whose type is unknown is an error', async () => {
  const { errors } = await load(start(ITEMS), [{ __typename: 'Item', id: '1' }]);
  expect(errors[0].message).toContain('add Item.__resolveType');
});

test("start-up still reports the schema's own directives", () => {
  expect(() => start('directive @policy on FIELD_DEFINITION type Query { a: Int @policy }')).toThrow(
    'nothing implements it',
  );
});

test('start-up suggests the option for a subgraph', () => {
  expect(() => executableSchema({ resolvers: {} }, { schema: { file: { content: LAMPS } } }, [])).toThrow(
    '"subgraph" to true',
  );
});

// @apollo/subgraph 2.14 does not run on graphql 17.
(globalThis.GRAPHQL_MAJOR === 17 ? describe.skip : describe)('agrees with @apollo/subgraph', () => {
  const item = [{ __typename: 'Item', id: '1' }];
  const watts = { __resolveReference: () => ({ watts: 40 }) };
  test.each([
    ['without resolvers', LAMPS, {}, [lamp('1'), { __typename: 'Shade', id: '2' }], '... on Shade { id }'],
    ['on a missing entity', LAMPS, { Lamp: { __resolveReference: () => null } }, [lamp('1')], ''],
    [
      'on an interface',
      ITEMS,
      { Item: { __resolveReference: () => ({ ...lamp('1'), watts: 5 }) }, Lamp: watts },
      item,
      '... on Lamp { watts }',
    ],
    [
      'on an interface with only __resolveType',
      ITEMS,
      { Item: { __resolveType: () => 'Lamp' }, Lamp: watts },
      item,
      '... on Lamp { watts }',
    ],
    [
      'on Federation 1',
      'extend type Lamp @key(fields: "id") { id: ID! @external watts: Int }',
      { Lamp: watts },
      [lamp('1')],
      '... on Lamp { watts }',
    ],
  ])('%s', async (_, content, resolvers, list, fields) => {
    const { buildSubgraphSchema } = await import('@apollo/subgraph');
    const [ours, theirs] = [
      start(content, { resolvers }),
      buildSubgraphSchema({ typeDefs: parse(content), resolvers }),
    ];
    const expected = await load(theirs, list, fields);
    expect(expected.errors).toBeUndefined();
    expect(await load(ours, list, fields)).toEqual(expected);
    expect(printType(ours.getType('_Entity'))).toBe(printType(theirs.getType('_Entity')));
    // Apollo must also accept the text that we give to composition.
    const rebuilt = buildSubgraphSchema({ typeDefs: parse(await sdlOf(ours)), resolvers });
    expect(await load(rebuilt, list, fields)).toEqual(expected);
  });
});
