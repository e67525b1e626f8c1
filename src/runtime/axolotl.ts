import type { GraphQLScalarType } from 'graphql';
import type { Adapter } from './adapter.js';
import type { DirectiveMap } from './directive-types.js';
import { applyMiddleware, type FieldSelection, type Middleware } from './middleware.js';
import type { AllowedResolvers, CheckedResolvers, ModeOf, OnlyKeys, SupergraphModels } from './resolver-types.js';
import type { WholeAdapter } from './supergraph-adapter-types.js';

type KeysOf<T> = unknown extends T ? string : keyof T;

/** Like `NoInfer`. Without it, the resolvers in `adapter({ resolvers: createResolvers(…) })` lose their types. */
type Uninferred<T> = { value: T }[T extends unknown ? 'value' : never];

/** TypeScript computes these defaults once for a module, and not again for each call. */
type CheckedCall<
  Models,
  Input,
  Types extends keyof Models = keyof Models,
  Mode = ModeOf<Models>,
  Allowed = AllowedResolvers<Models, Input, Mode>,
> = <Given extends CheckedResolvers<Given, Models, Types, Input, Mode> & Allowed>(
  resolvers: Given,
) => Uninferred<Given>;

// These function types are named so that a project that emits declarations can export `createResolvers` and the rest.

export type CreateResolvers<Models, Input> = CheckedCall<Models, Input>;

export type CreateDirectives<Directives, Directive, Input> = <
  Given extends DirectiveMap<Directives, Directive, Input> &
    OnlyKeys<Given, KeysOf<Directives> | 'deprecated', 'The schema has no directive'>,
>(
  directives: Given,
) => Given;

export type CreateScalars<Scalars> = <
  Given extends { [Name in KeysOf<Scalars>]?: GraphQLScalarType | null } & OnlyKeys<
    Given,
    KeysOf<Scalars>,
    'The schema has no scalar'
  >,
>(
  scalars: Given,
) => Given;

/** Wraps the resolvers selected by `fields` in place. The last middleware in the list runs first. */
export type ApplyMiddleware<Models, Input> = <Given extends object>(
  resolvers: Given,
  middlewares: readonly Middleware<Input>[],
  fields: FieldSelection<Given> | FieldSelection<Models>,
) => void;

/** The type of `adapter`. It accepts any resolver map, because each module's `createResolvers` checks its own. */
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
  // Supergraph mode. If `Models` is `any` or omitted, the `[never]` parameter makes TypeScript use the next overload.
  <Models extends SupergraphModels, Scalars = unknown, Directives = unknown>(
    ...guard: unknown extends Models ? [never] : SupergraphModels extends Models ? [never] : []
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

const identity = (value: unknown): unknown => value;

/** Binds an adapter to a schema's types: `Axolotl(graphqlYogaAdapter)<Models, Scalars, Directives>()`. */
export function Axolotl<Input, Directive, Options, Result>(
  adapter: Adapter<Input, Directive, Options, Result>,
): BindModels<Input, Directive, Options, Result> {
  const tools = (): Record<keyof AxolotlTools<Input, Directive, Options, Result, never, never, never>, unknown> => ({
    createResolvers: identity,
    createDirectives: identity,
    createScalars: identity,
    applyMiddleware,
    adapter,
  });
  return tools as BindModels<Input, Directive, Options, Result>;
}
