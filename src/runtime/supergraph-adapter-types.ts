/* eslint-disable @typescript-eslint/no-explicit-any -- a directive may hand on any context */
import type { GraphQLScalarType } from 'graphql';
import type { Next } from './directive-types.js';
import type { Faults } from './error-label-types.js';
import type { ContextOf, OtherTypes } from './resolver-types.js';

type Unmet<Subject extends string, Input, Context> = Input extends { 2: infer Needed }
  ? [Context] extends [Needed]
    ? never
    : `${Subject} needs ${[Faults<Context, Needed>] extends [never] ? 'more' : Faults<Context, Needed>} in the context`
  : never;

/** The resolvers that modules give for one field are overloads of one function, which can only be read one by one. */
type UnmetBy<Subject extends string, Given, Context> = Given extends {
  (input: infer A, args: never): unknown;
  (input: infer B, args: never): unknown;
  (input: infer C, args: never): unknown;
  (input: infer D, args: never): unknown;
  (input: infer E, args: never): unknown;
  (input: infer F, args: never): unknown;
  (input: infer G, args: never): unknown;
  (input: infer H, args: never): unknown;
}
  ? UnmetAmong<Subject, [A, B, C, D, E, F, G, H], Context>
  : never;

type UnmetAmong<Subject extends string, Inputs extends unknown[], Context> = {
  [Index in keyof Inputs]: Unmet<Subject, Inputs[Index], Context>;
}[number];

type FunctionOf<Given> = Given extends { subscribe: infer Subscribe } ? Subscribe : Given;

type ContextProblems<Given, Context> = {
  [Type in keyof Given & string]: {
    [Field in keyof Given[Type] & string]: UnmetBy<`${Type}.${Field}`, FunctionOf<Given[Type][Field]>, Context>;
  }[keyof Given[Type] & string];
}[keyof Given & string];

/** An enum whose mapper is not its own names must be given its internal values. */
type EnumProblems<Given, Types> = {
  [Name in keyof Types & string]: Types[Name] extends { values: infer Values extends string; internal: infer Internal }
    ? unknown extends Internal
      ? never
      : [Internal] extends [Values]
        ? never
        : `${Name}.${Exclude<Values, Name extends keyof Given ? keyof Given[Name] : never>} needs its internal value`
    : never;
}[keyof Types & string];

type Problems<Given, Models, Input> = string extends keyof Given
  ? never
  : ContextProblems<Given, ContextOf<Input>> | EnumProblems<Given, OtherTypes<Models>>;

type ArgsOf<Directives, Name> = Name extends keyof Directives
  ? Directives[Name] extends { args: infer Args }
    ? Args
    : any
  : any;

/** It may be written for less of a context than the server has, but not for more. */
type Fitting<Directive, Input, Args> = Directive extends { wrap: unknown }
  ? { wrap: (next: Next<any>, args: Args, field: { typeName: string; fieldName: string }) => Next<ContextOf<Input>> }
  : Directive;

type Entries<Key extends string, Names, Value> = [Names] extends [never]
  ? { [Only in Key]?: Value | undefined }
  : { [Only in Key]: Value };

type DirectiveEntries<Applied extends string, Directives, Directive, Input> = {
  [Name in Applied]: Fitting<Directive, Input, ArgsOf<Directives, Name>> | null;
} & {
  [Name in Exclude<(unknown extends Directives ? string : keyof Directives) | 'deprecated', Applied>]?:
    Fitting<Directive, Input, ArgsOf<Directives, Name>> | null | undefined;
};

type ScalarEntries<Custom extends string> = { [Name in Custom]: GraphQLScalarType | null } & Record<
  string,
  GraphQLScalarType | null | undefined
>;

/** The names come first, so that the compiler's message shows them. */
export type ServerNeeds<Applied extends string, Custom extends string, Resolvers, Directives> = {
  resolvers: Resolvers;
} & Entries<'directives', Applied, Directives> &
  Entries<'scalars', Custom, ScalarEntries<Custom>>;

type NeedOf<Models, Key extends string> = Models extends new (server: never) => Record<Key, infer Names extends string>
  ? Names
  : never;

/** `adapter` under `"strict": "supergraph"`. It needs every directive and scalar, and a context that serves all. */
export type WholeAdapter<Input, Directive, Options, Result, Models, Directives> = <Given extends object>(
  objects: ServerNeeds<
    NeedOf<Models, 'directives'>,
    NeedOf<Models, 'scalars'>,
    [Problems<Given, Models, Input>] extends [never] ? Given : `${Problems<Given, Models, Input> & string}`,
    DirectiveEntries<NeedOf<Models, 'directives'>, Directives, Directive, Input>
  >,
  options?: Options,
) => Result;
