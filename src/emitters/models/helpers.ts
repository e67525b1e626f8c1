/** A member that excludes promises from a type that any object matches. Otherwise async results go unchecked. */
export const NO_PROMISE = 'then?: never;';
/** A member that excludes arrays from an object type. Only arrays have `Symbol.unscopables`. */
export const NO_ARRAY = 'readonly [globalThis.Symbol.unscopables]?: never;';

/** Helper types that a models file declares on demand. They use `globalThis` because a schema may shadow a global. */
const HELPERS = {
  $OneOf$: `type $OneOf$<T> = {
  [K in keyof T]: { [P in K]: T[P] } & { [P in keyof T as P extends K ? never : P]?: never };
}[keyof T];`,
  // Arrays must match the array branch, because TypeScript stops checking iterables that are nested three deep.
  $List$: `type $Item$<T> = T | globalThis.PromiseLike<T | globalThis.Error> | globalThis.Error;
type $List$<T> = readonly $Item$<T>[] | (object & globalThis.Iterable<$Item$<T>> & { ${NO_ARRAY} });`,
  // Without an array branch, TypeScript reports a wrong item on the entire list, so the error can name the field.
  $Items$: `type $Items$<T> = object & globalThis.Iterable<T | globalThis.PromiseLike<T | globalThis.Error> | globalThis.Error>;`,
  $Property$: `type $Property$<T> = T | globalThis.PromiseLike<T> | ((...args: never[]) => T | globalThis.PromiseLike<T>);`,
  $Others$: `type $Others$<M> = M extends (abstractTypes: never) => infer Types ? Types : never;`,
  $Needs$: `type $Needs$<M> = M extends new (server: never) => infer Needs ? Needs : never;`,
  $Part$: `type $Part$<T, K extends string> = T extends unknown
  ? object & Omit<T, K> & Partial<Pick<T, K & keyof T>> & { ${NO_PROMISE} ${NO_ARRAY} }
  : never;`,
};

export type Helper = keyof typeof HELPERS;

interface HelperUses {
  helpers: Set<Helper>;
}

export function useHelper(name: Helper, typeArguments: string, state: HelperUses): string {
  state.helpers.add(name);
  return `${name}<${typeArguments}>`;
}

export function declareHelpers({ helpers }: HelperUses): string[] {
  return (Object.keys(HELPERS) as Helper[]).filter((name) => helpers.has(name)).map((name) => HELPERS[name]);
}
