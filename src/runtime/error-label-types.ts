// The compiler names a missing field only at the end of a long message. These types work out a label for its first line.

type Nothing = null | undefined | void;

/** The objects inside a result, through promises and lists. */
type ObjectsIn<T, Depth extends unknown[] = []> = Depth['length'] extends 6
  ? never
  : T extends Nothing | string | number | boolean | Error
    ? never
    : T extends PromiseLike<infer Inner> | Iterable<infer Inner>
      ? ObjectsIn<Inner, [...Depth, 0]>
      : T;

/** The keys that `Wanted` needs and `Got` lacks, or has as another type. */
export type Faults<Got, Wanted> = {
  [Key in keyof Wanted]-?: Key extends keyof Got
    ? Pick<Got, Key> extends Pick<Wanted, Key>
      ? never
      : Key
    : Partial<Pick<Wanted, Key>> extends Pick<Wanted, Key>
      ? never
      : Key;
}[keyof Wanted] &
  string;

type OrElse<T, Otherwise> = [T] extends [never] ? Otherwise : T;

/** Keeps a union in one piece, so that just the keys that all its members have are looked at. */
type Common<T> = Pick<T, keyof T>;

type MemberFor<Got, Wanted> = Got extends { __typename: infer Name }
  ? OrElse<Extract<Wanted, { __typename?: Name }>, Wanted>
  : Wanted;

type FaultsOfEach<Got, Wanted> = [Wanted] extends [never]
  ? never
  : Got extends Wanted
    ? never
    : Faults<Got, Common<MemberFor<Got, Wanted>>>;

type Explained<Subject extends string, Got, Result> =
  Exclude<Got, Nothing> extends readonly unknown[]
    ? never[] extends Result
      ? `${Subject}: check ${FaultsOfEach<ObjectsIn<Got>, ObjectsIn<Result>>}`
      : [Exclude<Got, Nothing>] extends [never]
        ? never
        : `${Subject} is no list`
    : `${Subject}: check ${FaultsOfEach<ObjectsIn<Got>, ObjectsIn<Result>>}`;

/** `Query.author` or, for a resolver whose result lacks a field or has it wrong, `Query.author: check email`. */
export type Verdict<Subject extends string, Given, Result> = Given extends (...parameters: never) => infer Got
  ? [Got] extends [Result | Promise<Result>]
    ? Subject
    : OrElse<Explained<Subject, Awaited<Got>, Result>, Subject>
  : Subject;
