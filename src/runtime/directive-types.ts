/* eslint-disable @typescript-eslint/no-explicit-any -- without `Directives`, nothing is known of the arguments */
import type { GraphQLResolveInfo } from 'graphql';
import type { ContextOf } from './resolver-types.js';

export type DirectiveInput<Context> = [
  source: unknown,
  args: Record<string, unknown>,
  context: Context,
  info: GraphQLResolveInfo,
];

export type Next<Context> = (input: DirectiveInput<Context>) => unknown;

/** The short form of a directive. `wrap` is called once for each field that the directive covers, at start-up. */
export interface DirectiveWrapper<Context = any, Args = any> {
  wrap: (next: Next<Context>, args: Args, field: { typeName: string; fieldName: string }) => Next<Context>;
}

type Typed<Directive, Input, Args> = Directive extends { wrap: unknown }
  ? DirectiveWrapper<ContextOf<Input>, Args>
  : Directive;

type WithBuiltIn<Directives> = Directives & { deprecated: { args: { reason: string | null } } };

/** Every directive that a schema allows, in the forms that the adapter takes. `null` is none, on purpose. */
export type DirectiveMap<Directives, Directive, Input> = unknown extends Directives
  ? Record<string, Typed<Directive, Input, any> | null>
  : {
      [Name in keyof WithBuiltIn<Directives>]?: Typed<
        Directive,
        Input,
        WithBuiltIn<Directives>[Name] extends { args: infer Args } ? Args : any
      > | null;
    };
