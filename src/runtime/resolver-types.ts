/* eslint-disable @typescript-eslint/no-explicit-any -- code without `strict` relies on `any` */
import type { GraphQLResolveInfo } from 'graphql';
import type { Verdict } from './error-label-types.js';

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

/** `SubscriptionHandler` as a field takes it. With `resolve` typed as below, an inline one gets typed parameters. */
interface ValueSubscription<Input, Args, Value> {
  subscribe: Resolver<Input, Args, AsyncIterable<Value>>;
  resolve: Resolver<InputFor<Input, any, Args>, Args, Value>;
}

/** The first is a `MappedSubscription`; naming it keeps the compiler's message about a wrong value short. */
type StrictSubscription<Name extends PropertyKey, Input, Args, Value> =
  | ValueSubscription<Input, Args, Value>
  | PlainSubscription<Input, Args, { [Key in Name]: Value }>
  | MappedSubscription<Input, Args, Value>;

interface LooseSubscription<Input, Args> {
  subscribe: (input: Input, args: Args) => any;
  resolve?: (input: Input, args: Args) => any;
}

/* eslint-disable @typescript-eslint/no-unused-vars -- `_Label` is there for the first line of the compiler's message */
export type Answer<_Label, Result> = Result | Promise<Result> | PromiseLike<Result>;
export type FieldFunction<Label, Input, Args, Result> = (input: Input, args: Args) => Answer<Label, Result>;
/* eslint-enable @typescript-eslint/no-unused-vars */

/** Results are just as the schema has them. */
type Exact = 'exact';
/** Results are widened, and a label says what a given one lacks. That takes time, so only the supergraph mode does it. */
type Explaining = 'explaining';
export type ModeOf<Models> = Models extends WholeModels ? Explaining : 'widened';

type OrNothing<Result> = undefined extends Result ? Result | void : Result;

/** A field's resolver, with results just as the schema has them. */
type ExactResolver<Input, Name extends PropertyKey, Field> = Field extends { args: infer Args }
  ? Field extends { source: infer Source; result: infer Result }
    ? Resolver<InputFor<Input, Source, Args>, Args, Result>
    : Field extends { source: infer Source; event: infer Value }
      ? StrictSubscription<Name, InputFor<Input, Source, Args>, Args, Value>
      : ((input: Input, args: Args) => any) | LooseSubscription<Input, Args>
  : never;

interface StrictField {
  args: unknown;
  source: unknown;
  result: unknown;
}

// The compiler goes through these for each resolver, so they index where they can: inferring costs far more.
type Accepted<Field, Key extends keyof Field> = Field['accepts' extends keyof Field ? 'accepts' & keyof Field : Key];

type FieldResolver<Input, Type, Name extends PropertyKey, Field, Given, Mode> = Mode extends Exact
  ? ExactResolver<Input, Name, Field>
  : Field extends StrictField
    ? FieldFunction<
        Mode extends Explaining
          ? Verdict<`${Type & string}.${Name & string}`, Given, OrNothing<Accepted<Field, 'result'>>>
          : `${Type & string}.${Name & string}`,
        InputFor<Input, Field['source'], Field['args']>,
        Field['args'],
        OrNothing<Accepted<Field, 'result'>>
      >
    : Field extends { args: infer Args; source: infer Source; event: unknown }
      ? StrictSubscription<Name, InputFor<Input, Source, Args>, Args, Accepted<Field, 'event'>>
      : ExactResolver<Input, Name, Field>;

/** Every object inherits `toString` and the like, which must not count as a wrong resolver for a field of that name. */
// eslint-disable-next-line @typescript-eslint/no-wrapper-object-types
export type Inherited<Name> = Name extends keyof Object ? Object[Name] : never;

/** Outside the mode that looks at it, what was given is left out, so that the compiler works each type out once. */
type At<Given, Key, Mode> = Mode extends Explaining ? (Key extends keyof Given ? Given[Key] : unknown) : unknown;

type FieldResolvers<Input, Type, Fields, Given, Mode> = {
  [Name in keyof Fields]?:
    FieldResolver<Input, Type, Name, Fields[Name], At<Given, Name, Mode>, Mode> | Inherited<Name>;
};

