import { MapperKind } from '@graphql-tools/utils';
import fc from 'fast-check';
import { getIntrospectionQuery, versionInfo } from 'graphql';
import { readdirSync, readFileSync } from 'node:fs';
import { deal, dice, randomTypes } from '../../../test/support/random-schema.js';
import { merge } from '../../merger/merge.js';
import { parseFile } from '../../parser/parse-file.js';
import { validate } from '../../validation/validate.js';
import { apolloServerAdapter } from './apollo.js';
import { graphqlYogaAdapter } from './yoga.js';

async function buildAccepts(text) {
  const file = parseFile({ path: 'schema.graphql', text });
  const problems = [];
  await validate(merge([{ models: '', files: [file] }], false, problems), problems);
  return file.diagnostics.length === 0 && problems.every(({ message }) => message.severity !== 'error');
}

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

/** Unusual SDL that the build accepts. Each snippet can be added to any schema whose query root is `Query`. */
const EDGE_CASES = {
  'two schema blocks': 'schema { query: Query } schema { query: Query }',
  'a root repeated in an extension': 'schema { query: Query } extend schema { query: Query }',
  'a directive with its arguments in another order':
    'directive @two(a: Int, b: Int) on OBJECT extend type Query @two(a: 1, b: 2) extend type Query @two(b: 2, a: 1)',
  'a repeated field': 'type Twice { a: Int a: Int }',
  'a field deprecated without its interface':
    'interface Face { a: Int } type Old implements Face { a: Int @deprecated }',
  'one type as two roots': 'schema { query: Query mutation: Query }',
  'a null reason':
    'enum Why { A @deprecated(reason: null) } type Null { a(b: Int! @deprecated(reason: null)): Why @deprecated(reason: null) }',
  'a @oneOf input that only refers to itself':
    'input Self @oneOf { self: Self } extend type Query { self(a: Self): Int }',
  'defaults of the wrong type':
    'directive @bad(a: Int = "x") on FIELD input Bad { n: Int! = "x" } extend type Query { bad(a: Bad = {}, b: [Int!] = [null]): Int }',
  '@resolver undeclared': 'extend type Query { marked: Int @resolver }',
  'an extension of an undefined type': 'extend type Alone { a: Int }',
  'a built-in declared again':
    'scalar ID directive @deprecated(reason: String) on FIELD_DEFINITION | ENUM_VALUE | ARGUMENT_DEFINITION',
};

const INVALID_SDL = [
  ['type Clash { a: Int }\ntype Clash { a: ID }', /content:3:14: .*Clash\.a[^]*content:2:14: first declared here/],
  ['type Lost { a: Nope }', /content:2:16: .*Nope/],
  ['type Odd { a: Int @nope }', /content:2:\d+: .*@nope/],
  ['interface Owed { a: Int } type Owes implements Owed { b: Int }', /content:2:18: .*Owed\.a expected/],
  ['input Pick @oneOf { a: Int! }', /content:2:\d+: .*Pick\.a must be nullable/],
  ['type Cut {', /content:2:11: Syntax Error/],
];

test('the runtime bundle includes no copy of the graphql type system or parser', () => {
  const files = readdirSync('dist/runtime', { recursive: true }).filter((path) => path.endsWith('.js'));
  const code = files.map((path) => readFileSync(`dist/runtime/${path}`, 'utf8')).join('');
  expect(
    ['first declared here', 'Expected GraphQL named type', 'Unexpected character'].filter((text) =>
      code.includes(text),
    ),
  ).toEqual(['first declared here']);
});

test('runs on the graphql version that the jest project selects', () => {
  expect(versionInfo.major).toBe(globalThis.GRAPHQL_MAJOR ?? 16);
});

