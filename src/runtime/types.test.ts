import { AXOLOTL, check } from '../../test/support/check-types.js';
import { federated, SAME, single } from '../../test/support/project.js';

const SDL = `
  directive @auth(role: Role! = READER) on FIELD_DEFINITION
  scalar Url
  scalar Blob
  enum Role { READER }
  input By @oneOf { id: ID title: String }
  interface Named { name: String! }
  union Hit = Book | Author
  type Book { id: ID! title: String! tags: [String!]! author: Author! @resolver }
  type Author implements Named { name: String! }
  type Shelf { books: [Book!]! @resolver }
  type Query {
    book(id: ID!, copies: Int = 1): Book @resolver
    find(by: By!): [Hit!]! @resolver
    named: Named @resolver
    shelf: Shelf! @resolver
    link(url: Url!, blob: Blob!): Url! @resolver
    toString: Int
  }
  type Subscription { returned(shelf: Int!): Book! @resolver }`;

const HEAD = `${SAME}
  import { GraphQLScalarType } from 'graphql';
  import { Axolotl, AxolotlAdapter, createSubscriptionHandler, mergeAxolotls, setSourceTypeFromResolver } from 'axolotl-codegen/runtime';
  import { adapter, applyMiddleware, createDirectives, createResolvers, createScalars } from './axolotl.js';
  import { Role, type Book, type Models } from './models.js';
  const book = { id: '1', title: 't', tags: [] };\n`;

const withSchema = (config, files) => single(SDL, config, { 'src/axolotl.ts': AXOLOTL, ...files });

test('without strict, sources and results are untyped, but names and arguments are checked', () =>
  check(
    withSchema({}),
    `${HEAD}
    same<keyof Models, 'Book' | 'Author' | 'Shelf' | 'Query' | 'Subscription'>(true);
    const userOf = (input: [any, any, { userId: string }]) => input[2].userId;
    export const resolvers = createResolvers({
      Book: { author: ([source, args, context, info]) => [source.anything, args.anything, context.request.url, info.fieldName] },
      Query: { book: (input, { id }) => userOf(input) + id.toUpperCase(), shelf: userOf, toString: (input, args) => input[2].userId },
      Hit: { __resolveType: ([hit]) => hit.kind },
      Subscription: { returned: createSubscriptionHandler(async function* ([, , { userId }], { shelf }) { yield userId.repeat(shelf); }) },
    });
    createResolvers({ Subscription: { returned: { subscribe: async function* (input, { shelf }) { yield shelf.toFixed(); } } } });
    declare const context: any;
    resolvers.Query.book([{}, {}, context], { id: '1' }).toUpperCase();
    resolvers.Query.book([{}, {}, context, {}], { id: '1' });
    same<ReturnType<ReturnType<typeof setSourceTypeFromResolver<Promise<Book>>>>, Book>(true);
    setSourceTypeFromResolver(resolvers.Query.book)(1).toUpperCase();
    applyMiddleware(resolvers, [async (input) => input, ([source, args, context]) => [source, args, context], () => {}], { Query: { book: true } });
    adapter({ resolvers: mergeAxolotls(resolvers, createResolvers({})) }, { yoga: { graphiql: true } }).server.listen(0);
    mergeAxolotls(resolvers, createResolvers({ Author: { name: () => 1 } })).Author.name().toFixed();

    const custom = AxolotlAdapter<{ event: string }>()((objects, options?: { port: number }) => objects.resolvers.Query.book({}, options));
    Axolotl(custom)<Models, unknown>().createResolvers({ Query: { book: ({ event }, { id }) => event.concat(id) } });

    createResolvers({ Query: {
      shelf: () => ({}),
      boook: () => null, // wrong: Query has no field boook
    } });
    createResolvers({
      Query: {},
      Qeury: {}, // wrong: The schema has no type Qeury
    });
    createResolvers({ Query: { book: (_, args) => args.isbn } }); // wrong: 'isbn' does not exist
    createScalars({ Url: new GraphQLScalarType({ name: 'Url' }),
      Uri: new GraphQLScalarType({ name: 'Uri' }) }); // wrong: The schema has no scalar Uri
    createDirectives({ auth: () => ({}),
      atuh: () => ({}) }); // wrong: The schema has no directive atuh
    applyMiddleware(resolvers, [], { Query: { nope: true } }); // wrong: 'nope'`,
  ));

