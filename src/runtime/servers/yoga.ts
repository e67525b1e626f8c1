import type { GraphQLSchema } from 'graphql';
import { createYoga, type YogaInitialContext, type YogaServerInstance, type YogaServerOptions } from 'graphql-yoga';
import type { Server } from 'node:http';
import type { Adapter, ResolverInput } from '../adapter.js';
import { contextBuilder, type ContextSource } from './context.js';
import { executableSchema, type Directive, type StartOptions } from './executable-schema.js';
import { withServer } from './host.js';

export type { Directive, SchemaDirective, SchemaOptions } from './executable-schema.js';

/** What Yoga puts into every context, under a name that a project's declaration files can always reach. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface YogaContext extends YogaInitialContext {}

export interface YogaAdapterOptions<Context> extends StartOptions {
  /** For `createYoga`. */
  yoga?: Omit<YogaServerOptions<object, object>, 'schema'>;
  /** Merged over the rest of the context. */
  context?: ContextSource<YogaInitialContext, Partial<Context> & object>;
}

export interface YogaAdapterResult {
  /** Not yet listening. A bundle for a browser or an edge worker has none. */
  server: Server;
  /** Also a fetch handler: `yoga.fetch(request)`. */
  yoga: YogaServerInstance<object, object>;
  schema: GraphQLSchema;
}

export type YogaAdapter<Context> = Adapter<
  ResolverInput<YogaContext & Context>,
  Directive,
  YogaAdapterOptions<Context>,
  YogaAdapterResult
>;

/** @param build makes the context of each request. A module that only needs the type leaves it out. */
export function graphqlYogaWithContextAdapter<Context = unknown>(
  build?: ContextSource<YogaInitialContext, Context>,
): YogaAdapter<Context> {
  return (objects, options = {}) => {
    const sources = [options.yoga?.context, build, options.context];
    const schema = executableSchema(objects, options, sources);
    const yoga = createYoga<object, object>({
      ...options.yoga,
      schema,
      ...(sources.some(Boolean) && { context: contextBuilder(sources) }),
    });
    return withServer({ yoga, schema }, yoga);
  };
}

export const graphqlYogaAdapter: YogaAdapter<unknown> = graphqlYogaWithContextAdapter();
