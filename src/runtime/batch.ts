/* eslint-disable @typescript-eslint/no-explicit-any -- code without `strict` relies on `any` */
import DataLoader from 'dataloader';
import type { GraphQLResolveInfo } from 'graphql';
import type { ResolverInput } from './adapter.js';
import { areEqual } from './equal-values.js';
import type { Awaitable, ContextOf } from './resolver-types.js';
import type { WithoutErrors } from './thrown-result-types.js';
import { tagBatch, type AnyResolver, type PlainResolver } from './wrapping.js';

type SourceOf<Input> = Input extends { 0: infer Source } ? Source : any;

/** Returns one result for each source, in the same order. An `Error` among the results fails that item alone. */
export type BatchFunction<Input, Args, Result> = (
  sources: SourceOf<Input>[],
  args: Args,
  context: ContextOf<Input>,
  info: GraphQLResolveInfo,
) => Awaitable<readonly (Result | Error | PromiseLike<Result | Error>)[]>;

type Arguments = Record<string, unknown> | undefined;

/** One call of the resolver. */
interface Item {
  source: unknown;
  args: Arguments;
  context: unknown;
  info: GraphQLResolveInfo;
}

/** A batch that has not run yet, so that items can still join it. */
interface PendingBatch {
  first: Item;
  loader: DataLoader<Item, unknown>;
}

/**
 * Returns an object that identifies one execution of an operation. The context cannot be used, because requests may
 * share it. A subscription's events share their variables too, so each event is identified by its root path.
 */
function executionOf(info: Partial<GraphQLResolveInfo> | undefined): object | undefined {
  if (info?.operation?.operation !== 'subscription') return info?.variableValues;
  let path = info.path;
  while (path?.prev) path = path.prev;
  return path;
}

/** Returns the type of an entity reference. All `__resolveReference` resolvers get the `info` of `Query._entities`. */
function entityType({ source, info }: Item): string | undefined {
  return info?.fieldName === '_entities' ? (source as { __typename?: string } | undefined)?.__typename : undefined;
}

function fieldName(item: Item): string {
  const entity = entityType(item);
  if (entity) return `${entity}.__resolveReference`;
  return item.info?.parentType ? `${item.info.parentType.name}.${item.info.fieldName}` : 'a field';
}

/** A quick check for the usual arguments, which are primitives or variables. `areEqual` is several times slower. */
function haveIdenticalValues(one: Arguments, other: Arguments): boolean {
  for (const name in one) if (!Object.is(one[name], other?.[name])) return false;
  for (const name in other) if (!one || !(name in one)) return false;
  return true;
}

function canShareBatch(one: Item, other: Item): boolean {
  if (one.info.parentType !== other.info.parentType || one.info.fieldName !== other.info.fieldName) return false;
  // graphql-js parses a literal argument again for each item. At one place in the query, it is the same literal.
  const isSameNode = one.info.fieldNodes?.[0] === other.info.fieldNodes?.[0];
  return (
    entityType(one) === entityType(other) &&
    (haveIdenticalValues(one.args, other.args) || areEqual(one.args, other.args, isSameNode)) &&
    // A guard may give an item a context of its own.
    (one.context === other.context || areEqual(one.context, other.context, false))
  );
}

async function runBatch(load: PlainResolver, items: readonly Item[]): Promise<unknown[]> {
  const [first] = items;
  const sources = items.map(({ source }) => source);
  const results = await load(sources, first.args, first.context, first.info);
  if (Array.isArray(results) && results.length === items.length) return results;
  // Nothing else will await these results, and an unhandled rejection would end the process.
  if (Array.isArray(results)) void Promise.allSettled(results);
  const found = Array.isArray(results) ? `an array of length ${results.length}` : 'no array';
  throw new Error(
    `The batch function of ${fieldName(first)} returned ${found}, but must return an array of length ${items.length}: one result for each source, in the same order.`,
  );
}

/**
 * Waits for the next turn of the event loop, which is longer than DataLoader's default. Items then stay in one batch
 * even if an async guard delays some of them within that turn.
 */
function batchScheduleFn(dispatch: () => void): void {
  (globalThis.setImmediate ?? setTimeout)(dispatch);
}

/** Creates a resolver that calls `load` once for all the parents of a field, for each request and set of arguments. */
export function batch<Input = ResolverInput, Args = any, Result = any>(
  load: BatchFunction<Input, Args, Result>,
): (input: Input, args: Args) => Promise<WithoutErrors<Result>>;
export function batch(load: (...parameters: any[]) => unknown): AnyResolver {
  if (typeof load !== 'function') throw new TypeError('batch takes a function: batch((sources, args) => results).');
  const pendingByExecution = new WeakMap<object, Set<PendingBatch>>();

  function startBatch(first: Item, pending: Set<PendingBatch>): PendingBatch {
    const run = (items: readonly Item[]): Promise<unknown[]> => {
      pending.delete(started);
      return runBatch(load, items);
    };
    const started = { first, loader: new DataLoader(run, { cache: false, batchScheduleFn }) };
    pending.add(started);
    return started;
  }

  return tagBatch(load, (input, args) => {
    const { 0: source, 2: context, 3: info } = input as ResolverInput;
    const item = { source, args: args as Arguments, context, info };
    // Without `info` the request is unknown, so the item gets a batch of its own.
    const execution = executionOf(info) ?? item;
    let pending = pendingByExecution.get(execution);
    if (!pending) pendingByExecution.set(execution, (pending = new Set()));
    for (const { first, loader } of pending) if (canShareBatch(first, item)) return loader.load(item);
    return startBatch(item, pending).loader.load(item);
  });
}
