import { AXOLOTL, check } from '../../test/support/check-types.js';
import { federated, SAME, single } from '../../test/support/project.js';

const MODULES = {
  users: `directive @auth(level: Int! = 1) on FIELD_DEFINITION scalar Day enum Tone { WARM } enum Role { ADMIN GUEST }
    input By @oneOf { id: ID } union Hit = User interface Named { name: String! @resolver }
    type User implements Named { id: ID! email: String! name: String! } type Me { email: String! }
    type Query { me: Me! @resolver all: [Me!]! @resolver find(by: By!, tone: Tone!, role: Role!): Hit @resolver @auth }`,
  shop: `extend enum Tone { COLD } extend input By { sku: Int } extend union Hit = Book
    extend type User { slug: String! @resolver } type Me { credit: Int! } type Page { next: String }
    type Book { id: ID! title: String! pages: Int } type Film { id: ID! added: String! cast: [String!]! } type Shelf { top: Hit! }
    type Query { me: Me! @resolver all: [Me!]! @resolver author: User! @resolver authors: [User!]! @resolver page: Page! @resolver
      book: Book @resolver film: Film @resolver shelf: Shelf @resolver }`,
};
const ROWS = `export interface BookRow { id: number; name: string; pages: number[] }
  export interface FilmRow { id: number; added: Date; cast(): Promise<Set<string>> }
  export type Level = 1 | 2;`;

test('supergraph mode rejects incomplete results and names the field in the first line of the error', () =>
  check(
    federated(
      MODULES,
      {
        strict: 'supergraph',
        mappers: { Book: './src/db.js#BookRow', Film: './src/db.js#FilmRow', Role: './src/db.js#Level' },
      },
      {
        'src/db.ts': ROWS,
        'src/axolotl.ts': AXOLOTL,
        'src/users/axolotl.ts': AXOLOTL,
        'src/shop/axolotl.ts': AXOLOTL,
        'src/shop/greedy.ts': AXOLOTL.replace('userId: string', 'userId: string; db: object'),
        'src/shop/modest.ts': AXOLOTL.replace('{ userId: string }', 'unknown'),
      },
    ),
    `${SAME}
    import { mergeAxolotls } from 'axolotl-codegen/runtime';
    import { adapter } from './axolotl.js';
    import type { BookRow, FilmRow } from './db.js';
    import { createResolvers as shop } from './shop/axolotl.js';
    import * as greedy from './shop/greedy.js';
    import * as modest from './shop/modest.js';
    import { createResolvers as users } from './users/axolotl.js';
    import { Tone, type By } from './users/models.js';
    declare const book: BookRow, film: FilmRow;
    const user = { id: '1', email: 'e' };

    const one = users({
      Query: {
        me: ([, , { userId }]) => ({ email: userId }),
        find: (_, { by, tone, role }) => (same<[typeof by.sku, typeof role], [number | undefined, 1 | 2]>(true), tone === Tone.COLD ? null : { ...user, __typename: 'User' }),
      },
      Named: { name: ([named]) => named.email },
      User: { __isTypeOf: ([value, , { userId }]) => value.email === userId },
      Role: { ADMIN: 2, GUEST: 1 },
    });
    const two = shop({
      Query: { me: async () => ({ credit: 1 }), all: () => [{ email: 'e', credit: 1 }], film: () => film, page: () => ({}) },
      User: { slug: ([source]) => source.id + source.email },
      Book: { title: ([row]) => row.name },
    });
    const resolvers = mergeAxolotls(one, two);
    const scalars = { Day: null };
    const directives = modest.createDirectives({ auth: { wrap: (next) => next } });
    adapter({ resolvers, directives, scalars });
    adapter({ resolvers, scalars, directives: { auth: { wrap: (next, { level }) => (input) => input[2].userId.at(level) && next(input) } } });

    shop({ Query: { author: () => ({ id: '1' }) } }); // first: Query.author: check email
    shop({ Query: { author: async () => { return { id: '1', email: 1 }; } } }); // first: Query.author: check email
    shop({ Query: { authors: () => [Promise.resolve({ id: '1' })] } }); // first: Query.authors: check email
    shop({ Query: { author: () => null } }); // first: Query.author
    shop({ Query: { me: () => ({}) } }); // first: Query.me: check credit
    shop({ Query: { all: () => [{ credit: 1 }] } }); // first: Query.all: check email
    shop({ Query: { book: () => book } }); // first: Query.book: check title
    shop({ Query: { book: () => ({ ...book, title: 't' }) } }); // first: Query.book: check pages
    shop({ Query: { page: () => [{ next: 'n' }] } }); // first: Query.page is no list
    shop({ Query: { shelf: () => ({ top: user }) } }); // wrong: '__typename' is missing
    users({ Query: { find: () => user } }); // first: Query.find: check __typename
    users({ Query: { find: () => ({ __typename: 'User', id: '1' }) } }); // first: Query.find: check email
    shop({ User: { slug: () => 's',
      email: () => 'e' } }); // first: User has no field email
    users({ User: { __isTypeOf: () => 'yes' } }); // wrong: boolean
    users({ Role: { ADMIN: 3 } }); // wrong: '3' is not assignable
    adapter({ resolvers, scalars }); // first: "auth"
    adapter({ resolvers, directives }); // first: "Day"
    adapter({ resolvers, scalars, directives: { auth: { wrap: () => {} } } }); // wrong: Next
    adapter({ resolvers, scalars, directives: greedy.createDirectives({ auth: { wrap: (next) => next } }) }); // wrong: 'db' is missing
    adapter({ resolvers: two, directives, scalars }); // first: Role.ADMIN needs its internal value
    const part = greedy.createResolvers({ Query: { me: ([, , { db }]) => db && { credit: 1 } } });
    adapter({ resolvers: mergeAxolotls(part, one), directives, scalars }); // first: Query.me needs db in the context
    adapter({ resolvers: mergeAxolotls(one, part), directives, scalars }); // first: Query.me needs db in the context`,
  ));

