import { dirname, resolve } from 'node:path';
import type { ImportDeclaration } from 'oxc-parser';
import { applyEdits, remove } from './text-edits.js';
import { readWiring, type Reference } from './wiring.js';
import type { Changes, Workspace } from './workspace.js';

/** Whether a file's resolvers of one type, or with no type all of them, are to leave the aggregators. */
export type Leaves = (path: string, type: string | undefined) => boolean;

function withoutLeavers({ index, supergraph }: Workspace, path: string, leaves: Leaves): string | undefined {
  const wiring = readWiring(index.file(path));
  if (!wiring) return undefined;
  const { file, imports, references, typeLists } = wiring;
  const importOf = new Map(imports.flatMap((node) => node.specifiers.map(({ local }) => [local.name, node] as const)));

  function isLeaving({ name, keys, item }: Reference): boolean {
    const source = importOf.get(name)?.source.value;
    if (!item || source === undefined) return false;
    const target = index.resolveImport(path, source);
    if (typeof target === 'object')
      return leaves(
        target.path,
        keys.find((key) => key !== 'default'),
      );
    // A resolver file that was deleted. Any other broken import may be of a file that is still to be generated.
    return (
      target === 'missing' &&
      /[\\/]resolvers[\\/]/.test(
        source.startsWith('.') ? resolve(dirname(path), source).slice(index.root.length) : source,
      )
    );
  }

  const leaving = new Set(references.filter(isLeaving));
  const items = new Set([...leaving].map(({ item }) => item!));
  const staying = new Set(references.filter((reference) => !leaving.has(reference)).map(({ name }) => name));
  const left = new Set([...leaving].map(({ name }) => name).filter((name) => !staying.has(name)));
  for (const { item, type, list } of typeLists) {
    const isEmpty = list.properties.every((part) => items.has(part));
    const hasComment = (): boolean => file.comments().some(({ start }) => start > item.start && start < item.end);
    if (isEmpty && !supergraph.types.has(type) && !hasComment()) items.add(item);
  }
  const isUnused = (node: ImportDeclaration): boolean =>
    node.specifiers.length > 0 && node.specifiers.every(({ local }) => left.has(local.name));
  const edits = [...items, ...imports.filter(isUnused)].flatMap((node) => remove(file.text, node));
  return edits.length > 0 ? applyEdits(file.text, edits) : undefined;
}

/** Takes leavers out of each of these files that holds only wiring. */
export function unwire(workspace: Workspace, aggregators: Iterable<string>, leaves: Leaves): Changes {
  const changes: Changes = new Map();
  for (const path of aggregators) {
    const text = workspace.index.exists(path) ? withoutLeavers(workspace, path, leaves) : undefined;
    if (text !== undefined) changes.set(path, text);
  }
  return changes;
}
