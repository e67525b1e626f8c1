/* eslint-disable @typescript-eslint/no-explicit-any -- a directive may pass on any context */
import type { GraphQLScalarType } from 'graphql';
import type { Next } from './directive-types.js';
import type { BadKeys } from './error-label-types.js';
import type { CanBeJson } from './json-types.js';
import type { ContextOf, NonObjectTypes } from './resolver-types.js';

/** An error message if the resolver needs more than the server's `Context` has, otherwise `never`. */
type ContextError<Path extends string, Input, Context> = Input extends { 2: infer Needed }
  ? [Context] extends [Needed]
    ? never
    : `${Path} needs ${[BadKeys<Context, Needed>] extends [never] ? 'more' : BadKeys<Context, Needed>} in the context`
  : never;

/** Context errors for a field that several modules resolve. Each module's resolver is one overload of `Given`. */
type OverloadErrors<Path extends string, Given, Context> = Given extends {
  (input: infer A, args: never): unknown;
  (input: infer B, args: never): unknown;
  (input: infer C, args: never): unknown;
  (input: infer D, args: never): unknown;
  (input: infer E, args: never): unknown;
  (input: infer F, args: never): unknown;
  (input: infer G, args: never): unknown;
  (input: infer H, args: never): unknown;
}
  ? InputErrors<Path, [A, B, C, D, E, F, G, H], Context>
  : never;

type InputErrors<Path extends string, Inputs extends unknown[], Context> = {
  [Index in keyof Inputs]: ContextError<Path, Inputs[Index], Context>;
}[number];

type ResolverOrSubscribe<Given> = Given extends { subscribe: infer Subscribe } ? Subscribe : Given;

type ContextErrors<Given, Context> = {
  [Type in keyof Given & string]: {
    [Field in keyof Given[Type] & string]: OverloadErrors<
      `${Type}.${Field}`,
      ResolverOrSubscribe<Given[Type][Field]>,
      Context
    >;
  }[keyof Given[Type] & string];
}[keyof Given & string];

/** Error messages for missing internal values. An enum needs them if it is mapped to a type other than its names. */
type EnumErrors<Given, Types> = {
  [Name in keyof Types & string]: Types[Name] extends { values: infer Values extends string; internal: infer Internal }
    ? unknown extends Internal
      ? never
      : [Internal] extends [Values]
        ? never
        : `${Name}.${Exclude<Values, Name extends keyof Given ? keyof Given[Name] : never>} needs its internal value`
    : never;
}[keyof Types & string];

type MapErrors<Given, Models, Input> = string extends keyof Given
  ? never
  : ContextErrors<Given, ContextOf<Input>> | EnumErrors<Given, NonObjectTypes<Models>>;

type ArgsOf<Directives, Name> = Name extends keyof Directives
  ? Directives[Name] extends { args: infer Args }
    ? Args
    : any
  : any;

/** A directive that the server accepts. It may need fewer context properties than the server has, but not more. */
type ValidDirective<Directive, Input, Args> = Directive extends { wrap: unknown }
  ? { wrap: (next: Next<any>, args: Args, field: { typeName: string; fieldName: string }) => Next<ContextOf<Input>> }
  : Directive;

type RequiredIfAny<Key extends string, Names, Value> = [Names] extends [never]
  ? { [Only in Key]?: Value | undefined }
  : { [Only in Key]: Value };

type DirectiveEntries<Applied extends string, Directives, Directive, Input> = {
  [Name in Applied]: ValidDirective<Directive, Input, ArgsOf<Directives, Name>> | null;
} & {
  [Name in Exclude<(unknown extends Directives ? string : keyof Directives) | 'deprecated', Applied>]?:
    ValidDirective<Directive, Input, ArgsOf<Directives, Name>> | null | undefined;
};

type IsVoid<T> = unknown extends T ? false : void extends T ? true : false;

/** Error messages for the directives whose `wrap` gives a resolver that returns nothing. */
type WrapErrors<Given> = {
  [Name in keyof Given & string]: Given[Name] extends { wrap: (...parameters: never) => (input: never) => infer Result }
    ? IsVoid<Awaited<Result>> extends true
      ? `The resolver of @${Name} returns nothing: return next(input)`
      : never
    : never;
}[keyof Given & string];

/** `Entries`, or the error messages. The last branch is never taken: it lets TypeScript infer `Given`. */
type CheckedDirectives<Entries, Given, Errors = WrapErrors<Given>> = [Errors] extends [never]
  ? Entries
  : [Errors] extends [string]
    ? `${Errors}`
    : Given;

/** The scalars whose input type JSON cannot hold, such as `Date`. Only code can produce such a value. */
type ParsedScalars<Models> = Models extends new (server: never) => { scalarInputs: infer Inputs }
  ? { [Name in keyof Inputs]: CanBeJson<Inputs[Name]> extends true ? never : Name }[keyof Inputs]
  : never;

type ScalarEntries<Custom extends string, Parsed> = {
  [Name in Custom]: Name extends Parsed ? GraphQLScalarType : GraphQLScalarType | null;
} & Record<string, GraphQLScalarType | null | undefined>;

/** The argument of `adapter`. The directive and scalar names come first, so that type errors show them. */
export type ServerInput<Applied extends string, Custom extends string, Resolvers, Directives, Parsed> = {
  resolvers: Resolvers;
} & RequiredIfAny<'directives', Applied, Directives> &
  RequiredIfAny<'scalars', Custom, ScalarEntries<Custom, Parsed>>;

/** The names of the directives or scalars (chosen by `Key`) that the server must implement. */
type NamesOf<Models, Key extends string> = Models extends new (server: never) => Record<Key, infer Names extends string>
  ? Names
  : never;

/** `adapter` in supergraph mode. It requires every directive and scalar, and a context that suits every resolver. */
export type WholeAdapter<Input, Directive, Options, Result, Models, Directives> = <
  Given extends object,
  GivenDirectives extends object = object,
>(
  objects: ServerInput<
    NamesOf<Models, 'directives'>,
    NamesOf<Models, 'scalars'>,
    [MapErrors<Given, Models, Input>] extends [never] ? Given : `${MapErrors<Given, Models, Input> & string}`,
    CheckedDirectives<DirectiveEntries<NamesOf<Models, 'directives'>, Directives, Directive, Input>, GivenDirectives>,
    ParsedScalars<Models>
  >,
  options?: Options,
) => Result;