describe.each([
  ['Yoga', queryYoga],
  ['Apollo', queryApollo],
])('%s', (_, run) => {
  const objects = { resolvers: { Query: { echo: (_, args) => JSON.stringify(args) } } };
  const BASE = 'type Query { echo: String }\n';
  const introspect = (text) => run({ resolvers: {} }, from(text), getIntrospectionQuery());

  test.each(Object.entries(EDGE_CASES))('serves %s', async (_, text) => {
    expect(await buildAccepts(BASE + text)).toBe(true);
    expect(await run(objects, from(BASE + text), '{ echo }')).toEqual({ data: { echo: '{}' } });
    expect((await introspect(BASE + text)).errors).toBeUndefined();
  });

  test('serves one type as both the query and the mutation root', async () => {
    const options = from(BASE + EDGE_CASES['one type as two roots']);
    expect(await run(objects, options, 'mutation { echo }')).toEqual({ data: { echo: '{}' } });
  });

  test("serves GitHub's schema", async () => {
    const text = readFileSync('node_modules/@octokit/graphql-schema/schema.graphql', 'utf8');
    expect(await run({ resolvers: {} }, from(text), '{ __typename }')).toEqual({ data: { __typename: 'Query' } });
  });

  test('ignores the invalid parts of a default value', async () => {
    const text = `input In { a: Int } input Needs { n: Int! = "x" }
      type Query { echo(good: Int = 1, bad: Int = "x", part: In = { a: 2, nope: 3 }, needs: Needs = {}): String }`;
    const { data } = await run(objects, from(text), '{ echo }');
    expect(JSON.parse(data.echo)).toEqual({ good: 1, part: { a: 2 } });
  });

  test.each(INVALID_SDL)('rejects %s and reports the location', async (text, message) => {
    expect(await buildAccepts(BASE + text)).toBe(false);
    await expect(introspect(BASE + text)).rejects.toThrow(message);
  });

  test('rejects a schema that a directive has broken', async () => {
    const empty = () => ({ [MapperKind.OBJECT_FIELD]: (field, _, type) => (type === 'Old' ? null : field) });
    const text = `${BASE} directive @empty on OBJECT ${EDGE_CASES['a field deprecated without its interface']}`;
    await expect(run({ ...objects, directives: { empty } }, from(text), '{ echo }')).rejects.toThrow('Face.a expected');
  });

  test.each([
    [
      'type Query { echo(a: More): String @more }',
      { typeDefs: ['input More { a: Int }', 'directive @more on FIELD_DEFINITION'] },
    ],
    [BASE, { typeDefs: 'type Query { echo(a: Int): String @resolver }' }],
    [BASE, { typeDefs: '# Said\ntype More { a: Int }', commentDescriptions: true }],
    [BASE + Object.values(EDGE_CASES).join('\n'), { typeDefs: 'extend type Query { more: Int }' }],
    ['type Query @key(fields: "a") { echo: String }', { assumeValidSDL: true }],
    ['type Query @key(fields: "a") { echo: String } type Empty', { assumeValid: true }],
  ])('schema.options lets a schema start (%#)', async (text, options) => {
    expect(await run(objects, from(text, options), '{ echo }')).toEqual({ data: { echo: '{}' } });
  });

  test('schema.options does not hide other schema errors', async () => {
    const start = (text, options) => run(objects, from(BASE + text, options), '{ echo }');
    await expect(start('', { typeDefs: 'type More { a: Nope }' })).rejects.toThrow(/options\.typeDefs:1:16: .*Nope/);
    await expect(start(INVALID_SDL[0][0], { typeDefs: 'scalar More' })).rejects.toThrow(INVALID_SDL[0][1]);
    await expect(start('type Empty', { assumeValidSDL: true })).rejects.toThrow('Empty must define');
  });

  test('a random schema starts if and only if the build accepts it', async () => {
    const accepted = [];
    const property = fc.asyncProperty(dice, async (die) => {
      const parts = [...deal(randomTypes(die), 1 + die.below(3), die), ...die.some(Object.values(EDGE_CASES))];
      if (die.chance(20)) parts.push(die.pick(INVALID_SDL)[0]);
      let text = die.shuffle(parts).join('\n');
      if (die.chance(50)) text = text.replaceAll('directive @resolver on FIELD_DEFINITION', '');
      accepted.push(await buildAccepts(text));
      if (!accepted.at(-1)) return expect(introspect(text)).rejects.toThrow('The schema cannot be served');
      const { data, errors } = await introspect(text);
      expect(errors).toBeUndefined();
      expect(data.__schema.queryType.name).toBe('Query');
    });
    await fc.assert(property, { seed: 11, numRuns: Number(process.env.RUNS ?? 40) });
    expect(accepted.filter(Boolean).length).toBeGreaterThan(accepted.length / 2);
    expect(accepted).toContain(false);
  });
});

test.each([
  ['extend type Subscription { seats: Int } type Mutation { pay: Int }', ['Mutation', undefined]],
  ['extend schema { subscription: Subscription }', [undefined, 'Subscription']],
])('an ordinary type named Subscription becomes a root only if typeDefs names it as one: %s', (typeDefs, roots) => {
  const sdl = 'schema { query: Query } type Query { plan: Subscription } type Subscription { tier: String }';
  const { schema } = graphqlYogaAdapter({ resolvers: {} }, from(sdl, { typeDefs }));
  expect([schema.getMutationType()?.name, schema.getSubscriptionType()?.name]).toEqual(roots);
});
