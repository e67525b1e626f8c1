// graphql-js treats a returned `Error` as thrown. These types find the ones that a resolver means as data.
import type { GraphQLError } from 'graphql';

/**
 * Matches a `GraphQLError` by two keys that ordinary data does not have. With the full `GraphQLError` type, a wrong
 * result that has a `name` or a `path` would get a misleading message about missing error properties.
 */
export type ReturnedError = Pick<GraphQLError, 'originalError' | 'positions'>;

type KeysOfUnion<T> = T extends unknown ? keyof T : never;

/** `T` if it extends `Error`. An object that only has a `name` and a `message` does not count. */
type IfError<T> = T extends Error ? (keyof Error extends keyof T ? T : never) : never;

/** Removes the errors from a union. One that has a `__typename` is meant as data, so it stays and is checked. */
export type WithoutErrors<T> = T extends Error & { __typename?: undefined } ? ('stack' extends keyof T ? never : T) : T;

/** `Actual` if it has a `__typename`, or if it is a valid `Result` and supplies one of its fields. */
type IfData<Actual, Result> = Actual extends { __typename: string }
  ? Actual
  : Actual extends GraphQLError
    ? never
    : Actual extends Result
      ? [Exclude<keyof Actual & KeysOfUnion<Result>, 'name' | 'stack'>] extends [never]
        ? never
        : Actual
      : never;

/** The errors in a resolver's result that are meant as data. A list may hold errors, so an item needs a `__typename`. */
export type ErrorsAsData<Actual, Result> = Actual extends readonly unknown[]
  ? IfData<IfError<Awaited<Actual[number]>>, never>
  : IfData<IfError<Actual>, Result>;

type Scalar = string | number | bigint | boolean | null | undefined | void;
type PlainObject = object & { stack?: never; then?: never; [Symbol.iterator]?: never };
type Untagged<T> = T & { __typename?: never };

type Data = Scalar | PlainObject | Untagged<GraphQLError> | PromiseLike<Data> | Iterable<Data | Untagged<Error>>;

export type ReturnsData = (...parameters: never) => Data;

/**
 * Rejects a resolver that returns an error as data. TypeScript checks a resolver whose result is a type parameter
 * against both branches, so the second one describes valid results instead of being `never`.
 */
export type RejectErrorsAsData<Given, Result> = Given extends (...parameters: never) => infer Actual
  ? [ErrorsAsData<Awaited<Actual>, Result>] extends [never]
    ? unknown
    : ReturnsData
  : unknown;
