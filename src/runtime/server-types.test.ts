import { AXOLOTL, check } from '../../test/support/check-types.js';
import { single } from '../../test/support/project.js';

test('the context option is checked on Yoga and Apollo, also without strict', () =>
  check(
    single('type Query { a: Int }'),
    `import type { IncomingMessage } from 'node:http';
    import { apolloServerWithContextAdapter } from 'axolotl-codegen/apollo';
    import { Axolotl } from 'axolotl-codegen/runtime';
    import { graphqlYogaAdapter, graphqlYogaWithContextAdapter, type YogaContext } from 'axolotl-codegen/yoga';
    import type { Models } from './models.js';
    interface Context { db: Map<string, string>; user?: { id: string } }
    class Session { #id = 1; user = { id: 'u' } }
    declare function build(request: Request): Promise<Context>;
    const db = new Map<string, string>(), objects = { resolvers: {} };
    const yoga = Axolotl(graphqlYogaWithContextAdapter<Context>(() => ({ db })))<Models>().adapter;
    const apollo = Axolotl(apolloServerWithContextAdapter<Context>())<Models>().adapter;

    yoga(objects, { context: ({ request }) => build(request) });
    yoga(objects, { context: async ({ request }) => ({ user: { id: request.url }, extra: 1 }) });
    yoga(objects, { context: ({ request }) => (request.url ? { user: { id: '1' } } : undefined) });
    yoga(objects, { context: (initial) => ({ ...initial, db }) });
    yoga(objects, { context: ({ db }: Pick<Context, 'db'>) => ({ user: { id: db.get('id')! } }) });
    yoga(objects, { context: ({ req }: { req: IncomingMessage }) => ({ user: { id: req.url! } }) });
    yoga(objects, { context: ({ env }: YogaContext & { env: Context }) => env });
    yoga(objects, { context: () => new Session() });
    yoga(objects, { context: new Session() });
    yoga(objects, { context: { db } });
    yoga(objects, { context: Promise.resolve({ db }) });
    apollo(objects, { context: ({ req }) => ({ db, user: { id: req.url! } }) });
    graphqlYogaAdapter(objects, { context: { anything: 1 } });
    graphqlYogaAdapter(objects, { context: ({ request }) => ({ url: request.url }) });
    graphqlYogaWithContextAdapter<any>()(objects, { context: ({ request }) => ({ url: request.url }) });
    export const generic = <C extends object>(context: () => C) => graphqlYogaWithContextAdapter<C>()(objects, { context });

    yoga(objects, { context: build }); // first: (request: Request)
    yoga(objects, { context: ({ request }) => { build(request); } }); // first: void
    yoga(objects, { context: async ({ request }) => { await build(request); } }); // first: Promise<void>
    yoga(objects, { context: () => ({ user: Promise.resolve({ id: '1' }) }) }); // first: user: Promise
    yoga(objects, { context: async () => ({ user: 1 }) }); // first: user: number
    apollo(objects, { context: build }); // first: (request: Request)
    apollo(objects, { context: () => {} }); // first: void
    apollo(objects, { context: () => ({ user: Promise.resolve({ id: '1' }) }) }); // first: user: Promise`,
  ));

test('supergraph mode rejects a wrap that returns nothing, and null for a scalar that needs code', () =>
  check(
    single(
      `directive @auth on FIELD_DEFINITION scalar Day scalar Big scalar Span scalar Out scalar Json scalar Either scalar File scalar Any
      input By { big: [Big!] } type Query { a(day: Day, by: By, span: Span, json: Json, either: Either, file: File, any: Any): Out @auth }`,
      {
        strict: 'supergraph',
        scalars: {
          Day: 'Date',
          Big: 'bigint',
          Span: '{ from: Date }',
          Out: 'Date',
          Json: './src/db.js#Json',
          Either: 'Date | string',
          File: 'File',
        },
      },
      { 'src/axolotl.ts': AXOLOTL, 'src/db.ts': 'export type Json = Json[] | { [key: string]: Json | string }' },
    ),
    `import type { GraphQLScalarType } from 'graphql';
    import { adapter, createDirectives } from './axolotl.js';
    declare const code: GraphQLScalarType;
    const scalars = { Day: code, Big: code, Span: code, Out: null, Json: null, Either: null, File: null, Any: null };
    const resolvers = {}, directives = { auth: null };
    adapter({ resolvers, scalars, directives: { auth: { wrap: (next) => async (input) => { if (input[2].userId) return next(input); } } } });
    adapter({ resolvers, scalars, directives: { auth: { wrap: () => () => { throw new Error('Forbidden'); } } } });
    adapter({ resolvers, scalars, directives: { auth: { wrap: () => () => undefined } } });
    adapter({ resolvers, scalars, directives: createDirectives({ auth: { wrap: (next) => (input) => next(input) } }) });

    adapter({ resolvers, scalars, directives: { auth: { wrap: (next) => (input) => { next(input); } } } }); // first: @auth returns nothing
    const silent = createDirectives({ auth: { wrap: (next) => async (input) => { await next(input); } } });
    adapter({ resolvers, scalars, directives: silent }); // first: @auth returns nothing
    adapter({ resolvers, scalars, directives: { auth: null, atuh: null } }); // first: 'atuh'
    adapter({ resolvers, directives, scalars: { ...scalars, Day: null } }); // wrong: GraphQLScalarType
    adapter({ resolvers, directives, scalars: { ...scalars, Big: null } }); // wrong: GraphQLScalarType
    adapter({ resolvers, directives, scalars: { ...scalars, Span: null } }); // wrong: GraphQLScalarType`,
  ));
