import {
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import protobuf from '@apollo/usage-reporting-protobuf';
import { getStitchedSchemaFromSupergraphSdl } from '@graphql-tools/federation';
import { useApolloInlineTrace } from '@graphql-yoga/plugin-apollo-inline-trace';
import { composeServices } from '@theguild/federation-composition';
import { parse } from 'graphql';
import { createYoga } from 'graphql-yoga';
import { once } from 'node:events';
import { project } from '../../../test/support/project.js';
import { build } from '../../commands/build/build.js';
import { mergeAxolotls } from '../index.js';
import { apolloServerAdapter } from './apollo.js';
import { graphqlYogaAdapter } from './yoga.js';

const link = (...names) =>
  `extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ${JSON.stringify(names)})\n`;

const ADAPTERS = {
  Yoga: (objects, options) => graphqlYogaAdapter(objects, { ...options, yoga: { plugins: [useApolloInlineTrace()] } }),
  Apollo(objects, options) {
    const plugins = [ApolloServerPluginUsageReportingDisabled(), ApolloServerPluginSchemaReportingDisabled()];
    const logger = { ...console, info() {} };
    return apolloServerAdapter(objects, { ...options, apollo: { plugins, logger } });
  },
};

const servers = [];
afterAll(() => Promise.all(servers.map((server) => new Promise((done) => server.close(done).closeAllConnections()))));

async function post(url, query, { headers = {}, send = fetch } = {}) {
  const init = { method: 'POST', headers: { 'content-type': 'application/json', ...headers } };
  return JSON.parse(await (await send(url, { ...init, body: JSON.stringify({ query }) })).text());
}

describe.each(Object.keys(ADAPTERS))('%s', (adapter) => {
  async function serve({ content, ...objects }) {
    const { server } = ADAPTERS[adapter](objects, {
      schema: { file: { content } },
      subgraph: true,
      unimplemented: 'throw',
    });
    servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${server.address().port}/graphql`;
  }

  /** Serves the subgraphs, composes what their `_service` returns, and puts a gateway in front. */
  async function federate(subgraphs) {
    const services = [];
    for (const [name, subgraph] of Object.entries(subgraphs)) {
      const url = await serve(subgraph);
      services.push({ name, url, typeDefs: parse((await post(url, '{ _service { sdl } }')).data._service.sdl) });
    }
    const { errors, supergraphSdl } = composeServices(services);
    expect(errors).toBeUndefined();
    const gateway = createYoga({ schema: getStitchedSchemaFromSupergraphSdl({ supergraphSdl }) });
    return {
      supergraphSdl,
      services,
      ask: (query) => post('http://127.0.0.1/graphql', query, { send: gateway.fetch }),
    };
  }

  describe('behind a gateway', () => {
    const LAMP = { __typename: 'Lamp', id: '1', weight: 4, label: 'Desk', price: 1, shelf: 'A' };
    const catalog = {
      content: `${link('@key', '@shareable', '@tag', '@inaccessible', '@composeDirective')}
        extend schema @link(url: "https://example.test/note/v1.0", import: ["@note"]) @composeDirective(name: "@note")
        directive @note on OBJECT
        type Query { lamp: Lamp items: [Item!]! bulb: Bulb @resolver }
        interface Item @key(fields: "id") { id: ID! label: String }
        type Lamp implements Item @key(fields: "id") @note {
          id: ID! weight: Int label: String @tag(name: "public") price: Int shelf: String @inaccessible
        }
        type Bulb @key(fields: "code") @key(fields: "socket watts") @key(fields: "maker { name } model") {
          code: ID! socket: String! watts: Int! model: Int! maker: Maker! color: String @shareable
        }
        type Maker @shareable { name: String! }`,
      directives: { note: null },
      resolvers: {
        Query: {
          lamp: () => LAMP,
          items: () => [LAMP],
          bulb: () => ({ code: 'b', socket: 'E27', watts: 9, model: 2, maker: { name: 'Lux' } }),
        },
        Item: { __resolveReference: () => LAMP },
        Lamp: { __resolveReference: () => LAMP },
        Bulb: {
          __resolveReference: ([bulb]) => ({ code: 'b', socket: 'E27', watts: 9, ...bulb, color: 'from catalog' }),
        },
      },
    };
    const shipping = {
      content: `${link('@key', '@external', '@requires', '@override')}
        type Lamp @key(fields: "id") {
          id: ID! weight: Int @external postage: Int @requires(fields: "weight") price: Int @override(from: "catalog")
        }
        type Bulb @key(fields: "socket watts") { socket: String! watts: Int! box: String }`,
      resolvers: {
        Lamp: { postage: ([{ weight }]) => weight * 2, price: () => 30 },
        Bulb: { box: ([{ socket, watts }]) => `${socket}/${watts}` },
      },
    };
    const reviews = {
      content: `${link('@key', '@external', '@provides', '@shareable', '@interfaceObject')}
        type Query { best: Bulb @provides(fields: "color") worst: Bulb top: Item }
        type Item @key(fields: "id") @interfaceObject { id: ID! stars: Int }
        type Bulb @key(fields: "maker { name } model") { model: Int! maker: Maker! color: String @external review: String }
        type Maker @shareable { name: String! }`,
      resolvers: {
        Query: {
          best: () => ({ model: 2, maker: { name: 'Lux' }, color: 'provided' }),
          worst: () => ({ model: 3, maker: { name: 'Lux' } }),
          top: () => ({ id: '1' }),
        },
        Item: { stars: () => 5 },
        Bulb: { review: ([{ maker, model }]) => `${maker.name} ${model}` },
      },
    };
    let graph;
    beforeAll(async () => (graph = await federate({ catalog, shipping, reviews })));

    test.each([
      ['@key and @requires', '{ lamp { postage } }', { lamp: { postage: 8 } }],
      ['a key of several fields', '{ bulb { box } }', { bulb: { box: 'E27/9' } }],
      ['a nested key', '{ bulb { review } }', { bulb: { review: 'Lux 2' } }],
      [
        '@provides',
        '{ best { color } worst { color } }',
        { best: { color: 'provided' }, worst: { color: 'from catalog' } },
      ],
      ['@shareable', '{ best { maker { name } } }', { best: { maker: { name: 'Lux' } } }],
      ['@override', '{ lamp { price } }', { lamp: { price: 30 } }],
      ['@interfaceObject', '{ items { stars } }', { items: [{ stars: 5 }] }],
      ['an interface with @key', '{ top { __typename label } }', { top: { __typename: 'Lamp', label: 'Desk' } }],
    ])('%s', async (_, query, data) => {
      expect(await graph.ask(query)).toEqual({ data });
    });

    test('@inaccessible', async () => {
      expect((await graph.ask('{ lamp { shelf } }')).errors[0].message).toContain('Cannot query field "shelf"');
    });

    test('@tag and @composeDirective', () => {
      expect(graph.supergraphSdl).toContain('@tag(name: "public")');
      expect(graph.supergraphSdl).toMatch(/type Lamp[^{]*@note/);
    });

    test('federated tracing', async () => {
      const headers = { 'apollo-federation-include-trace': 'ftv1' };
      const { extensions } = await post(graph.services[0].url, '{ lamp { id } }', { headers });
      const { root } = protobuf.Trace.decode(Buffer.from(extensions.ftv1, 'base64'));
      expect(root.child.map(({ responseName }) => responseName)).toEqual(['lamp']);
    });

    test('a client sees why a representation is bad', async () => {
      const query =
        '{ _entities(representations: [{ __typename: "Lamp" }, { __typename: "Lamp", id: 1 }]) { __typename } }';
      expect(await post(graph.services[0].url, query)).toMatchObject({
        data: { _entities: [null, { __typename: 'Lamp' }] },
        errors: [{ message: 'A representation of Lamp must have all the fields of one of its keys.' }],
      });
    });
  });

  test('two modules give the same answers as two subgraphs and as one server', async () => {
    const user = (id) => ({ id, name: `User ${id}` });
    const POSTS = ['1', '2', '1'].map((id, index) => ({ title: `Post ${index}`, authorId: id }));
    const users = {
      content: `${link('@key')} type Query { me: User @resolver } type User @key(fields: "id") { id: ID! name: String! }`,
      resolvers: {
        Query: { me: () => user('1') },
        User: { __resolveReference: ([{ id }]) => user(id), name: ([{ id }]) => user(id).name },
      },
    };
    const posts = {
      content: `${link('@key')} type Query { posts: [Post!]! @resolver } type Post { title: String! author: User! @resolver }
        type User @key(fields: "id") { id: ID! posts: [Post!]! @resolver }`,
      resolvers: {
        Query: { posts: () => POSTS },
        Post: { author: ([{ authorId }]) => ({ id: authorId }) },
        User: { posts: ([{ id }]) => POSTS.filter(({ authorId }) => authorId === id) },
      },
    };
    const federation = ['users', 'posts'].map((name) => ({
      schema: `${name}.graphql`,
      models: `src/${name}/models.ts`,
    }));
    const p = project({
      'axolotl.json': { schema: 'schema.graphql', prelude: ['apollo-federation'], federation },
      'users.graphql': users.content,
      'posts.graphql': posts.content,
    });
    expect(await build({ cwd: p.dir })).toMatchObject({ ok: true });
    const single = await serve({
      content: p.read('schema.graphql'),
      resolvers: mergeAxolotls(users.resolvers, posts.resolvers),
    });
    const { ask } = await federate({ users, posts });

    const query = '{ me { name posts { title author { name } } } posts { author { id name posts { title } } } }';
    const expected = await post(single, query);
    expect(expected.data.me.posts).toEqual([0, 2].map((n) => ({ title: `Post ${n}`, author: { name: 'User 1' } })));
    expect(await ask(query)).toEqual(expected);
  });
});
