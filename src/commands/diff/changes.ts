import type { ASTNode } from 'graphql';
import type { Place } from '../../diagnostics/diagnostic.js';
import { relativePath } from '../../input/paths.js';
import type { Declarations } from '../../merger/supergraph.js';
import { findByName, findDirective, type Named, type WithDirectives } from '../../sdl/nodes.js';
import type { CompiledSchema } from '../build/build.js';
import { CHANGE_LEVELS, isDeprecatedUsage, type RatedChange } from './levels.js';

export interface Change {
  level: RatedChange['level'];
  /** `Book`, `Book.title`, `Query.book(id:)`, `@auth`, or `schema` for the root types. */
  coordinate: string;
  /** The schema file that has `@resolver` on the element, or else declares it. For a removal, the file that used to. */
  module: string;
  message: string;
}

/** A change and its source location. */
export interface PlacedChange {
  change: Change;
  place?: Place;
}

export interface SchemaPair {
  old: CompiledSchema;
  current: CompiledSchema;
  /** True if the old schema comes from a file instead of a commit. */
  isFile: boolean;
}

type Member = ASTNode & Named;

const CHILD_LISTS = ['fields', 'values', 'arguments', 'types', 'interfaces'] as const;
const ADDITION = /^(TYPE|FIELD|FIELD_ARGUMENT|INPUT_FIELD|ENUM_VALUE|DIRECTIVE|DIRECTIVE_ARGUMENT)_ADDED$/;

/** Returns the node for each name in a path such as `['Query', 'book', 'id']`, stopping at the first missing one. */
function nodesOnPath({ types, directives }: Declarations, [first = '', ...rest]: string[]): Member[] {
  const nodes: Member[] = [];
  let node: Member | undefined = first.startsWith('@') ? directives.get(first.slice(1)) : types.get(first);
  while (node) {
    const name: string = rest[nodes.push(node) - 1];
    const lists = node as { [List in (typeof CHILD_LISTS)[number]]?: readonly Member[] };
    node = CHILD_LISTS.map((list) => findByName(lists[list] ?? [], name)).find(Boolean);
  }
  return nodes;
}

function findNodes({ supergraph }: CompiledSchema, path: string[]): Member[] {
  const own = nodesOnPath(supergraph, path);
  return own.length > 0 ? own : nodesOnPath(supergraph.prelude, path);
}

/** Locates a schema element. As in `inspect`, the first module with `@resolver` on a field owns that field. */
function findPlace(schema: CompiledSchema, path: string[]): Place | undefined {
  const nodes = findNodes(schema, path);
  const resolverNodes = schema.supergraph.modules
    .map((module) => nodesOnPath(module, path))
    .find((own) => own.length === nodes.length && own[1] && findDirective(own[1] as WithDirectives, 'resolver'));
  const node = (resolverNodes ?? nodes).at(-1);
  return node && schema.locator.placeOf(node);
}

/** Locates the closest ancestor of a removed element that is still in `module`, such as a removed field's type. */
function findAncestor({ supergraph, locator }: CompiledSchema, path: string[], module: string): Place | undefined {
  return supergraph.modules
    .flatMap((item) => nodesOnPath(item, path).reverse())
    .map((node) => locator.placeOf(node))
    .find((place) => place?.path === module);
}

function printCoordinate([first, second, third]: string[]): string {
  if (!second) return first;
  if (first.startsWith('@')) return `${first}(${second}:)`;
  return third ? `${first}.${second}(${third}:)` : `${first}.${second}`;
}

function locateChange(found: RatedChange, { old, current, isFile }: SchemaPair): PlacedChange | undefined {
  const meta = (found.meta ?? {}) as Record<string, string | undefined>;
  const reportedPath = found.path.split('.');
  const knownLength = Math.max(findNodes(old, reportedPath).length, findNodes(current, reportedPath).length);
  const path = reportedPath.slice(0, knownLength);
  // A union member or an implemented interface may be added by a module that does not own the type.
  const member =
    meta.addedUnionMemberTypeName ??
    meta.removedUnionMemberTypeName ??
    meta.addedInterfaceName ??
    meta.removedInterfaceName;
  const root = [meta.newQueryTypeName, meta.newMutationTypeName, meta.newSubscriptionTypeName].find(Boolean);
  const oldRoot = [meta.oldQueryTypeName, meta.oldMutationTypeName, meta.oldSubscriptionTypeName].find(Boolean);
  const fullPath = [...path, ...[member ?? root ?? oldRoot].filter((name) => typeof name === 'string')];

  const [before, now] = [findPlace(old, fullPath), findPlace(current, fullPath)];
  // Skip elements with no source location: a platform such as AppSync supplies them, not a module.
  if (reportedPath[0] && !before && !now) return undefined;
  const isRemoved = findNodes(current, fullPath).length < fullPath.length;
  // An old schema from a file has no modules, so report a removal at the parent of the removed element.
  const place =
    isRemoved && before && !(isFile && now) ? (findAncestor(current, fullPath, before.path) ?? before) : now;
  const { config, inputs } = current;
  const change: Change = {
    level: found.level,
    coordinate: path.length > 0 ? printCoordinate(path) : 'schema',
    module: place?.path ?? relativePath(config.root, inputs[0]),
    message: found.message,
  };
  return { change, place };
}

/** Assigns each change to a module, drops redundant ones, and sorts the most severe first. */
export function locateChanges(found: readonly RatedChange[], schemas: SchemaPair): PlacedChange[] {
  const all = found.flatMap((item) => {
    const placed = locateChange(item, schemas);
    return placed ? { ...placed, type: item.type, path: item.path } : [];
  });
  const added = new Set(all.filter(({ type }) => ADDITION.test(type)).map((c) => `${c.change.module} ${c.path}`));
  const deprecated = new Set(all.filter(({ type }) => type.includes('DEPRECATION')).map((c) => c.change.coordinate));

  /** GraphQL Inspector also reports each member of a new element, and repeats a deprecation as a directive usage. */
  function isRedundant({ type, path, change }: (typeof all)[number]): boolean {
    const names = path.split('.');
    const prefixes = names.map((_, end) => names.slice(0, end + 1).join('.'));
    if (ADDITION.test(type)) prefixes.pop();
    if (prefixes.some((prefix) => added.has(`${change.module} ${prefix}`))) return true;
    return isDeprecatedUsage(type, path) && deprecated.has(change.coordinate);
  }

  const rank = ({ change }: PlacedChange): number => CHANGE_LEVELS.indexOf(change.level);
  return all
    .filter((item) => !isRedundant(item))
    .map(({ change, place }) => ({ change, place }))
    .sort((a, b) => rank(a) - rank(b) || a.change.coordinate.localeCompare(b.change.coordinate, 'en'));
}
