import type { GraphQLScalarType } from 'graphql';
import type { Adapter } from './adapter.js';
import type { DirectiveMap } from './directive-types.js';
import { applyMiddleware, type FieldSelection, type Middleware } from './middleware.js';
import type { AllowedResolvers, ModeOf, OnlyKeys, OnlyKnownResolvers, WholeModels } from './resolver-types.js';
import type { WholeAdapter } from './supergraph-adapter-types.js';

type NamesIn<Described> = unknown extends Described ? string : keyof Described;

/** Inside `adapter(…)`, the compiler would take the type that is wanted there for that of the map, and type nothing in it. */
type Uninferred<T> = [T][T extends unknown ? 0 : never];

// Each tool's type has a name, so that a project that emits declarations can export the tool.

export type CreateResolvers<Models, Input> = <
  Given extends AllowedResolvers<Models, Input, Models extends WholeModels ? Given : unknown, ModeOf<Models>> &
    OnlyKnownResolvers<Given, Models, Input>,
>(
  resolvers: Given,
) => Uninferred<Given>;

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

export interface WholeTools<Input, Directive, Options, Result, Models, Scalars, Directives> extends Omit<
  AxolotlTools<Input, Directive, Options, Result, Models, Scalars, Directives>,
  'adapter'
> {
  adapter: WholeAdapter<Input, Directive, Options, Result, Models, Directives>;
}

export interface BindModels<Input, Directive, Options, Result> {
  // With `any` or no type argument, the parameter that nothing can fill passes the call on to the next signature.
  <Models extends WholeModels, Scalars = unknown, Directives = unknown>(
    ...typed: unknown extends Models ? [never] : WholeModels extends Models ? [never] : []
  ): WholeTools<Input, Directive, Options, Result, Models, Scalars, Directives>;
  <Models, Scalars = unknown, Directives = unknown>(): AxolotlTools<
    Input,
    Directive,
    Options,
    Result,
    Models,
    Scalars,
    Directives
  >;
}

const asGiven = (given: unknown): unknown => given;

/** Binds an adapter to a schema's types: `Axolotl(graphqlYogaAdapter)<Models, Scalars, Directives>()`. */
export function Axolotl<Input, Directive, Options, Result>(
  adapter: Adapter<Input, Directive, Options, Result>,
): BindModels<Input, Directive, Options, Result> {
  const tools = (): Record<keyof AxolotlTools<Input, Directive, Options, Result, never, never, never>, unknown> => ({
    createResolvers: asGiven,
    createDirectives: asGiven,
    createScalars: asGiven,
    applyMiddleware,
    adapter,
  });
  return tools as BindModels<Input, Directive, Options, Result>;
}
