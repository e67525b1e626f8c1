import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { ApolloServer, type ApolloServerOptions } from '@apollo/server';
import { ApolloServerPluginDrainHttpServer } from '@apollo/server/plugin/drainHttpServer';
import type { GraphQLSchema } from 'graphql';
import type { Adapter, ResolverInput } from '../adapter.js';
import { refuse, serveRequest } from './apollo-http.js';
import { contextBuilder, type ContextSource } from './context.js';
import { executableSchema, type Directive, type StartOptions } from './executable-schema.js';

export type { Directive, SchemaDirective, SchemaOptions } from './executable-schema.js';

export interface ApolloInitialContext {
  req: IncomingMessage;
  res: ServerResponse;
}

export interface ApolloAdapterOptions<Context> extends StartOptions {
  /** For `new ApolloServer`. */
  apollo?: Omit<ApolloServerOptions<ApolloInitialContext & Context>, 'schema' | 'typeDefs' | 'resolvers' | 'gateway'>;
  /** Merged over the rest of the context. */
  context?: ContextSource<ApolloInitialContext, Partial<Context> & object>;
}

export interface ApolloAdapterResult<Context> {
  /** Not yet listening. It starts `apollo` when it begins to listen, and stops it when it closes. */
  server: Server;
  apollo: ApolloServer<ApolloInitialContext & Context>;
  schema: GraphQLSchema;
  /** The `context` option for an integration such as Express, if `apollo` is mounted there and `server` is not used. */
  context: (initial: ApolloInitialContext) => Promise<ApolloInitialContext & Context>;
}

export type ApolloAdapter<Context> = Adapter<
  ResolverInput<ApolloInitialContext & Context>,
  Directive,
  ApolloAdapterOptions<Context>,
  ApolloAdapterResult<Context>
>;

/** @param build makes the context of each request. A module that only needs the type leaves it out. */
export function apolloServerWithContextAdapter<Context = unknown>(
  build?: ContextSource<ApolloInitialContext, Context>,
): ApolloAdapter<Context> {
  type Full = ApolloInitialContext & Context;
  return (objects, options = {}) => {
    const schema = executableSchema(objects, options, [build, options.context]);
    const server = createServer();
    const plugins = [ApolloServerPluginDrainHttpServer({ httpServer: server }), ...(options.apollo?.plugins ?? [])];
    const apollo = new ApolloServer<Full>({ ...options.apollo, schema, plugins });
    const buildContext = contextBuilder<ApolloInitialContext>([build, options.context]);
    const context = (initial: ApolloInitialContext): Promise<Full> => buildContext({ ...initial }) as Promise<Full>;

    server.once('listening', () => {
      const started = apollo.start();
      started.catch((failure: unknown) => server.emit('error', failure));
      server.once(
        'close',
        () =>
          void started.then(
            () => apollo.stop(),
            () => {},
          ),
      );
      server.on('request', (req: IncomingMessage, res: ServerResponse) => {
        started
          .then(() => serveRequest(apollo, req, res, () => context({ req, res })))
          .catch((failure: unknown) => {
            apollo.logger.error(failure);
            refuse(res, 500, 'Internal server error');
          });
      });
    });
    return { server, apollo, schema, context };
  };
}

export const apolloServerAdapter: ApolloAdapter<unknown> = apolloServerWithContextAdapter();
