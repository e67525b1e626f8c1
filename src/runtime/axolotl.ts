import type { GraphQLScalarType } from 'graphql';
import type { Adapter } from './adapter.js';
import type { DirectiveMap } from './directive-types.js';
import { applyMiddleware, type FieldSelection, type Middleware } from './middleware.js';
import type { OnlyKeys, OnlyKnownResolvers, Resolvers } from './resolver-types.js';

type NamesIn<Described> = unknown extends Described ? string : keyof Described;

// Each tool's type has a name, so that a project that emits declarations can export the tool.

export type CreateResolvers<Models, Input> = <
  Given extends Resolvers<Models, Input> & OnlyKnownResolvers<Given, Models, Input>,
>(
  resolvers: Given,
) => Given;

export type CreateDirectives<Directives, Directive, Input> = <
  Given extends DirectiveMap<Directives, Directive, Input> &
    OnlyKeys<Given, NamesIn<Directives> | 'deprecated', 'The schema has no directive'>,
>(
  directives: Given,
) => Given;

export type CreateScalars<Scalars> = <
  Given extends { [Name in NamesIn<Scalars>]?: GraphQLScalarType | null } & OnlyKeys<
    Given,
    NamesIn<Scalars>,
    'The schema has no scalar'
  >,
>(
  scalars: Given,
) => Given;

/** Wraps the chosen resolvers in place. The last middleware in the list runs first. */
export type ApplyMiddleware<Models, Input> = <Given extends object>(
  resolvers: Given,
  middlewares: readonly Middleware<Input>[],
  fields: FieldSelection<Given> | FieldSelection<Models>,
) => void;

/** Modules check their resolvers against their own models, so here any map will do. */
export type BoundAdapter<Directive, Options, Result> = (
  objects: {
    resolvers: object;
    directives?: Record<string, Directive | null | undefined> | undefined;
    scalars?: Record<string, GraphQLScalarType | null | undefined> | undefined;
  },
  options?: Options,
) => Result;

export interface AxolotlTools<Input, Directive, Options, Result, Models, Scalars, Directives> {
  createResolvers: CreateResolvers<Models, Input>;
  createDirectives: CreateDirectives<Directives, Directive, Input>;
  createScalars: CreateScalars<Scalars>;
  applyMiddleware: ApplyMiddleware<Models, Input>;
  adapter: BoundAdapter<Directive, Options, Result>;
}

/** Binds an adapter to a schema's types: `Axolotl(graphqlYogaAdapter)<Models, Scalars, Directives>()`. */
export function Axolotl<Input, Directive, Options, Result>(
  adapter: Adapter<Input, Directive, Options, Result>,
): <Models, Scalars = unknown, Directives = unknown>() => AxolotlTools<
  Input,
  Directive,
  Options,
  Result,
  Models,
  Scalars,
  Directives
> {
  return () => ({
    createResolvers: (resolvers) => resolvers,
    createDirectives: (directives) => directives,
    createScalars: (scalars) => scalars,
    applyMiddleware,
    adapter: adapter as BoundAdapter<Directive, Options, Result>,
  });
}
