import type { Awaitable, Inherited } from './resolver-types.js';
import { isSubscription, tagWrapper, type AnyResolver } from './wrapping.js';

/** Runs before a resolver. It returns a new input, returns nothing to keep the input, or throws to reject the call. */
export type Middleware<Input> = (input: Input) => Awaitable<Input | void>;

type Middlewares = readonly Middleware<unknown>[];

export type FieldSelection<Types> = {
  [Type in keyof Types]?: { [Field in keyof Types[Type]]?: boolean | Inherited<Field> };
};

function withMiddleware(resolver: AnyResolver, middlewares: Middlewares): AnyResolver {
  const reversed = [...middlewares].reverse();
  return tagWrapper([resolver], async (original, args) => {
    let input = original;
    for (const middleware of reversed) input = (await middleware(input)) ?? input;
    if (!Array.isArray(original) || !Array.isArray(input)) return resolver(input, args);
    // A middleware that returns a new tuple may have changed `args`, and often omits `info`.
    return resolver([...input, ...original.slice(input.length)], original[1] === args ? input[1] : args);
  });
}

function wrap(coordinate: string, resolver: unknown, middlewares: Middlewares): unknown {
  if (isSubscription(resolver)) return { ...resolver, subscribe: withMiddleware(resolver.subscribe, middlewares) };
  if (typeof resolver === 'function') return withMiddleware(resolver as AnyResolver, middlewares);
  throw new Error(`applyMiddleware cannot wrap ${coordinate}: it has no resolver. Add one, or deselect the field.`);
}

function getOwn(object: unknown, key: string): unknown {
  return object && Object.hasOwn(object, key) ? (object as Record<string, unknown>)[key] : undefined;
}

export function applyMiddleware(resolvers: object, middlewares: Middlewares, selection: object): void {
  // Collect the changes first, so that an error leaves `resolvers` unchanged.
  const replacements = Object.entries(selection).flatMap(([type, selected]) => {
    const fields = getOwn(resolvers, type) as Record<string, unknown>;
    const names = Object.keys(selected ?? {}).filter((name) => selected[name]);
    return names.map((name) => ({ fields, name, value: wrap(`${type}.${name}`, getOwn(fields, name), middlewares) }));
  });
  for (const { fields, name, value } of replacements) fields[name] = value;
}
