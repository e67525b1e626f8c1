import type { Change as Found } from '@graphql-inspector/core';
import type { ASTNode } from 'graphql';
import type { Place } from '../../diagnostics/diagnostic.js';
import { relativePath } from '../../input/paths.js';
import type { Declarations } from '../../merger/supergraph.js';
import { directiveOn, findByName, type Named, type WithDirectives } from '../../sdl/nodes.js';
import type { Side } from './side.js';

export const LEVELS = ['breaking', 'dangerous', 'safe'] as const;

export interface Change {
  level: (typeof LEVELS)[number];
  /** `Book`, `Book.title`, `Query.book(id:)`, `@auth`, or `schema` for the root types. */
  coordinate: string;
  /** The schema file that marks or declares it or, if it is gone, that did. */
  module: string;
  message: string;
}

/** A change, and the spot in its module that shows it. */
export interface PlacedChange {
  change: Change;
  place?: Place;
}

type Member = ASTNode & Named;

const LEVEL_OF: Record<string, Change['level']> = {
  BREAKING: 'breaking',
  DANGEROUS: 'dangerous',
  NON_BREAKING: 'safe',
};
const LISTS = ['fields', 'values', 'arguments', 'types', 'interfaces'] as const;
const NEW_ELEMENT = /^(TYPE|FIELD|FIELD_ARGUMENT|INPUT_FIELD|ENUM_VALUE|DIRECTIVE|DIRECTIVE_ARGUMENT)_ADDED$/;

const usesDeprecated = (type: string, path = ''): boolean =>
  type.startsWith('DIRECTIVE_USAGE') && /\.@deprecated(\.|$)/.test(path);

/** The nodes that a path leads through, as far as they exist. */
function nodesAlong({ types, directives }: Declarations, [first = '', ...rest]: string[]): Member[] {
  const nodes: Member[] = [];
  let node: Member | undefined = first.startsWith('@') ? directives.get(first.slice(1)) : types.get(first);
  while (node) {
    const name: string = rest[nodes.push(node) - 1];
    const lists = node as { [List in (typeof LISTS)[number]]?: readonly Member[] };
    node = LISTS.map((list) => findByName(lists[list] ?? [], name)).find(Boolean);
  }
  return nodes;
}

function nodesIn({ supergraph }: Side, path: string[]): Member[] {
  const own = nodesAlong(supergraph, path);
  return own.length > 0 ? own : nodesAlong(supergraph.prelude, path);
}

/** As in `inspect`, a field that several modules declare belongs to the first that marks it. */
function placeIn(side: Side, path: string[]): Place | undefined {
  const nodes = nodesIn(side, path);
  const marked = side.supergraph.modules
    .map((module) => nodesAlong(module, path))
    .find((own) => own.length === nodes.length && own[1] && directiveOn(own[1] as WithDirectives, 'resolver'));
  const node = (marked ?? nodes).at(-1);
  return node && side.locator.placeOf(node);
}

/** What is left in a module of the thing that it lost, such as the type of a field. */
function remainsIn({ supergraph, locator }: Side, path: string[], module: string): Place | undefined {
  return supergraph.modules
    .flatMap((one) => nodesAlong(one, path).reverse())
    .map((node) => locator.placeOf(node))
    .find((place) => place?.path === module);
}

function coordinateOf([first, second, third]: string[]): string {
  if (!second) return first;
  if (first.startsWith('@')) return `${first}(${second}:)`;
  return third ? `${first}.${second}(${third}:)` : `${first}.${second}`;
}

function placeChange(found: Found, old: Side, current: Side, isFile: boolean): PlacedChange | undefined {
  const meta = found.meta as Record<string, string | undefined>;
  const written = found.path?.split('.') ?? [];
  const path = written.slice(0, Math.max(nodesIn(old, written).length, nodesIn(current, written).length));
  // A union's member and an interface may be named in another module than the type.
  const member =
    meta.addedUnionMemberTypeName ??
    meta.removedUnionMemberTypeName ??
    meta.addedInterfaceName ??
    meta.removedInterfaceName;
  const root = [meta.newQueryTypeName, meta.newMutationTypeName, meta.newSubscriptionTypeName].find(Boolean);
  const oldRoot = [meta.oldQueryTypeName, meta.oldMutationTypeName, meta.oldSubscriptionTypeName].find(Boolean);
  const owned = [...path, ...[member ?? root ?? oldRoot].filter((name) => typeof name === 'string')];

  const [before, now] = [placeIn(old, owned), placeIn(current, owned)];
  // What a platform supplies is nobody's.
  if (written[0] && !before && !now) return undefined;
  const isGone = nodesIn(current, owned).length < owned.length;
  // A file does not say which module had it, so there it goes with what it was removed from.
  const place = isGone && before && !(isFile && now) ? (remainsIn(current, owned, before.path) ?? before) : now;
  const { config, inputs } = current;
  const change: Change = {
    // On an argument or an input field, the library takes a deprecation for any other directive.
    level: usesDeprecated(found.type, found.path) ? 'safe' : LEVEL_OF[found.criticality.level],
    coordinate: path.length > 0 ? coordinateOf(path) : 'schema',
    module: place?.path ?? relativePath(config.root, inputs[0]),
    message: found.message,
  };
  return { change, place };
}

/** The library's findings, each once and under its module, the worst first. */
export function changesOf(found: readonly Found[], old: Side, current: Side, isFile: boolean): PlacedChange[] {
  const all = found.flatMap((one) => {
    const placed = placeChange(one, old, current, isFile);
    return placed ? { ...placed, type: one.type as string, path: one.path ?? '' } : [];
  });
  const added = new Set(all.filter(({ type }) => NEW_ELEMENT.test(type)).map((c) => `${c.change.module} ${c.path}`));
  const deprecated = new Set(all.filter(({ type }) => type.includes('DEPRECATION')).map((c) => c.change.coordinate));

  /** The library also lists each part of a new thing, and a deprecation again as the use of a directive. */
  function isRepeat({ type, path, change }: (typeof all)[number]): boolean {
    const names = path.split('.');
    const wholes = names.map((_, end) => names.slice(0, end + 1).join('.'));
    if (NEW_ELEMENT.test(type)) wholes.pop();
    if (wholes.some((whole) => added.has(`${change.module} ${whole}`))) return true;
    return usesDeprecated(type, path) && deprecated.has(change.coordinate);
  }

  const rank = ({ change }: PlacedChange): number => LEVELS.indexOf(change.level);
  return all
    .filter((one) => !isRepeat(one))
    .map(({ change, place }) => ({ change, place }))
    .sort((a, b) => rank(a) - rank(b) || a.change.coordinate.localeCompare(b.change.coordinate, 'en'));
}
