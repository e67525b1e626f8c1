// Finds middleware that was applied to a map after the map was merged or served. Nothing here runs during a request.
import { getResolver } from './class-resolvers.js';
import type { Unimplemented } from './findings.js';
import { getOrCreate, globalState } from './global-state.js';
import { isCopy, wasCopied, withSources } from './map-copies.js';
import { guardedFunction, innerResolvers, ownMiddlewares, withInnerResolvers, type AnyResolver } from './wrapping.js';

/** A field in a resolver map. `fields` is the object that holds its type's resolvers. */
export interface MapField {
  fields: object;
  name: string;
  coordinate: string;
}

/** The middleware that wrapped one resolver after `mergeAxolotls` had copied it. */
interface AppliedAfterMerge {
  byFields: WeakMap<object, readonly unknown[]>;
  latest: readonly unknown[];
  /** The objects that the wrapped ones were merged from. Their resolvers are meant to stay unwrapped. */
  sources: WeakSet<object>;
}

export interface Served {
  mode: Unimplemented;
  /** The field's resolver in this object, at the time that it was served. */
  resolver: AnyResolver;
}

/** Records by object and schema coordinate. A newer record replaces an older one, so they do not accumulate. */
type Records<Value> = WeakMap<object, Map<string, Value>>;

const afterMerge = globalState<Records<AppliedAfterMerge>>('appliedAfterMerge', () => new WeakMap());
const servedFields = globalState<Records<Served>>('servedFields', () => new WeakMap());
// A spread leaves no record of its source, so a resolver that went through one is recognized by its identity.
const servedResolvers = globalState<Records<Served & { fields: object }>>('servedResolvers', () => new WeakMap());

const recordsOf = <Value>(records: Records<Value>, key: object): Map<string, Value> =>
  getOrCreate(records, key, () => new Map());

export function recordMiddleware({ fields, name, coordinate }: MapField, middlewares: readonly unknown[]): void {
  if (!wasCopied(fields)) return;
  const records = recordsOf(afterMerge, guardedFunction(getResolver(fields, name))!);
  const record = getOrCreate(records, coordinate, () => ({
    byFields: new WeakMap(),
    latest: [],
    sources: new WeakSet(),
  }));
  record.byFields.set(fields, middlewares);
  record.latest = middlewares;
  for (const source of withSources(fields)) record.sources.add(source);
}

function middlewaresAfterMerge({ fields, name, coordinate }: MapField, resolver: AnyResolver): readonly unknown[] {
  const record = afterMerge.get(resolver)?.get(coordinate);
  if (!record) return [];
  const sources = withSources(fields);
  const applied = sources.flatMap((source) => record.byFields.get(source) ?? []);
  const mayBeSpread = (source: object): boolean =>
    !isCopy(source) && !record.sources.has(source) && withInnerResolvers(getResolver(source, name)).includes(resolver);
  return applied.length === 0 && sources.some(mayBeSpread) ? record.latest : applied;
}

/** True if the field's resolver lacks middleware that was applied to one of its source maps after the merge. */
export function missesMiddleware(field: MapField): boolean {
  function misses(resolver: AnyResolver, outer: readonly unknown[]): boolean {
    if (middlewaresAfterMerge(field, resolver).some((middleware) => !outer.includes(middleware))) return true;
    return innerResolvers(resolver).some((inner) => misses(inner, [...outer, ...ownMiddlewares(resolver)]));
  }
  const resolver = guardedFunction(getResolver(field.fields, field.name));
  return resolver !== undefined && misses(resolver, []);
}

const stricter = (mode: Unimplemented, other: Unimplemented = 'ignore'): Unimplemented =>
  mode === 'ignore' || other === 'throw' ? other : mode;

export function recordServed({ fields, name, coordinate }: MapField, mode: Unimplemented): void {
  const running = withInnerResolvers(getResolver(fields, name));
  for (const source of withSources(fields)) {
    const resolver = guardedFunction(getResolver(source, name));
    if (!resolver || !running.includes(resolver)) continue;
    const records = recordsOf(servedFields, source);
    records.set(coordinate, { resolver, mode: stricter(mode, records.get(coordinate)?.mode) });
    if (isCopy(source)) continue;
    for (const inner of withInnerResolvers(resolver))
      recordsOf(servedResolvers, inner).set(coordinate, { resolver: inner, mode, fields: source });
  }
}

/** Returns how an adapter served the field, from this map or from a merge of it. Returns undefined if none did. */
export function findServed({ fields, name, coordinate }: MapField): Served | undefined {
  const served = servedFields.get(fields)?.get(coordinate);
  if (served || !wasCopied(fields)) return served;
  const spread = servedResolvers.get(guardedFunction(getResolver(fields, name))!)?.get(coordinate);
  return spread && !withSources(fields).includes(spread.fields) ? spread : undefined;
}
