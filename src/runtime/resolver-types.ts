/* eslint-disable @typescript-eslint/no-explicit-any -- code without `strict` relies on `any` */
import type { GraphQLResolveInfo } from 'graphql';

/** `Promise` adds nothing to `PromiseLike`, but a mismatch with it is explained in one line and not six. */
export type Awaitable<T> = T | Promise<T> | PromiseLike<T>;

/** `info` is written as a rest element so that a test may leave it out, while a resolver need not check for it. */
export type StrictInput<Source, Args, Context> = [
  source: Source,
  args: Args,
  context: Context,
  ...info: GraphQLResolveInfo[],
];

export type ContextOf<Input> = Input extends { 2: infer Context } ? Context : unknown;

/** An adapter whose input is no tuple keeps it, since nothing says where the source is in it. */
type InputFor<Input, Source, Args> = Input extends { 2: infer Context } ? StrictInput<Source, Args, Context> : Input;

export type Resolver<Input, Args, Result> = (input: Input, args: Args) => Awaitable<Result>;

/** What `createSubscriptionHandler` makes: `subscribe` yields the field's own values. */
export interface SubscriptionHandler<Input, Args, Value> {
  subscribe: Resolver<Input, Args, AsyncIterable<Value>>;
  resolve: (input: any) => Value;
}

interface PlainSubscription<Input, Args, Payload> {
  subscribe: Resolver<Input, Args, AsyncGenerator<Payload> | AsyncIterable<Payload>>;
  resolve?: undefined;
}

interface MappedSubscription<Input, Args, Value> {
  subscribe: Resolver<Input, Args, AsyncIterable<any>>;
  resolve: Resolver<InputFor<Input, any, Args>, Args, Value>;
}

/** `SubscriptionHandler` is a `MappedSubscription`; naming it keeps the compiler's message about a wrong value short. */
type StrictSubscription<Input, Args, Name extends PropertyKey, Value> =
  | SubscriptionHandler<Input, Args, Value>
  | PlainSubscription<Input, Args, { [Key in Name]: Value }>
  | MappedSubscription<Input, Args, Value>;

interface LooseSubscription<Input, Args> {
  subscribe: (input: Input, args: Args) => any;
  resolve?: (input: Input, args: Args) => any;
}

type FieldResolver<Input, Name extends PropertyKey, Field> = Field extends { args: infer Args }
  ? Field extends { source: infer Source; result: infer Result }
    ? Resolver<InputFor<Input, Source, Args>, Args, Result>
    : Field extends { source: infer Source; event: infer Value }
      ? StrictSubscription<InputFor<Input, Source, Args>, Args, Name, Value>
      : ((input: Input, args: Args) => any) | LooseSubscription<Input, Args>
  : never;

/** Every object inherits `toString` and the like, which must not count as a wrong resolver for a field of that name. */
// eslint-disable-next-line @typescript-eslint/no-wrapper-object-types
export type Inherited<Name> = Name extends keyof Object ? Object[Name] : never;

type TypeResolvers<Input, Fields> = {
  [Name in keyof Fields]?: FieldResolver<Input, Name, Fields[Name]> | Inherited<Name>;
};

export type NoArguments = Record<string, never>;

interface AbstractResolvers<Input, Type> {
  __resolveType?: Type extends { source: infer Source; typename: infer Name }
    ? Resolver<InputFor<Input, Source, NoArguments>, NoArguments, Name | null | undefined>
    : (input: Input, args: NoArguments) => any;
}

type AbstractTypes<Models> = Models extends (abstractTypes: never) => infer Types ? Types : unknown;

/** Every resolver that a schema allows. */
export type Resolvers<Models, Input> = unknown extends Models
  ? Record<string, Record<string, FieldResolver<Input, string, { args: any }>>>
  : { [Type in keyof Models]?: TypeResolvers<Input, Models[Type]> } & {
      [Type in keyof AbstractTypes<Models>]?: AbstractResolvers<Input, AbstractTypes<Models>[Type]>;
    };

/**
 * A generic parameter would swallow a misspelt key. This gives each key that is not `Known` a type that nothing has,
 * and whose text is the error message.
 */
export type OnlyKeys<Given, Known, Problem extends string> = {
  [Key in keyof Given]: Key extends Known ? unknown : `${Problem} ${Key & string}`;
};

/** Each given resolver's type once more, without the `undefined` that keeps the compiler from pointing into its body. */
type KnownFields<Given, Input, Type extends string, Fields> = {
  [Name in keyof Given]: Name extends keyof Fields
    ? FieldResolver<Input, Name, Fields[Name]>
    : Name extends '__isTypeOf'
      ? unknown
      : `${Type} has no field ${Name & string}`;
};

export type OnlyKnownResolvers<Given, Models, Input> = unknown extends Models
  ? unknown
  : {
      [Type in keyof Given]: Type extends keyof Models
        ? KnownFields<Given[Type], Input, Type & string, Models[Type]>
        : Type extends keyof AbstractTypes<Models>
          ? OnlyKeys<Given[Type], '__resolveType', `${Type & string} takes only __resolveType, not`>
          : `The schema has no type ${Type & string}`;
    };
