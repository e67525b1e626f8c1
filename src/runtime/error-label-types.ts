// TypeScript names a missing field only at the end of a long error. These types put that name in the first line.
import type { ErrorsAsData } from './thrown-result-types.js';

type Nullish = null | undefined | void;

/** The object types in a resolver's result, after unwrapping promises and lists. */
type ObjectsIn<T, Depth extends unknown[] = []> = Depth['length'] extends 6
  ? never
  : T extends Nullish | string | number | boolean | Error
    ? never
    : T extends PromiseLike<infer Inner> | Iterable<infer Inner>
      ? ObjectsIn<Inner, [...Depth, 0]>
      : T;

/** The keys that `Expected` requires and `Actual` lacks, plus the keys whose types do not match. */
export type BadKeys<Actual, Expected> = {
  [Key in keyof Expected]-?: Key extends keyof Actual
    ? Pick<Actual, Key> extends Pick<Expected, Key>
      ? never
      : Key
    : Partial<Pick<Expected, Key>> extends Pick<Expected, Key>
      ? never
      : Key;
}[keyof Expected] &
  string;

type IfNever<T, Fallback> = [T] extends [never] ? Fallback : T;

/** Collapses a union into one object type that has only the keys common to all members. */
type CommonProps<T> = Pick<T, keyof T>;

type MembersWithKeys<Union, Keys> = Union extends unknown ? ([Keys] extends [keyof Union] ? Union : never) : never;

/** The member of `Expected` that `Actual` is meant to be, by its `__typename` or else by its keys. */
type MatchingMember<Actual, Expected> = Actual extends { __typename: infer Name }
  ? IfNever<Extract<Expected, { __typename?: Name }>, Expected>
  : IfNever<MembersWithKeys<Expected, keyof Actual>, Expected>;

type WithoutNull<T> = { [Key in keyof T]-?: NonNullable<T[Key]> };

/** Says what is wrong with the property `Key` of a result, and how to fix it. */
type DescribeKey<Key, Actual, Expected> = Key extends '__typename'
  ? `${Key}: supply it, or add @resolver to the union or interface`
  : Key extends keyof Actual & keyof Expected & string
    ? WithoutNull<Pick<Actual, Key>> extends Pick<Expected, Key>
      ? `${Key}, which may be null: supply a value, make the field nullable, or add @resolver to it`
      : `${Key}, which has the wrong type: convert it, or add @resolver to it`
    : `${Key & string}, which is missing: supply it, or add @resolver to it`;

type DescribeKeys<Actual, Expected> = DescribeKey<BadKeys<Actual, Expected>, Actual, Expected>;

type DescribeObjects<Actual, Expected> = [Expected] extends [never]
  ? never
  : Actual extends Expected
    ? never
    : DescribeKeys<Actual, CommonProps<MatchingMember<Actual, Expected>>>;

type DescribeMismatch<Coordinate extends string, Actual, Result> =
  Exclude<Actual, Nullish> extends readonly unknown[]
    ? never[] extends Result
      ? `${Coordinate}: check ${DescribeObjects<ObjectsIn<Actual>, ObjectsIn<Result>>}`
      : [Exclude<Actual, Nullish>] extends [never]
        ? never
        : `${Coordinate} is no list`
    : `${Coordinate}: check ${DescribeObjects<ObjectsIn<Actual>, ObjectsIn<Result>>}`;

/** Text shown in a resolver's type error: `Query.author`, or `Query.author: check email, …` if `email` is wrong. */
export type ErrorLabel<Coordinate extends string, Given, Result> = Given extends (...parameters: never) => infer Actual
  ? [ErrorsAsData<Awaited<Actual>, Result>] extends [never]
    ? [Actual] extends [Result | Promise<Result>]
      ? Coordinate
      : IfNever<DescribeMismatch<Coordinate, Awaited<Actual>, Result>, Coordinate>
    : `${Coordinate}: the result extends Error, so it would be thrown: return a plain object`
  : Coordinate;
