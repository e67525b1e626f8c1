import fc from 'fast-check';
import { federationOf, project } from '../../test/support/project.js';
import { dice } from '../../test/support/random-schema.js';
import { build } from '../commands/build/build.js';
import { createRebuilder } from './rebuilder.js';

// A rebuild redoes only what an edit affects, so each edit here changes one definition that others depend on.
// Each slot lists alternative SDL texts. One goes into a random module. The first texts form a valid schema.
const SLOTS = [
  ['type Query { me: Me @resolver }', 'type Query { me: Me }', 'type Query { me: Me @resolver node: Node }'],
  ['type Query { me: Me @resolver }', 'extend type Query { me: Me @resolver }', 'type Query { find(by: By): Any }', ''],
  ['type Me { name: String! }', 'type Me { name: String! pet: Pet }', 'type Me { nick: ID }', 'enum Me { A }'],
  ['type Me { posts: [Post!]! }', 'extend type Me { posts: [Post!]! @resolver }', 'type Me { post: Post! }', ''],
  [
    'interface Node { id: ID! }',
    'interface Node { id: ID! @resolver }',
    'interface Node { id: ID }',
    'interface Node { id: ID! at: When }',
    'interface Node implements Base { id: ID! }',
  ],
  ['interface Base { id: ID }', 'interface Base { id: ID @resolver }', 'interface Base { id: Int }', ''],
  [
    'type Post implements Node { id: ID! at: When }',
    'type Post implements Node & Base { id: ID! at: When }',
    'type Post { id: ID! at: When }',
    'type Post implements Node { id: ID! }',
  ],
  ['extend type Post { role: Role }', 'type Post { id: ID! @resolver }', 'extend type Post @tag(by: { role: B })', ''],
  ['type Pet implements Node { id: ID! at: When }', 'type Pet { id: ID! }', 'interface Pet { id: ID! }', 'scalar Pet'],
  ['union Any = Post', 'union Any = Pet', 'interface Any { id: ID! }', 'union Any @resolver = Post | Pet'],
  ['', 'extend union Any = Me', 'union Any = Pet'],
  ['', 'interface Holder { held: Any } type Box implements Holder { held: Post }', 'type Box { held: Node }'],
  ['', 'interface Owner { owned: Node } type Shop implements Owner { owned: Pet }'],
  ['scalar When', 'enum When { NOW }', 'type When { day: Int }', ''],
  ['enum Role { A B }', 'enum Role { A }', 'enum Role { B A @deprecated }', 'scalar Role'],
  ['', 'extend enum Role { C }', 'enum Role { B }'],
  [
    'input By { role: Role deep: Deep }',
    'input By { role: Role = B deep: Deep }',
    'input By { role: Role deep: Deep! }',
    'input By { role: [Role] deep: Deep }',
  ],
  ['', 'extend input By @oneOf', 'input By { id: ID }', 'extend input By { id: ID! }'],
  ['input Deep { n: [Int] }', 'input Deep { n: Int }', 'input Deep { n: String }', 'input Deep { n: Int by: By! }'],
  ['type Finder { one(by: By = { deep: { n: 7 } }): Int }', 'type Finder { one(by: By = { role: C }): Int }', ''],
  ['type Query { list(by: By = { deep: { n: 7 } }): Int }', 'type Query { list(by: By = { role: C }): Int }', ''],
  [
    'type Query { list(by: By = { deep: { n: [7] } }): Int }',
    'type Query { list(by: By = { deep: { n: 7 } }): Int }',
    '',
  ],
  [
    'directive @tag(by: By) on OBJECT',
    'directive @tag(by: By) repeatable on OBJECT',
    'directive @tag(by: By!) on OBJECT',
    'directive @tag(by: By) on ENUM',
    '',
  ],
  ['', 'extend type Me @tag(by: { deep: { n: 7 } })', 'extend type Me @tag'],
  ['', 'extend type Me @tag(by: { deep: { n: [7] } })', 'extend type Me @tag(by: { deep: { n: 7 } })'],
  ['', 'type Date { a: Int }', 'type S { a: Role }', 'enum Record { A }', 'type Scalars { a: Int }', 'scalar Row'],
  [
    '',
    'type Subscription { tick: Post @resolver }',
    'type Mutation { add: Pet }',
    'extend schema { subscription: Me }',
  ],
  ['', 'extend type Post @key(fields: "id")', 'extend type Pet @key(fields: "id")', 'type Query { on: AWSDate }'],
];
const MODULES = ['a', 'b', 'c', 'd'];
const SETTINGS = {
  strict: [undefined, true, 'supergraph', 'supergraph'],
  enums: [undefined, 'const'],
  typeDefs: [undefined, 'src/type-defs.ts'],
  prelude: [undefined, undefined, ['apollo-federation'], ['appsync']],
  partial: [undefined, true],
  context: [undefined, './context.js#Context'],
  scalars: [undefined, { ID: 'number' }, { When: 'Date' }, { ID: { input: 'string', output: './ids.js#Row' } }],
  mappers: [undefined, { Post: './db.js#Row' }, { Node: './db.js#Page<Date>', Role: 'number' }],
};

