import { codesOf, federated } from '../../../test/support/project.js';
import { inspect } from '../../commands/inspect/inspect.js';
import { scaffold } from '../../commands/resolvers/scaffold.js';

const BOOKS = 'type Query { book: Book @resolver } type Book { id: ID } interface Node { id: ID }';

async function inspectWith(ratings, config = {}) {
  const p = federated({ ratings, books: BOOKS }, { prettier: false, ...config });
  await scaffold({ cwd: p.dir });
  return inspect({ cwd: p.dir });
}

test('a misspelt extension is a warning that suggests the type', async () => {
  expect(await inspectWith('extend type Boook { rating: Int @resolver }')).toMatchObject({
    diagnostics: [
      {
        severity: 'warning',
        code: 'extension-unused',
        fix: expect.stringMatching(/^Did you mean Book\?/),
        place: { path: 'src/ratings/schema.graphql', column: 13 },
      },
    ],
  });
});

test.each([
  ['extend type Rating { stars: Int @resolver }', {}, ['extension-unused']],
  ['extend type Rating { stars: Int }', {}, []],
  ['extend type Book { rating: Int @resolver }', {}, []],
  ['extend type Mutation { rate: Int @resolver }', {}, []],
  ['extend type Rating { stars: Int @resolver } extend type Book { rating: Rating }', {}, []],
  ['extend type Rating { stars: Int @resolver } union Hit = Rating', {}, []],
  ['extend type Rating implements Node { id: ID @resolver }', {}, []],
  ['extend type Rating { stars: Int @resolver }', { partial: true }, []],
  ['extend type Rating @key(fields: "id") { id: ID @resolver }', { prelude: ['apollo-federation'] }, []],
])('%s, with %j', async (sdl, config, expected) => {
  expect(codesOf(await inspectWith(sdl, config))).toEqual(expected);
});
