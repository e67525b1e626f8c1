/* eslint-disable @typescript-eslint/no-explicit-any -- code without `strict` relies on `any` */
import type { GraphQLScalarType } from 'graphql';

/**
 * A resolver's first argument: `[source, args, context, info]`. It is an interface, not a tuple, so that it is
 * assignable to and from tuples of both three and four elements. Users' helpers and tests use both lengths.
 */
export interface ResolverInput<Context = any> extends Array<any> {
  0: any;
  1: any;
  2: Context;
  length: any;
}

declare const INPUT: unique symbol;

/** An adapter's input. A resolver is `(input, args) => result`, or `{ subscribe, resolve? }` of such functions. */
export interface AdapterObjects<Input, Directive> {
  resolvers: Record<string, Record<string, any>>;
  directives?: Record<string, Directive> | undefined;
  scalars?: Record<string, GraphQLScalarType> | undefined;
  /** Never set at run time. It lets TypeScript infer the type of the resolvers' first argument. */
  readonly [INPUT]?: Input;
}

export type Adapter<Input, Directive, Options, Result> = (
  objects: AdapterObjects<Input, Directive>,
  options?: Options,
) => Result;

/** Drops the directives and scalars that are `null`, which is how a user says that they need no implementation. */
function omitNullEntries<Objects extends AdapterObjects<unknown, unknown>>(objects: Objects): Objects {
  return (['directives', 'scalars'] as const).reduce((result, key) => {
    const entries = Object.entries(result[key] ?? {});
    const kept = entries.filter(([, value]) => value !== null);
    return kept.length === entries.length ? result : { ...result, [key]: Object.fromEntries(kept) };
  }, objects);
}

/** Creates a server adapter. `Input` is a resolver's first argument, and `Directive` is a directive's type. */
export function AxolotlAdapter<Input, Directive = unknown>(): <Result, Options = unknown>(
  adapter: Adapter<Input, Directive, Options, Result>,
) => Adapter<Input, Directive, Options, Result> {
  return (adapter) =>
    (objects, ...rest) =>
      adapter(omitNullEntries(objects), ...rest);
}
