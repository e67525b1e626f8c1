import { MapperKind } from '@graphql-tools/utils';
import { buildSchema, graphql, GraphQLScalarType, versionInfo } from 'graphql';
import { apolloServerAdapter } from './apollo.js';
import { graphqlYogaAdapter } from './yoga.js';

const from = (content, options) => ({ schema: { file: { content }, options }, unimplemented: 'ignore' });

async function queryYoga(objects, options, query) {
  const { yoga } = graphqlYogaAdapter(objects, { ...options, yoga: { logging: false } });
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ query }) };
  return JSON.parse(await (await yoga.fetch('http://yoga/graphql', request)).text());
}

async function queryApollo(objects, options, query) {
  const { apollo } = apolloServerAdapter(objects, { ...options, apollo: { introspection: true } });
  try {
    return JSON.parse(JSON.stringify((await apollo.executeOperation({ query })).body.singleResult));
  } finally {
    await apollo.stop();
  }
}

// Serializing does not undo parsing, so a default that is parsed twice shows.
const Day = new GraphQLScalarType({ name: 'Day', parseValue: (text) => `parsed ${text}`, serialize: (day) => day });
const TYPES = `enum Size { SMALL } scalar Day scalar Json
  input Batch { first: Order = { day: "Mon" } }
  input Order { size: Size = SMALL, day: Day }
  directive @log(order: Order = { day: "Mon" }) on FIELD_DEFINITION`;
const ORDER = { size: 200, day: 'parsed Mon' };
const resolvers = { Size: { SMALL: 200 }, Query: { echo: (_, { value }) => JSON.stringify(value) } };
const DEFAULTS = '{ __type(name: "Query") { fields { args { defaultValue } } } }';

describe.each([
  ['Yoga', queryYoga],
  ['Apollo', queryApollo],
])('%s', (_, ask) => {
  async function echo(field, directives, query = '{ echo }', options = undefined) {
    const objects = { resolvers, scalars: { Day }, directives };
    const { data, errors } = await ask(objects, from(`${TYPES} type Query { ${field} }`, options), query);
    expect(errors).toBeUndefined();
    return JSON.parse(data.echo);
  }

  test.each([
    ['Day = "Mon"', 'parsed Mon'],
    ['Order = { size: SMALL, day: "Mon" }', ORDER],
    ['[Order!] = [{ day: "Mon" }]', [ORDER]],
    ['[Order!] = { day: "Mon" }', [ORDER]],
    ['Batch = {}', { first: ORDER }],
    ['Order = null', null],
  ])('a resolver gets internal values for %s', async (argument, expected) => {
    const field = `echo(value: ${argument}): String @log`;
    expect(await echo(field, {})).toEqual(expected);
    expect(await echo(field, { log: { wrap: (next) => next } })).toEqual(expected);
  });

  test('an input field that the client leaves out', async () => {
    expect(await echo('echo(value: Batch): String', {}, '{ echo(value: {}) }')).toEqual({ first: ORDER });
  });

  test('a directive gets internal values', async () => {
    const wrap = (next, args) => () => JSON.stringify(args.order);
    expect(await echo('echo: String @log', { log: { wrap } })).toEqual(ORDER);
  });

  test('a default that a directive replaces stays replaced', async () => {
    const seven = versionInfo.major < 17 ? { defaultValue: 7 } : { default: { value: 7 } };
    const directives = { seven: () => ({ [MapperKind.ARGUMENT]: (arg) => ({ ...arg, ...seven }) }), log: () => ({}) };
    const options = { typeDefs: 'directive @seven on ARGUMENT_DEFINITION' };
    expect(await echo('echo(value: Int = 1 @seven): String', directives, '{ echo }', options)).toBe(7);
  });

  test('introspection shows an object or a list that is the default of a custom scalar', async () => {
    const sdl = `scalar Json input In { a: Json }
      type Query { find(a: Json = { open: true }, b: Json = [1], c: In = { a: { b: 1 } }, d: Int = 1): Int }`;
    const { data, errors } = await ask({ resolvers: {} }, from(sdl), DEFAULTS);
    expect(errors).toBeUndefined();
    const shown = data.__type.fields[0].args.map(({ defaultValue }) => defaultValue.replaceAll(' ', ''));
    expect(shown).toEqual(['{open:true}', '[1]', '{a:{b:1}}', '1']);
  });
});

test('introspection of a schema that no adapter serves is unchanged', async () => {
  const sdl = 'scalar Json type Query { find(a: Json = { open: true }): Int }';
  graphqlYogaAdapter({ resolvers: {} }, from(sdl));
  const { errors } = await graphql({ schema: buildSchema(sdl), source: DEFAULTS });
  expect(errors?.length).toBe(versionInfo.major < 17 ? 1 : undefined);
});