test.each([true, 'supergraph'])('strict: %s accepts what graphql-js accepts', (strict) =>
  check(
    single(
      `enum Tone { WARM COLD } interface Named { name(long: Boolean!): String } union Hit = Book
      type Book implements Named { id: ID! name(long: Boolean!): String } type Subscription { added: Book! @resolver }
      type Query { id: ID! tone: Tone! tones: [[Tone!]!]! books: [Book]! names: [String!]! maybe: Int hit: Hit deep: [[[[Int!]!]!]!]! }`,
      { strict, mappers: { Hit: './src/db.js#Entity' } },
      { 'src/axolotl.ts': AXOLOTL, 'src/db.ts': 'export interface Entity { table: string }' },
    ),
    `${SAME}
    import DataLoader from 'dataloader';
    import { GraphQLError } from 'graphql';
    import { createSubscriptionHandler, mergeAxolotls } from 'axolotl-codegen/runtime';
    import { adapter, createResolvers } from './axolotl.js';
    declare const loader: DataLoader<string, { id: string }>, prisma: 'WARM' | 'COLD';
    export const exported = createResolvers({
      Query: {
        id: () => 1, tone: () => prisma, tones: () => new Set([['WARM' as const]]), maybe: async () => {},
        books: () => loader.loadMany(['1']), names: function* () { yield 'a'; },
        hit: () => ({ __typename: 'Book' as const, table: 'books' }),
      },
      Hit: { __resolveType: ([entity]) => (entity.table ? 'Book' : null) },
      Named: { name: ([book], { long }) => (long ? book.id : null) },
      Book: { __isTypeOf: ([value]) => (same<typeof value.id, string | undefined>(true), true) },
      Tone: { WARM: 1 },
      Subscription: { added: {
        subscribe: async function* ([, , { userId }]) { yield userId; },
        resolve: ([payload, , context]) => (same<typeof context.userId, string>(true), { id: String(payload) }),
      } },
    });
    createResolvers({ Query: { books: () => ['1'].map((id) => loader.load(id)) } });
    createResolvers({ Query: { id: () => new GraphQLError('Gone'), names: async () => (prisma ? ['a'] : new GraphQLError('Gone')) } });
    adapter({ resolvers: createResolvers({ Book: { id: ([book]) => (same<typeof book.id, string>(true), book.id) } }) });
    mergeAxolotls(createResolvers({ Book: { id: ([book]) => (same<typeof book.id, string>(true), book.id) } }));

    createResolvers({ Query: { deep: () => [[[['x']]]] } }); // wrong: 'string' is not assignable
    createResolvers({ Query: { names: () => 'abc' } }); // first: Query.names
    createResolvers({ Query: { tone: () => 'HOT' as const } }); // first: Query.tone
    createResolvers({ Query: { id: async () => {} } }); // first: Query.id
    createResolvers({ Query: { maybe: () => 'one' } }); // first: Query.maybe
    createResolvers({ Tone: { WARM: 1,
      HOT: 2 } }); // first: Tone has no value HOT
    createResolvers({ Named: { name: () => null,
      nmae: () => null } }); // first: Named has no field nmae`,
  ),
);

