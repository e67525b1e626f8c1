import type { ImportDeclaration } from 'oxc-parser';
import { parseAggregator, type Reference } from '../analysis/aggregator-syntax.js';
import { allDynamicCode, allResolvers } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';
import type { Project } from '../model/project.js';
import { applyEdits, removeNode } from './text-edits.js';

/** Decides whether an aggregator's reference to the file at `target` should be removed. */
export type ShouldUnwire = (target: string, reference: Reference, aggregator: string) => boolean;

/** Matches references to obsolete files, to missing exports, and to maps whose fields have all left the schema. */
export function createUnwirePredicate(
  { project: { code, schema }, aggregators }: ResolverModel,
  obsolete: ReadonlySet<string>,
): ShouldUnwire {
  return (target, reference, aggregator) => {
    if (obsolete.has(target)) return true;
    const map = code.resolversAddedBy(aggregator, reference);
    if (!map) return true;
    // The target only combines other maps, so keep it for now. A later pass removes it if it ends up empty.
    if (aggregators.has(target) && parseAggregator(code.file(target))) return false;
    const resolvers = allResolvers(map);
    if (map.failures.length > 0) return false;
    if (reference.type && !schema.hasType(reference.type)) return !aggregators.has(target) || resolvers.length > 0;
    return allDynamicCode(map).length === 0 && resolvers.length > 0 && !resolvers.some(schema.has);
  };
}

/** Removes references that match `shouldUnwire` or point to a missing file. Returns undefined if nothing is edited. */
export function unwireReferences(
  { code, schema }: Project,
  path: string,
  shouldUnwire: ShouldUnwire,
): { text: string; removed: string[] } | undefined {
  const syntax = parseAggregator(code.file(path));
  if (!syntax) return undefined;
  const { file, imports, references, typeLists } = syntax;
  const targets = new Map(imports.map((node) => [node, code.resolveImport(path, node.source.value)]));
  const importOf = new Map(imports.flatMap((node) => node.specifiers.map(({ local }) => [local.name, node] as const)));

  function isRemoved(reference: Reference): boolean {
    const target = reference.item && targets.get(importOf.get(reference.name)!);
    return typeof target === 'object' ? shouldUnwire(target.path, reference, path) : target === 'missing';
  }

  const removed = new Set(references.filter(isRemoved));
  const items = new Set([...removed].map(({ item }) => item!));
  const usedNames = new Set(references.filter((reference) => !removed.has(reference)).map(({ name }) => name));
  const unusedNames = new Set([...removed].map(({ name }) => name).filter((name) => !usedNames.has(name)));
  for (const { item, type, list } of typeLists) {
    const isEmpty = list.properties.every((property) => items.has(property));
    const hasComment = (): boolean => file.comments().some(({ start }) => start > item.start && start < item.end);
    if (isEmpty && !schema.hasType(type) && !hasComment()) items.add(item);
  }
  const isUnused = (node: ImportDeclaration): boolean =>
    node.specifiers.length > 0 && node.specifiers.every(({ local }) => unusedNames.has(local.name));
  const nodes = [...imports.filter(isUnused), ...items];
  if (nodes.length === 0) return undefined;
  const edits = nodes.flatMap((node) => removeNode(file.text, node));
  return { text: applyEdits(file.text, edits), removed: nodes.map(({ start, end }) => file.text.slice(start, end)) };
}
