import type { Awaitable } from './resolver-types.js';

/** Some of the context's properties. Without the `never` keys, any promise or function would match. */
type PartialContext<Context> = Partial<Context> & object & { then?: never; [Symbol.hasInstance]?: never };

/** Declared as a method, so that its parameter may be annotated with a subtype of `Initial`. */
type ContextFunction<Initial, Result> = { build(initial: Initial): Result }['build'];

/**
 * A function whose parameter is annotated with properties that an earlier context source supplies. The generic overload
 * stops TypeScript from using this type for an unannotated parameter, which gets its type from `ContextFunction`.
 */
interface AnnotatedContextFunction<Available, Result> {
  (context: Available): Result;
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  <_>(context: Available): Result;
}

/** An adapter's `context` option. `Extra` is what the server may add to `Initial`, depending on where it runs. */
export type ContextOption<Initial, Context, Extra = unknown> =
  | ContextFunction<Initial, Awaitable<PartialContext<Context>>>
  | AnnotatedContextFunction<Initial & Extra & Context, Awaitable<PartialContext<Context> | null | undefined>>
  | Awaitable<PartialContext<Context>>
  // Without a context type, there is nothing to check.
  | (unknown extends Context ? object : [keyof Context] extends [never] ? object : never);
