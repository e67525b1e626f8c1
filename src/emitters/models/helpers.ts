/** A promise must not fit a type that any object fits, or async results would go unchecked. */
export const NO_PROMISE = 'then?: never;';
/** Only arrays have this key. */
export const NO_ARRAY = 'readonly [globalThis.Symbol.unscopables]?: never;';

/** The generic types that a models file declares if it uses them. A schema may shadow any global. */
const HELPERS = {
  $OneOf$: `type $OneOf$<T> = {
  [K in keyof T]: { [P in K]: T[P] } & { [P in keyof T as P extends K ? never : P]?: never };
}[keyof T];`,
  // An array must fit as an array: the compiler gives up on iterables that nest three deep, and lets them through.
  $List$: `type $Item$<T> = T | globalThis.PromiseLike<T | globalThis.Error> | globalThis.Error;
type $List$<T> = readonly $Item$<T>[] | (object & globalThis.Iterable<$Item$<T>> & { ${NO_ARRAY} });`,
  // With no array in it, the compiler reports a wrong item at the whole list, where the message can name the field.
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

export function helper(name: Helper, typeArguments: string, scope: HelperUses): string {
  scope.helpers.add(name);
  return `${name}<${typeArguments}>`;
}

export function declareHelpers({ helpers }: HelperUses): string[] {
  return (Object.keys(HELPERS) as Helper[]).filter((name) => helpers.has(name)).map((name) => HELPERS[name]);
}