test('"strict": true exposes exact result types and accepts any __isTypeOf', () =>
  check(
    single('type Query { ids: [ID!]! }', { strict: true }, { 'src/axolotl.ts': AXOLOTL }),
    `${SAME}
    import { Axolotl, type ResolverInput, type Resolvers } from 'axolotl-codegen/runtime';
    import { graphqlYogaAdapter } from 'axolotl-codegen/yoga';
    import { createResolvers } from './axolotl.js';
    import type { Models } from './models.js';
    same<Models['Query']['ids']['result'], readonly string[]>(true);
    same<Awaited<ReturnType<NonNullable<NonNullable<Resolvers<Models, ResolverInput>['Query']>['ids']>>>, readonly string[]>(true);
    declare const annotated: Resolvers<Models, ResolverInput>;
    createResolvers(annotated);
    createResolvers({ Query: { ids: () => [], __isTypeOf: ([value]: [{ kind: string }]) => value.kind } });
    export const serve = <M>(resolvers: object) => Axolotl(graphqlYogaAdapter)<M>().adapter({ resolvers });
    Axolotl(graphqlYogaAdapter)<any>().adapter({ resolvers: {} });
    Axolotl(graphqlYogaAdapter)().adapter({ resolvers: {} });`,
  ));

test("supergraph mode checks a mapper's methods and nulls, and rejects errors that are meant as data", () =>
  check(
    single(
      `type Book { title(upper: Boolean! = false): String! pages: Int! } type User { name: String! } type Page { next: String }
      type Taken { message: String! } type Trace { name: String! message: String! stack: String } union Outcome = User | Taken
      type Query { book: Book users: [User!]! user: User page: Page taken: Taken trace: Trace outcome: Outcome outcomes: [Outcome!]! }`,
      { strict: 'supergraph', mappers: { Book: './src/db.js#Row' } },
      { 'src/axolotl.ts': AXOLOTL, 'src/db.ts': 'export interface Row { id: number }' },
    ),
    `import { GraphQLError } from 'graphql';
    import { createResolvers } from './axolotl.js';
    class Taken extends Error { readonly __typename = 'Taken'; }
    class Tagged extends GraphQLError { readonly __typename = 'Taken'; }
    class Untagged extends Error {}
    declare const users: ({ name: string } | Error)[], nullable: { pages: number | null };
    declare const localised: { title(locale: string): string }, sized: { pages(args: { size: number }): number };
    const book = { id: 1, title: 't', pages: 1 };
    createResolvers({ Query: {
      book: () => ({ id: 1, title: (args: { upper: boolean }, context: { userId: string }) => 't', pages: async () => 1 }),
      users: () => users, user: () => new Error('Gone'), page: () => new Untagged(), taken: () => new GraphQLError('Gone'),
      trace: () => ({ name: 'n', message: 'm', stack: 's' }), outcome: () => JSON.parse(''),
    } });
    export const generic = <T extends { name: string }>(user: T) =>
      createResolvers({ Query: { user: () => user, users: async () => [user] } });

    createResolvers({ Query: { book: () => ({ ...book, ...localised }) } }); // first: check title, which has the wrong type
    createResolvers({ Query: { book: () => ({ ...book, ...sized }) } }); // first: check pages
    createResolvers({ Query: { book: () => ({ ...book, ...nullable }) } }); // first: check pages, which may be null
    createResolvers({ Query: { book: () => ({ id: 1, title: 't' }) } }); // first: check pages, which is missing: supply it, or add @resolver
    createResolvers({ Query: { outcome: () => new Taken() } }); // first: Query.outcome: the result extends Error
    createResolvers({ Query: { outcome: async () => new Tagged('m') } }); // first: Query.outcome: the result extends Error
    createResolvers({ Query: { outcomes: () => [new Taken()] } }); // first: Query.outcomes: the result extends Error
    createResolvers({ Query: { taken: () => new Untagged() } }); // first: Query.taken: the result extends Error`,
  ));

test.each([true, 'supergraph'])('strict: %s reports each field once with exactMappers', (strict) => {
  const p = single(
    `type Query { book: Book @resolver books: [Book!]! @resolver }
    type Book { id: ID! note: String sequel: Book body: String price: Int! title: String! pages: Int! slug: String! @resolver }`,
    { strict, exactMappers: true, mappers: { Book: './src/db.js#Row' } },
    {
      'src/axolotl.ts': AXOLOTL,
      'src/db.ts': `import { createResolvers } from './axolotl.js';
        export interface Row { id: number; note?: string; sequel: Row | null; title: string | null; pages: string[] }
        export const serve = (row: Row) => createResolvers({ Query: { book: () => row, books: () => [row] } });`,
    },
  );
  expect(p.run('build').status).toBe(0);
  expect(p.tsc('--noEmit').trim().split('\n')).toEqual(
    ['body is not on', 'price is not on', 'title may be null', 'pages has the wrong type'].map((text) =>
      expect.stringContaining(`Book.${text}`),
    ),
  );
});