test('strict checks results, sources and arguments', () =>
  check(
    withSchema({ strict: true, scalars: { Url: { input: 'URL', output: 'URL | string' } } }),
    `${HEAD}
    const session = { token: 1 };
    const frozen = { ...book, tags: ['a'] } as const;
    declare const whole: Book;
    export const resolvers = createResolvers({
      Query: {
        book: async ([, args, context, info], { copies }) => {
          same<[typeof args.id, typeof copies, typeof context.userId, typeof info.fieldName], [string, number | null, string, string]>(true);
          return copies ? book : undefined;
        },
        find: (_, { by }) => (by.id !== undefined ? [frozen, whole] : [{ __typename: 'Author', name: by.title }]),
        named: () => ({ name: 'n' }),
        shelf: async () => session,
        link: (_, { url, blob }) => (same<typeof blob, unknown>(true), url.href),
      },
      Book: { author: ([source]) => ({ name: source.title }) },
      Hit: { __resolveType: ([hit]) => ('title' in hit ? 'Book' : 'Author') },
      Named: { __resolveType: async ([named]) => (named.name ? 'Author' : null) },
      Subscription: { returned: createSubscriptionHandler(async function* ([, , { userId }], { shelf }) { yield { ...book, id: userId.repeat(shelf) }; }) },
    });
    createResolvers({ Subscription: { returned: { subscribe: async function* (_, { shelf }) { if (shelf) yield { returned: book }; } } } });
    createDirectives({ auth: { wrap: (next, { role }) => (input) => (same<typeof role, Role>(true), input[2].userId && next(input)) } });
    declare const context: any;
    resolvers.Book.author([book, {}, context]).name.toUpperCase();

    createResolvers({ Query: {
      book: () => ({ id: '1', tags: [] }), // wrong: 'title' is missing
      shelf: async () => null, // wrong: 'null' is not assignable
      named: () => book, // wrong: Named$Source
      link: () => 5, // wrong: 'number' is not assignable
    } });
    createResolvers({ Query: { shelf: () => 'text' } }); // wrong: 'string' is not assignable
    createResolvers({ Query: { shelf: async () => ({ books: 1 }) } }); // wrong: 'books'
    createResolvers({ Book: { author: ([source]) => ({ name: source.isbn }) } }); // wrong: 'isbn' does not exist
    createResolvers({ Hit: { __resolveType: () => 'Shelf' } }); // wrong: '"Shelf"' is not assignable
    createResolvers({ Subscription: { returned: () => book } }); // wrong: is not assignable
    createResolvers({ Subscription: { returned: createSubscriptionHandler(async function* () { yield 5; }) } }); // wrong: 'number' is not assignable
    createResolvers({ Subscription: { returned: { subscribe: async function* () { yield book; } } } }); // wrong: 'resolve' is missing
    const both: Models['Query']['find']['args'] = { by: { id: '1', title: 't' } }; // wrong: 'string' is not assignable
    const neither: Models['Query']['find']['args'] = { by: {} }; // wrong: '{}' is not assignable`,
  ));

test('mappers apply inside lists, unions, interfaces and fields', () =>
  check(
    withSchema(
      { strict: true, mappers: { Author: './src/db.js#Row' } },
      { 'src/db.ts': 'export interface Row { first: string }' },
    ),
    `${HEAD}
    createResolvers({
      Query: { find: () => [{ first: 'f' }, { ...book, author: { first: 'f' } }], named: () => ({ first: 'f' }) },
      Author: { name: ([row]) => row.first },
      Named: { __resolveType: ([row]) => (row.first ? 'Author' : null) },
    });
    createResolvers({ Query: { find: () => [{ name: 'n' }] } }); // wrong: Hit$Source
    createResolvers({ Book: { author: () => ({ name: 'n' }) } }); // wrong: Row`,
  ));

test("a module's sources reflect another module's @resolver fields and interface implementations", () =>
  check(
    federated(
      {
        a: 'type Query { book: Book node: Node } type Book { id: ID! pages: Int! } interface Node { id: ID! }',
        b: 'type Book { pages: Int! @resolver } type Film implements Node { id: ID! minutes: Int! }',
      },
      { strict: true },
      { 'src/a/axolotl.ts': AXOLOTL },
    ),
    `import { createResolvers } from './a/axolotl.js';
    createResolvers({ Query: { book: () => ({ id: '1' }), node: () => ({ id: '1', minutes: 90 }) } });
    createResolvers({ Query: { node: () => ({ id: '1' }) } }); // wrong: 'minutes' is missing`,
  ));
