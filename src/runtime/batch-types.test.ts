import { AXOLOTL, check } from '../../test/support/check-types.js';
import { SAME, single } from '../../test/support/project.js';

const SDL = `
  union Hit = Post | Author
  type Query { posts: [Post!]! @resolver }
  type Author { name: String! age: Int! }
  type Post {
    id: Int!
    tag(prefix: String! = ""): String @resolver
    tags: [String!]! @resolver
    author: Author! @resolver
    hit: Hit @resolver
  }`;

const ACCEPTED = `${SAME}
  import { GraphQLError } from 'graphql';
  import { batch, mergeAxolotls } from 'axolotl-codegen/runtime';
  import { createResolvers } from './axolotl.js';
  class NotFound extends Error { code = 404; }
  const resolvers = createResolvers({ Post: {
    tag: batch(async (posts, { prefix }, { userId }, info) => {
      same<[typeof prefix, typeof userId, typeof info.fieldName], [string, string, string]>(true);
      return posts.map(({ id }) => (id ? prefix + id.toFixed() : null));
    }),
    tags: batch((posts) => posts.map(({ id }) => (id ? ['a'] : []))),
    author: batch((posts) => posts.map(({ id }) => (id ? { name: 'a', age: 1 } : new Error('No')))),
    hit: batch((posts) => posts.map(({ id }) => (id ? { __typename: 'Post', id } : { __typename: 'Author', name: 'a', age: 1 }))),
  } });
  mergeAxolotls(resolvers, createResolvers({ Post: {
    tag: batch((posts) => posts.map(({ id }) => (id ? 'a' : new GraphQLError('No')))),
    tags: batch((posts) => posts.map(async () => ['a'])),
    author: batch(async (posts) => posts.map(({ id }) => (id ? { name: 'a', age: 1 } : new NotFound()))),
  } }));
  createResolvers({ Post: { tag: batch(() => { throw new Error('Not implemented'); }) } });
  createResolvers({ Post: { tag: batch((posts, args) => posts.map(() => String(args.suffix))) } }); // first: 'suffix' does not exist
  createResolvers({ Post: { tag: batch((posts, _, context) => posts.map(() => String(context.nobody))) } }); // first: 'nobody' does not exist
  createResolvers({ Post: { tag: batch(() => 'a') } }); // first: 'string' is not assignable`;

const STRICT = `${ACCEPTED}
  createResolvers({ Post: { tag: batch((posts) => posts.map((post) => String(post.title))) } }); // first: 'title' does not exist
  createResolvers({ Post: { tag: batch((posts) => posts.map(({ id }) => id)) } }); // wrong: Type 'number' is not assignable
  createResolvers({ Post: { author: batch((posts) => posts.map(() => ({ name: 'a', age: 'old' }))) } }); // wrong: Type 'string' is not assignable to type 'number'
  createResolvers({ Post: { tags: batch((posts) => posts.map(() => null)) } }); // wrong: Type 'null' is not assignable`;

test.each([
  [false, ACCEPTED],
  [true, STRICT],
  ['supergraph', STRICT],
])('batch takes its types from the field with strict: %s', (strict, source) =>
  check(single(SDL, { strict }, { 'src/axolotl.ts': AXOLOTL }), source),
);
