/** Added to an all-optional object type so that promises do not match it. Otherwise async results go unchecked. */
export const NO_PROMISE = 'then?: never;';
/** Added to a generated object type so that arrays do not match it. Only arrays have `Symbol.unscopables`. */
export const NO_ARRAY = 'readonly [globalThis.Symbol.unscopables]?: never;';

/** Helper types that a models file declares on demand. They use `globalThis` because a schema may shadow a global. */
const HELPERS = {
  $Field$: `type $Field$<Source, Result, Args = globalThis.Record<string, never>> = { args: Args; source: Source; result: Result };`,
  $Fields$: `/** The fields of \`Type\`. One that is not in \`Listed\` has no arguments, and its result is its property on \`Source\`. */
type $Fields$<Type, Source, Listed = {}> = {
  [F in keyof Type]-?: F extends keyof Listed
    ? Listed[F]
    : { args: globalThis.Record<string, never>; source: Source; result: Source[F & keyof Source] };
};`,
  $OneOf$: `type $OneOf$<T> = {
  [K in keyof T]: { [P in K]: T[P] } & { [P in keyof T as P extends K ? never : P]?: never };
}[keyof T];`,
  // `$List$` checks arrays as `T[]`, not as `Iterable`, because TypeScript stops checking iterables nested three deep.
  $List$: `type $Item$<T> = T | globalThis.PromiseLike<T | globalThis.Error> | globalThis.Error;
type $List$<T> = readonly $Item$<T>[] | (object & globalThis.Iterable<$Item$<T>> & { ${NO_ARRAY} });`,
  // `$Items$` has no `T[]` case, so TypeScript reports a wrong item on the whole list. That error names the field.
  $Items$: `type $Items$<T> = object & globalThis.Iterable<T | globalThis.PromiseLike<T | globalThis.Error> | globalThis.Error>;`,
  $Property$: `type $Property$<T, A = {}> =
  | T
  | globalThis.PromiseLike<T>
  | ((args: A, context: never, info: never) => T | globalThis.PromiseLike<T>);`,
  $Assert$: `type $Assert$<T extends true> = T;`,
  $Supplies$: `type $Keys$<M> = M extends unknown ? keyof M : never;
type $Value$<M, F> = M extends unknown ? (F extends keyof M ? M[F] : undefined) : never;
type $Supplies$<M, T extends string, F extends string, Expected> = F extends $Keys$<M>
  ? [$Value$<M, F>] extends [Expected]
    ? true
    : [$Value$<M, F> & {}] extends [Expected]
      ? \`\${T}.\${F} may be null on its mapper: make the field nullable, or add @resolver to it\`
      : \`\${T}.\${F} has the wrong type on its mapper: change the type, or add @resolver to the field\`
  : \`\${T}.\${F} is not on its mapper: supply it there, or add @resolver to the field\`;`,
  $PickFields$: `type $PickFields$<M, Names> = {
  [T in keyof Names]: Pick<M[T & keyof M], Names[T] & keyof M[T & keyof M]>;
};`,
  $PickOthers$: `type $PickInterface$<T, Names> = T extends { fields: infer Fields }
  ? Omit<T, 'fields'> & { fields: Pick<Fields, Names & keyof Fields> }
  : T;
type $PickOthers$<M, Names> = M extends (abstractTypes: never) => infer Types
  ? { [T in keyof Names]: $PickInterface$<Types[T & keyof Types], Names[T]> }
  : never;`,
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
