import type { GraphQLSchema } from 'graphql';
import { createYoga, type YogaInitialContext, type YogaServerInstance, type YogaServerOptions } from 'graphql-yoga';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Adapter, ResolverInput } from '../adapter.js';
import type { ContextOption } from '../context-types.js';
import { createContextBuilder, type ContextSource } from './context.js';
import { executableSchema, type Directive, type StartOptions } from './executable-schema.js';
import { withServer } from './host.js';

export type { SchemaOptions } from './declared-schema.js';
export type { Directive, SchemaDirective } from './executable-schema.js';

/** Yoga's initial context. It is declared here so that a project's declaration files can always import it. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface YogaContext extends YogaInitialContext {}

export interface YogaAdapterOptions<Context> extends StartOptions {
  /** Options for `createYoga`. */
  yoga?: Omit<YogaServerOptions<object, object>, 'schema'>;
  /** Extra context properties. They override those from every other source. */
  context?: ContextOption<YogaInitialContext, Context, { req: IncomingMessage; res: ServerResponse }>;
}

export interface YogaAdapterResult {
  /** The HTTP server, not yet listening. It is absent in the bundle for browsers and edge workers. */
  server: Server;
  /** The Yoga instance, which is also a fetch handler: `yoga.fetch(request)`. */
  yoga: YogaServerInstance<object, object>;
  schema: GraphQLSchema;
}

export type YogaAdapter<Context> = Adapter<
  ResolverInput<YogaContext & Context>,
  Directive,
  YogaAdapterOptions<Context>,
  YogaAdapterResult
>;

/** @param build creates each request's context. Omit it in a module that only needs the `Context` type. */
export function graphqlYogaWithContextAdapter<Context = unknown>(
  build?: ContextSource<YogaInitialContext, Context>,
): YogaAdapter<Context> {
  return (objects, options = {}) => {
    const sources = [options.yoga?.context, build, options.context];
    const schema = executableSchema(objects, options, sources);
    const yoga = createYoga<object, object>({
      ...options.yoga,
      schema,
      ...(sources.some(Boolean) && { context: createContextBuilder(sources) }),
    });
    return withServer({ yoga, schema }, yoga);
  };
}

export const graphqlYogaAdapter: YogaAdapter<unknown> = graphqlYogaWithContextAdapter();