export type NoArguments = Record<string, never>;

type Hook<Input, Source, Result> = Resolver<InputFor<Input, Source, NoArguments>, NoArguments, Result>;

/** What `__isTypeOf` is asked about may be of another type, and so may lack anything. */
type Candidate<Fields> = Fields[Exclude<keyof Fields, '__resolveReference'>] extends { source: infer Source }
  ? Partial<Source>
  : any;

interface ObjectHooks<Models, Input, Fields> {
  // Before the supergraph mode, any function is let through.
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
  __isTypeOf?: Hook<Input, Candidate<Fields>, boolean> | (Models extends WholeModels ? never : Function);
}

interface AbstractHooks<Input, Type> {
  __resolveType?: Type extends { source: infer Source; typename: infer Name }
    ? Hook<Input, Source, Name | null | undefined>
    : (input: Input, args: NoArguments) => any;
}

/** Without `strict`, the models do not list an interface's fields. */
type InterfaceFields<Type> = Type extends { fields: infer Fields }
  ? Fields
  : Type extends { source: unknown }
    ? unknown
    : Record<string, { args: any }>;

type OtherResolvers<Input, Name, Type, Given, Mode> = Type extends { values: infer Values; internal: infer Internal }
  ? { [Value in Values & string]?: Internal }
  : AbstractHooks<Input, Type> & FieldResolvers<Input, Name, InterfaceFields<Type>, Given, Mode>;

/** The unions, interfaces and enums. */
export type OtherTypes<Models> = Models extends (abstractTypes: never) => infer Types ? Types : unknown;

/** The models of `"strict": "supergraph"`. */
export type WholeModels = new (server: never) => { directives: string; scalars: string };

/** Every resolver that a schema allows, as `createResolvers` takes them. `Given` only serves its messages. */
export type AllowedResolvers<Models, Input, Given, Mode> = unknown extends Models
  ? Record<string, Record<string, FieldResolver<Input, string, string, { args: any }, unknown, Mode>>>
  : {
      [Type in keyof Models]?: FieldResolvers<Input, Type, Models[Type], At<Given, Type, Mode>, Mode> &
        (Mode extends Exact ? unknown : ObjectHooks<Models, Input, Models[Type]>);
    } & {
      [Type in keyof OtherTypes<Models>]?: OtherResolvers<
        Input,
        Type,
        OtherTypes<Models>[Type],
        At<Given, Type, Mode>,
        Mode
      >;
    };

/** Every resolver that a schema allows. */
export type Resolvers<Models, Input> = AllowedResolvers<Models, Input, unknown, Exact>;

/**
 * A generic parameter would swallow a misspelt key. This gives each key that is not `Known` a type that nothing has,
 * and whose text is the error message.
 */
export type OnlyKeys<Given, Known, Problem extends string> = {
  [Key in keyof Given]: Key extends Known ? unknown : `${Problem} ${Key & string}`;
};

/** Each given resolver's type once more, without the `undefined` that keeps the compiler from pointing into its body. */
type KnownFields<Given, Input, Type extends string, Fields, HookName, Mode> = {
  [Name in keyof Given]: Name extends HookName
    ? unknown
    : Name extends keyof Fields
      ? FieldResolver<Input, Type, Name, Fields[Name], At<Given, Name, Mode>, Mode>
      : `${Type} has no field ${Name & string}`;
};

type KnownOthers<Given, Input, Name extends string, Type, Mode> = Type extends { values: infer Values }
  ? OnlyKeys<Given, Values, `${Name} has no value`>
  : KnownFields<Given, Input, Name, InterfaceFields<Type>, '__resolveType', Mode>;

export type OnlyKnownResolvers<Given, Models, Input> = unknown extends Models
  ? unknown
  : {
      [Type in keyof Given]: Type extends keyof Models
        ? KnownFields<Given[Type], Input, Type & string, Models[Type], '__isTypeOf', ModeOf<Models>>
        : Type extends keyof OtherTypes<Models>
          ? KnownOthers<Given[Type], Input, Type & string, OtherTypes<Models>[Type], ModeOf<Models>>
          : `The schema has no type ${Type & string}`;
    };