function filesOf({ slots, settings, modules }) {
  const textOf = (name) =>
    slots.flatMap(({ text, at }) => (text && modules[at % modules.length] === name ? text : [])).join('\n');
  return {
    'axolotl.json': JSON.stringify({ federation: federationOf(modules), ...settings }),
    ...Object.fromEntries(
      modules.map((name) => [`src/${name}/schema.graphql`, `type Query { ${name}: Int }\n${textOf(name)}`]),
    ),
  };
}

function edited(state, die) {
  const index = die.below(SLOTS.length);
  const withSlot = (change) => ({ ...state, slots: state.slots.with(index, { ...state.slots[index], ...change }) });
  if (die.chance(72)) return withSlot({ text: die.pick(SLOTS[index]) });
  if (die.chance(60)) return withSlot({ at: die.below(12) });
  if (die.chance(40)) return { ...state, modules: die.some(MODULES, 2) };
  const key = die.pick(Object.keys(SETTINGS));
  return { ...state, settings: { ...state.settings, [key]: die.pick(SETTINGS[key]) } };
}

test('after each small edit, in each mode, a rebuild gives the outputs and diagnostics of a cold build', async () => {
  const seen = { passed: 0, warned: 0, failed: 0 };
  const property = fc.asyncProperty(dice, async (die) => {
    const [warm, cold] = [project(), project()];
    const rebuild = createRebuilder({ cwd: warm.dir });
    let state = {
      slots: SLOTS.map(([text]) => ({ text, at: die.below(12) })),
      settings: Object.fromEntries(Object.entries(SETTINGS).map(([key, values]) => [key, die.pick(values)])),
      modules: die.some(MODULES, 2),
    };
    let [lastGood, written] = [state, {}];
    for (let step = 0; step < 60; step++) {
      const files = filesOf(state);
      for (const [path, text] of Object.entries(files)) {
        if (written[path] !== text) [warm, cold].forEach((p) => p.write(path, text));
      }
      written = files;
      const expected = await build({ cwd: cold.dir });
      expect(await rebuild()).toEqual({ ...expected, leftAlone: [] });
      expect(warm.contents()).toEqual(cold.contents());
      seen[!expected.ok ? 'failed' : expected.diagnostics.length > 0 ? 'warned' : 'passed']++;
      if (expected.ok) lastGood = state;
      state = edited(expected.ok || die.chance(20) ? state : lastGood, die);
    }
  });
  await fc.assert(property, { seed: 15, numRuns: Number(process.env.RUNS ?? 16) });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(40);
});

test('two default values are compared again when their input type changes', async () => {
  const p = project({
    'axolotl.json': { federation: federationOf(['a', 'b', 'c']) },
    'src/a/schema.graphql': 'type Query { list(by: By = { n: 7 }): Int }',
    'src/b/schema.graphql': 'type Query { list(by: By = { n: [7] }): Int }',
    'src/c/schema.graphql': 'input By { n: [Int] }',
  });
  const rebuild = createRebuilder({ cwd: p.dir });
  expect((await rebuild()).diagnostics).toEqual([]);
  p.write('src/c/schema.graphql', 'input By { n: Any } scalar Any');
  expect((await rebuild()).diagnostics.map(({ code }) => code)).toEqual(['field-conflict']);
});
