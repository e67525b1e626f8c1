import { getResolver } from './class-resolvers.js';
import { reportFindings } from './findings.js';
import { findServed, recordMiddleware, type MapField, type Served } from './late-middleware.js';
import type { Awaitable, Inherited } from './resolver-types.js';
import {
  guardedFunction,
  innerResolvers,
  isSubscription,
  ownMiddlewares,
  tagMiddlewares,
  tagWrapper,
  type AnyResolver,
} from './wrapping.js';

/** Runs before a resolver. It returns a new input, returns nothing to keep the input, or throws to reject the call. */
export type Middleware<Input> = (input: Input) => Awaitable<Input | void>;

type Middlewares = readonly Middleware<unknown>[];

export type FieldSelection<Types> = {
  [Type in keyof Types]?: { [Field in keyof Types[Type]]?: boolean | Inherited<Field> };
};

function withMiddleware(resolver: AnyResolver, middlewares: Middlewares): AnyResolver {
  const reversed = [...middlewares].reverse();
  const wrapper = tagWrapper([resolver], async (original, args) => {
    let input = original;
    for (const middleware of reversed) input = (await middleware(input)) ?? input;
    if (!Array.isArray(original) || !Array.isArray(input)) return resolver(input, args);
    // A middleware that returns a new tuple may have changed `args`, and often omits `info`.
    return resolver([...input, ...original.slice(input.length)], original[1] === args ? input[1] : args);
  });
  return tagMiddlewares(reversed, wrapper);
}

function wrap(resolver: unknown, middlewares: Middlewares): unknown {
  if (isSubscription(resolver)) return { ...resolver, subscribe: withMiddleware(resolver.subscribe, middlewares) };
  return withMiddleware(resolver as AnyResolver, middlewares);
}

function selectField(resolvers: object, type: string, name: string): MapField {
  const coordinate = `${type}.${name}`;
  const fields = resolvers && (getResolver(resolvers, type) as object | undefined);
  if (fields && guardedFunction(getResolver(fields, name))) return { fields, name, coordinate };
  throw new Error(`applyMiddleware cannot wrap ${coordinate}: it has no resolver. Add one, or deselect the field.`);
}

/** True if the middleware runs before the whole resolver, and not only before one of its partial resolvers. */
function hasMiddleware(resolver: AnyResolver, middleware: unknown): boolean {
  const inner = innerResolvers(resolver);
  return ownMiddlewares(resolver).includes(middleware) || (inner.length === 1 && hasMiddleware(inner[0], middleware));
}

interface PlannedWrap extends MapField {
  added: Middlewares;
  served: Served | undefined;
}

/** Leaves out middleware that the field was served with, so that a function that creates a server can run twice. */
function planWrap(field: MapField, middlewares: Middlewares): PlannedWrap {
  const served = findServed(field);
  const current = guardedFunction(getResolver(field.fields, field.name))!;
  const isRepeated = (middleware: unknown): boolean =>
    served !== undefined && hasMiddleware(served.resolver, middleware) && hasMiddleware(current, middleware);
  return { ...field, served, added: middlewares.filter((middleware) => !isRepeated(middleware)) };
}

const servedMessage = ({ coordinate }: MapField): string =>
  `applyMiddleware ran after adapter() had served ${coordinate}. That server does not run the new middleware, and a later one also runs any from earlier calls. Call it before adapter(), on a copy for each server: const map = mergeAxolotls(resolvers).`;

export function applyMiddleware(resolvers: object, middlewares: Middlewares, selection: object): void {
  // Plan and report first, so that an error leaves `resolvers` unchanged.
  const planned = Object.entries(selection)
    .flatMap(([type, selected]) => {
      const names = Object.keys(selected ?? {}).filter((name) => selected[name]);
      return names.map((name) => planWrap(selectField(resolvers, type, name), middlewares));
    })
    .filter(({ added }) => added.length > 0);
  for (const mode of ['throw', 'warn'] as const)
    reportFindings(mode, planned.filter(({ served }) => served?.mode === mode).map(servedMessage), []);

  // Two types can share one object, so wrap every resolver before replacing any.
  const wrapped = planned.map(({ fields, name, added }) => wrap(getResolver(fields, name), added));
  for (const field of planned) recordMiddleware(field, field.added);
  planned.forEach(({ fields, name }, index) => Object.assign(fields, { [name]: wrapped[index] }));
}
