import { codesOf, federated } from '../../../test/support/project.js';
import { build } from '../../commands/build/build.js';

const BOOKS = 'type Query { book: Book } type Book { id: ID } interface Node { id: ID }';

test('a misspelt extension is a warning that suggests the type', async () => {
  const p = federated({ books: BOOKS, ratings: 'extend type Boook { rating: Int @resolver }' });
  expect(await build({ cwd: p.dir })).toMatchObject({
    ok: true,
    diagnostics: [
      {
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
  const p = federated({ ratings: sdl, books: BOOKS }, config);
  expect(codesOf(await build({ cwd: p.dir }))).toEqual(expected);
});
