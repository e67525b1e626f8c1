/* eslint-disable @typescript-eslint/no-explicit-any -- code without `strict` relies on `any` */
import type { GraphQLScalarType } from 'graphql';

/**
 * `[source, args, context, info]`. It is not written as a tuple so that it passes for one of three elements or of four,
 * in either direction: existing helpers and tests use both.
 */
export interface ResolverInput<Context = any> extends Array<any> {
  0: any;
  1: any;
  2: Context;
  length: any;
}

declare const INPUT: unique symbol;

/** What an adapter is given. A field holds `(input, args) => result`, or `{ subscribe, resolve? }` of such functions. */
export interface AdapterObjects<Input, Directive> {
  resolvers: Record<string, Record<string, any>>;
  directives?: Record<string, Directive> | undefined;
  scalars?: Record<string, GraphQLScalarType> | undefined;
  /** Never set. It carries the type that the adapter calls resolvers with. */
  readonly [INPUT]?: Input;
}

export type Adapter<Input, Directive, Options, Result> = (
  objects: AdapterObjects<Input, Directive>,
  options?: Options,
) => Result;

/** `null` says that a directive or a scalar needs no code, so an adapter has nothing to do for it. */
function withoutNulls<Objects extends AdapterObjects<unknown, unknown>>(objects: Objects): Objects {
  return (['directives', 'scalars'] as const).reduce((rest, key) => {
    const entries = Object.entries(rest[key] ?? {});
    const kept = entries.filter(([, value]) => value !== null);
    return kept.length === entries.length ? rest : { ...rest, [key]: Object.fromEntries(kept) };
  }, objects);
}

/** Makes an adapter for any server. `Input` is a resolver's first argument, and `Directive` what a directive is. */
export function AxolotlAdapter<Input, Directive = unknown>(): <Result, Options = unknown>(
  adapter: Adapter<Input, Directive, Options, Result>,
) => Adapter<Input, Directive, Options, Result> {
  return (adapter) =>
    (objects, ...rest) =>
      adapter(withoutNulls(objects), ...rest);
}
