/** Yoga passes an uploaded file to resolvers as it is, so a scalar for uploads needs no code either. */
type Unparsed = string | number | boolean | null | undefined | { arrayBuffer: unknown };

type MemberCanBeJson<T, Depth extends unknown[]> = T extends Unparsed
  ? true
  : T extends bigint | symbol | ((...parameters: never) => unknown)
    ? false
    : T extends readonly unknown[]
      ? CanBeJson<T[number], Depth>
      : false extends { [Key in keyof T]: CanBeJson<T[Key], Depth> }[keyof T]
        ? false
        : true;

/** True if some JSON value has type `T`: true for `string | Date`, false for `Date`. It looks three levels deep. */
export type CanBeJson<T, Depth extends unknown[] = []> = unknown extends T
  ? true
  : [T] extends [never]
    ? true
    : Depth['length'] extends 4
      ? true
      : true extends MemberCanBeJson<T, [...Depth, 0]>
        ? true
        : false;
