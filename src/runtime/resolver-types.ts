/* eslint-disable @typescript-eslint/no-explicit-any -- code without `strict` relies on `any` */
import type { GraphQLResolveInfo } from 'graphql';
import type { ErrorLabel } from './error-label-types.js';
import type { RejectErrorsAsData, ReturnedError, ReturnsData } from './thrown-result-types.js';

/** `Promise` is redundant beside `PromiseLike`, but it shortens TypeScript's mismatch error from six lines to one. */
export type Awaitable<T> = T | Promise<T> | PromiseLike<T>;

/** `info` is a rest element so that tests may omit it, while resolvers need not check it for `undefined`. */
export type StrictInput<Source, Args, Context> = [
  source: Source,
  args: Args,
  context: Context,
  ...info: GraphQLResolveInfo[],
];

export type ContextOf<Input> = Input extends { 2: infer Context } ? Context : unknown;

/** Types the source and arguments in an adapter's input tuple. An input that is not a tuple is left unchanged. */
type InputFor<Input, Source, Args> = Input extends { 2: unknown } ? StrictInput<Source, Args, Input[2]> : Input;

export type Resolver<Input, Args, Result> = (input: Input, args: Args) => Awaitable<Result>;

/** The result of `createSubscriptionHandler`. Its `subscribe` yields the field's values directly. */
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

/** Like `SubscriptionHandler`, but `resolve` has a full signature so that an inline function gets typed parameters. */
interface ValueSubscription<Input, Args, Value> {
  subscribe: Resolver<Input, Args, AsyncIterable<Value>>;
  resolve: Resolver<InputFor<Input, any, Args>, Args, Value>;
}

/** `MappedSubscription` covers `ValueSubscription`, but listing both shortens the error for a wrongly typed value. */
type StrictSubscription<Name extends PropertyKey, Input, Args, Value> =
  | ValueSubscription<Input, Args, Value>
  | PlainSubscription<Input, Args, { [Key in Name]: Value }>
  | MappedSubscription<Input, Args, Value>;

interface LooseSubscription<Input, Args> {
  subscribe: (input: Input, args: Args) => any;
  resolve?: (input: Input, args: Args) => any;
}

/* eslint-disable @typescript-eslint/no-unused-vars -- `_Label` only appears in the first line of a type error */
export type Answer<_Label, Result> =
  Result | ReturnedError | Promise<Result | ReturnedError> | PromiseLike<Result | ReturnedError>;
export type FieldFunction<Label, Input, Args, Result> = (input: Input, args: Args) => Answer<Label, Result>;
/* eslint-enable @typescript-eslint/no-unused-vars */

/** The mode in which a resolver must return exactly the schema's result type. */
type ExactMode = 'exact';
/** The mode in which type errors name the wrong property of a result. It is slow, so only supergraph mode uses it. */
type DetailedErrorsMode = 'labeled';
export type ModeOf<Models> = Models extends SupergraphModels ? DetailedErrorsMode : 'widened';

type OrVoid<Result> = undefined extends Result ? Result | void : Result;

/** A field's resolver that returns exactly the schema's result type. */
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

// TypeScript evaluates the next two types for every resolver, so they prefer indexed access to the far slower `infer`.
type Accepted<Field, Key extends keyof Field> = Field['accepts' extends keyof Field ? 'accepts' & keyof Field : Key];

type FieldResolver<Input, Type, Name extends PropertyKey, Field, Given, Mode> = Mode extends ExactMode
  ? ExactResolver<Input, Name, Field>
  : Field extends StrictField
    ? FieldFunction<
        Mode extends DetailedErrorsMode
          ? ErrorLabel<`${Type & string}.${Name & string}`, Given, OrVoid<Accepted<Field, 'result'>>>
          : `${Type & string}.${Name & string}`,
        InputFor<Input, Field['source'], Field['args']>,
        Field['args'],
        OrVoid<Accepted<Field, 'result'>>
      >
    : Field extends { args: infer Args; source: infer Source; event: unknown }
      ? StrictSubscription<Name, InputFor<Input, Source, Args>, Args, Accepted<Field, 'event'> | ReturnedError>
      : ExactResolver<Input, Name, Field>;

/** The type of `Object[Name]`, if any. Every object inherits `toString`, so a field of that name must accept it. */
// eslint-disable-next-line @typescript-eslint/no-wrapper-object-types
export type Inherited<Name> = Name extends keyof Object ? Object[Name] : never;

/** The user's type at `Key`, which only `DetailedErrorsMode` needs. Other modes get `unknown`, so TypeScript can cache. */
type UserValueAt<Given, Key, Mode> = Mode extends DetailedErrorsMode
  ? Key extends keyof Given
    ? Given[Key]
    : unknown
  : unknown;

type FieldResolvers<Input, Type, Fields, Mode> = {
  [Name in keyof Fields]?: FieldResolver<Input, Type, Name, Fields[Name], unknown, Mode> | Inherited<Name>;
};

export type NoArguments = Record<string, never>;

type Hook<Input, Source, Result> = Resolver<InputFor<Input, Source, NoArguments>, NoArguments, Result>;

/** The value that `__isTypeOf` receives. It may belong to another type, so every property is optional. */
type IsTypeOfSource<Fields> = Fields[Exclude<keyof Fields, '__resolveReference'>] extends { source: infer Source }
  ? Partial<Source>
  : any;

