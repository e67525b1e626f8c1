import type { Awaitable, Inherited } from './resolver-types.js';
import { isSubscription, wrapping, type AnyResolver } from './wrapping.js';

/** Returns the input to go on with, or nothing to leave it as it is. It throws to refuse. */
export type Middleware<Input> = (input: Input) => Awaitable<Input | void>;

export type FieldSelection<Types> = {
  [Type in keyof Types]?: { [Field in keyof Types[Type]]?: boolean | Inherited<Field> };
};

function guarded(resolver: AnyResolver, middlewares: readonly Middleware<unknown>[]): AnyResolver {
  const lastFirst = [...middlewares].reverse();
  return wrapping([resolver], async (original, args) => {
    let input = original;
    for (const middleware of lastFirst) input = (await middleware(input)) ?? input;
    if (!Array.isArray(original) || !Array.isArray(input)) return resolver(input, args);
    // A middleware that rebuilds the tuple may change the arguments, and tends to leave `info` out.
    return resolver([...input, ...original.slice(input.length)], original[1] === args ? input[1] : args);
  });
}

function own(holder: unknown, key: string): unknown {
  return holder && Object.hasOwn(holder, key) ? (holder as Record<string, unknown>)[key] : undefined;
}

export function applyMiddleware<Input>(
  resolvers: object,
  middlewares: readonly Middleware<Input>[],
  selection: object,
): void {
  const steps = middlewares as readonly Middleware<unknown>[];
  const replacements = Object.entries(selection).flatMap(
    ([type, fields]: [string, Record<string, boolean> | undefined]) => {
      const holder = own(resolvers, type) as Record<string, unknown>;
      return Object.keys(fields ?? {})
        .filter((field) => fields![field])
        .map((field) => {
          const resolver = own(holder, field);
          if (isSubscription(resolver))
            return { holder, field, value: { ...resolver, subscribe: guarded(resolver.subscribe, steps) } };
          if (typeof resolver === 'function') return { holder, field, value: guarded(resolver as AnyResolver, steps) };
          throw new Error(
            `applyMiddleware cannot guard ${type}.${field}: it has no resolver. Add one, or take the field out of the list.`,
          );
        });
    },
  );
  for (const { holder, field, value } of replacements) holder[field] = value;
}
