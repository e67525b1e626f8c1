import { ApolloServer, type ApolloServerOptions } from '@apollo/server';
import { ApolloServerPluginDrainHttpServer } from '@apollo/server/plugin/drainHttpServer';
import type { GraphQLSchema } from 'graphql';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Adapter, ResolverInput } from '../adapter.js';
import { corsHandler, type CorsOptions } from './apollo-cors.js';
import { refuse, serveRequest } from './apollo-http.js';
import { runWhileListening } from './apollo-start.js';
import { contextBuilder, type ContextSource } from './context.js';
import { executableSchema, type Directive, type StartOptions } from './executable-schema.js';

export type { CorsOptions } from './apollo-cors.js';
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
  /** Lets pages of other origins call `server`: `true` for any origin. Off by default. */
  cors?: boolean | CorsOptions;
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
    const allowOrigin = corsHandler(options.cors);

    function serve(req: IncomingMessage, res: ServerResponse): void {
      const fail = (failure: unknown): void => {
        apollo.logger.error(failure);
        // After a failed start, a connection that is kept alive would hold the closed server open.
        if (!server.listening) res.shouldKeepAlive = false;
        refuse(res, 500, 'Internal server error');
      };
      allowOrigin(req, res, (failure) => {
        if (failure) return fail(failure);
        apollo
          .start()
          .then(() => serveRequest(apollo, req, res, () => context({ req, res })))
          .catch(fail);
      });
    }

    runWhileListening(apollo, server);
    server.once('listening', () => server.on('request', serve));
    return { server, apollo, schema, context };
  };
}

export const apolloServerAdapter: ApolloAdapter<unknown> = apolloServerWithContextAdapter();