interface ObjectHooks<Models, Input, Fields> {
  // Outside supergraph mode, any function is accepted.
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
  __isTypeOf?: Hook<Input, IsTypeOfSource<Fields>, boolean> | (Models extends SupergraphModels ? never : Function);
}

interface AbstractHooks<Input, Type> {
  __resolveType?: Type extends { source: infer Source; typename: infer Name }
    ? Hook<Input, Source, Name | null | undefined>
    : (input: Input, args: NoArguments) => any;
}

/** An interface's fields. Without `strict` the models do not list them, so any field name is accepted. */
type InterfaceFields<Type> = Type extends { fields: infer Fields }
  ? Fields
  : Type extends { source: unknown }
    ? unknown
    : Record<string, { args: any }>;

/** The resolvers of a union or an interface, or the internal values of an enum. */
type AbstractOrEnum<Input, Name, Type, Mode> = Type extends {
  values: infer Values;
  internal: infer Internal;
}
  ? { [Value in Values & string]?: Internal }
  : AbstractHooks<Input, Type> & FieldResolvers<Input, Name, InterfaceFields<Type>, Mode>;

/** The unions, interfaces and enums of `Models`. The generated models store them in a call signature. */
export type NonObjectTypes<Models> = Models extends (abstractTypes: never) => infer Types ? Types : unknown;

/** Matches models that were generated with `"strict": "supergraph"`, which have this construct signature. */
export type SupergraphModels = new (server: never) => { directives: string; scalars: string };

/** The type that `createResolvers` accepts. It gives each resolver's parameters their types. */
export type AllowedResolvers<Models, Input, Mode, Others = NonObjectTypes<Models>> = unknown extends Models
  ? Record<string, Record<string, FieldResolver<Input, string, string, { args: any }, unknown, Mode>>>
  : {
      [Type in keyof Models | keyof Others]?: Type extends keyof Models
        ? FieldResolvers<Input, Type, Models[Type], Mode> &
            (Mode extends ExactMode ? unknown : ObjectHooks<Models, Input, Models[Type]>)
        : AbstractOrEnum<Input, Type, Others[Type & keyof Others], Mode>;
    };

/** Every resolver that a schema allows. */
export type Resolvers<Models, Input> = AllowedResolvers<Models, Input, ExactMode>;

/**
 * Rejects the keys of `Given` that are not in `Known`, since a generic parameter skips the excess property check. An
 * unknown key gets a string literal type whose text is the error message, such as "The schema has no scalar Uri".
 */
export type OnlyKeys<Given, Known, Message extends string> = {
  [Key in keyof Given]: Key extends Known ? unknown : `${Message} ${Key & string}`;
};

/** Rejects unknown fields. Retypes known ones without `undefined`, so that errors point into the resolver's body. */
type KnownFields<Given, Input, Type extends string, Fields, HookName, Mode> = {
  [Name in keyof Given]: Name extends HookName
    ? unknown
    : Name extends keyof Fields
      ? FieldResolver<Input, Type, Name, Fields[Name], UserValueAt<Given, Name, Mode>, Mode> &
          (Mode extends DetailedErrorsMode
            ? RejectErrorsAsData<Given[Name], Fields[Name]['result' & keyof Fields[Name]]>
            : unknown)
      : `${Type} has no field ${Name & string}`;
};

type KnownMembers<Given, Input, Name extends string, Type, Mode> = Type extends { values: infer Values }
  ? OnlyKeys<Given, Values, `${Name} has no value`>
  : KnownFields<Given, Input, Name, InterfaceFields<Type>, '__resolveType', Mode>;

type OnlyKnownResolvers<Given, Models, Input> = unknown extends Models
  ? unknown
  : {
      [Type in keyof Given]: Type extends keyof Models
        ? KnownFields<Given[Type], Input, Type & string, Models[Type], '__isTypeOf', ModeOf<Models>>
        : Type extends keyof NonObjectTypes<Models>
          ? KnownMembers<Given[Type], Input, Type & string, NonObjectTypes<Models>[Type], ModeOf<Models>>
          : `The schema has no type ${Type & string}`;
    };

type ValuesOf<T> = T extends unknown ? T[keyof T] : never;

/** The keys of `Given` that are not a valid resolver function for one of `Fields`, or that may return an error as data. */
type UnusualFields<Given, Input, Type, Fields, Mode> = ValuesOf<{
  [Name in keyof Given]: Name extends keyof Fields
    ? Given[Name] extends FieldResolver<Input, Type, Name, Fields[Name], unknown, Mode>
      ? Given[Name] extends ReturnsData
        ? never
        : Name
      : Name
    : Name;
}>;

/**
 * The checks that depend on the user's own map: unknown keys, and error messages that name the wrong field. They are
 * slow, so a map of valid resolver functions for object types skips them.
 */
export type CheckedResolvers<Given, Models, Types extends keyof Models, Input, Mode> =
  ValuesOf<{
    [Type in keyof Given]: Type extends Types ? UnusualFields<Given[Type], Input, Type, Models[Type], Mode> : Type;
  }> extends never
    ? unknown
    : OnlyKnownResolvers<Given, Models, Input>;
