/* eslint-disable @typescript-eslint/no-explicit-any -- without `Directives`, the argument types are unknown */
import type { GraphQLResolveInfo } from 'graphql';
import type { ContextOf } from './resolver-types.js';

export type DirectiveInput<Context> = [
  source: unknown,
  args: Record<string, unknown>,
  context: Context,
  info: GraphQLResolveInfo,
];

export type Next<Context> = (input: DirectiveInput<Context>) => unknown;

/** A directive that wraps resolvers. `wrap` runs at start-up, once for each field that the directive applies to. */
export interface DirectiveWrapper<Context = any, Args = any> {
  wrap: (next: Next<Context>, args: Args, field: { typeName: string; fieldName: string }) => Next<Context>;
}

type TypedDirective<Directive, Input, Args> = Directive extends { wrap: unknown }
  ? DirectiveWrapper<ContextOf<Input>, Args>
  : Directive;

type WithDeprecated<Directives> = Directives & { deprecated: { args: { reason: string | null } } };

/** The implementations that a schema's directives accept. `null` means that a directive needs no implementation. */
export type DirectiveMap<Directives, Directive, Input> = unknown extends Directives
  ? Record<string, TypedDirective<Directive, Input, any> | null>
  : {
      [Name in keyof WithDeprecated<Directives>]?: TypedDirective<
        Directive,
        Input,
        WithDeprecated<Directives>[Name] extends { args: infer Args } ? Args : any
      > | null;
    };
