import { ApolloServer, type ApolloServerOptions, type BaseContext } from '@apollo/server';
import { ApolloServerPluginDrainHttpServer } from '@apollo/server/plugin/drainHttpServer';
import type { GraphQLSchema } from 'graphql';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Adapter, ResolverInput } from '../adapter.js';
import type { ContextOption } from '../context-types.js';
import { corsHandler, sendError, serveRequest, type CorsOptions } from './apollo-http.js';
import { createContextBuilder, type ContextSource } from './context.js';
import { executableSchema, type Directive, type StartOptions } from './executable-schema.js';

export type { CorsOptions } from './apollo-http.js';
export type { SchemaOptions } from './declared-schema.js';
export type { Directive, SchemaDirective } from './executable-schema.js';

export interface ApolloInitialContext {
  req: IncomingMessage;
  res: ServerResponse;
}

export interface ApolloAdapterOptions<Context> extends StartOptions {
  /** Options for `new ApolloServer`. */
  apollo?: Omit<ApolloServerOptions<ApolloInitialContext & Context>, 'schema' | 'typeDefs' | 'resolvers' | 'gateway'>;
  /** Extra context properties. They override those from every other source. */
  context?: ContextOption<ApolloInitialContext, Context>;
  /** Allows cross-origin requests to `server`. `true` allows any origin. Off by default. */
  cors?: boolean | CorsOptions;
}

export interface ApolloAdapterResult<Context> {
  /** The HTTP server, not yet listening. It starts `apollo` when it listens, and stops `apollo` when it closes. */
  server: Server;
  apollo: ApolloServer<ApolloInitialContext & Context>;
  schema: GraphQLSchema;
  /** Builds a request's context. Pass it to an integration such as Express if you mount `apollo` there. */
  context: (initial: ApolloInitialContext) => Promise<ApolloInitialContext & Context>;
}

export type ApolloAdapter<Context> = Adapter<
  ResolverInput<ApolloInitialContext & Context>,
  Directive,
  ApolloAdapterOptions<Context>,
  ApolloAdapterResult<Context>
>;

/** True if Apollo has started, or is starting in the background as its serverless integrations make it do. */
function hasStarted<Context extends BaseContext>(apollo: ApolloServer<Context>): boolean {
  try {
    apollo.assertStarted('listen');
    return true;
  } catch {
    return false;
  }
}

/** Starts `apollo` when `server` begins to listen, and stops it when `server` closes. */
function runWhileListening<Context extends BaseContext>(apollo: ApolloServer<Context>, server: Server): void {
  // Apollo throws on a second `start()` and cannot wait for the first, so all callers share one promise.
  const start = apollo.start.bind(apollo);
  let started: Promise<void> | undefined;
  apollo.start = () => (started ??= hasStarted(apollo) ? Promise.resolve() : start());

  server.once('listening', () => {
    const running = apollo.start().then(
      () => true,
      (error: unknown) => {
        server.close();
        server.emit('error', error);
        return false;
      },
    );
    server.once('close', async () => {
      if (await running) await apollo.stop().catch((error: unknown) => apollo.logger.error(error));
    });
  });
}

/** @param build creates each request's context. Omit it in a module that only needs the `Context` type. */
export function apolloServerWithContextAdapter<Context = unknown>(
  build?: ContextSource<ApolloInitialContext, Context>,
): ApolloAdapter<Context> {
  type FullContext = ApolloInitialContext & Context;
  return (objects, options = {}) => {
    const schema = executableSchema(objects, options, [build, options.context]);
    const server = createServer();
    const plugins = [ApolloServerPluginDrainHttpServer({ httpServer: server }), ...(options.apollo?.plugins ?? [])];
    const apollo = new ApolloServer<FullContext>({ ...options.apollo, schema, plugins });
    const buildContext = createContextBuilder<ApolloInitialContext>([build, options.context]);
    const context = (initial: ApolloInitialContext): Promise<FullContext> =>
      buildContext({ ...initial }) as Promise<FullContext>;
    const handleCors = corsHandler(options.cors);

    function serve(req: IncomingMessage, res: ServerResponse): void {
      const fail = (error: unknown): void => {
        apollo.logger.error(error);
        // If Apollo failed to start, a keep-alive connection would stop the server from closing.
        if (!server.listening) res.shouldKeepAlive = false;
        sendError(res, 500, 'Internal server error');
      };
      handleCors(req, res, (error) => {
        if (error) return fail(error);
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
