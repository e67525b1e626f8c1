import type { ImportDeclaration } from 'oxc-parser';
import { parseAggregator, type Reference } from '../analysis/aggregator-syntax.js';
import { dynamicCodeIn, resolversIn } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';
import type { Project } from '../model/project.js';
import { applyEdits, remove } from './text-edits.js';

/** Whether a reference to the file at `target` is to leave its aggregator. */
export type Leaves = (target: string, reference: Reference, aggregator: string) => boolean;

/** A needless stub leaves. So does a reference to what its file no longer has, or has only for fields that are gone. */
export function leaversOf(
  { project: { code, schema }, aggregators }: ResolverModel,
  needless: ReadonlySet<string>,
): Leaves {
  return (target, reference, aggregator) => {
    if (needless.has(target)) return true;
    const map = code.referenced(aggregator, reference);
    if (!map) return true;
    // An aggregator that holds only wiring is emptied, and then leaves.
    if (aggregators.has(target) && parseAggregator(code.file(target))) return false;
    const resolvers = resolversIn(map);
    if (map.failures.length > 0) return false;
    if (reference.type && !schema.hasType(reference.type)) return !aggregators.has(target) || resolvers.length > 0;
    return dynamicCodeIn(map).length === 0 && resolvers.length > 0 && !resolvers.some(schema.has);
  };
}

/** An aggregator's text without its leavers, and without what it imported from files that are gone. */
export function withoutLeavers(
  { code, schema }: Project,
  path: string,
  leaves: Leaves,
): { text: string; removed: string[] } | undefined {
  const wiring = parseAggregator(code.file(path));
  if (!wiring) return undefined;
  const { file, imports, references, typeLists } = wiring;
  const targets = new Map(imports.map((node) => [node, code.resolveImport(path, node.source.value)]));
  const importOf = new Map(imports.flatMap((node) => node.specifiers.map(({ local }) => [local.name, node] as const)));

  function isLeaving(reference: Reference): boolean {
    const target = reference.item && targets.get(importOf.get(reference.name)!);
    return typeof target === 'object' ? leaves(target.path, reference, path) : target === 'missing';
  }

  const leaving = new Set(references.filter(isLeaving));
  const items = new Set([...leaving].map(({ item }) => item!));
  const staying = new Set(references.filter((reference) => !leaving.has(reference)).map(({ name }) => name));
  const left = new Set([...leaving].map(({ name }) => name).filter((name) => !staying.has(name)));
  for (const { item, type, list } of typeLists) {
    const isEmpty = list.properties.every((part) => items.has(part));
    const hasComment = (): boolean => file.comments().some(({ start }) => start > item.start && start < item.end);
    if (isEmpty && !schema.hasType(type) && !hasComment()) items.add(item);
  }
  const isUnused = (node: ImportDeclaration): boolean =>
    node.specifiers.length > 0 && node.specifiers.every(({ local }) => left.has(local.name));
  const nodes = [...imports.filter(isUnused), ...items];
  if (nodes.length === 0) return undefined;
  return {
    text: applyEdits(
      file.text,
      nodes.flatMap((node) => remove(file.text, node)),
    ),
    removed: nodes.map(({ start, end }) => file.text.slice(start, end)),
  };
}
