import type { Node } from 'oxc-parser';
import { parseSourceFile } from '../../typescript/source-file.js';
import { itemsOf, parseAggregator, type AggregatorSyntax, type List } from '../analysis/aggregator-syntax.js';
import type { ResolverMap } from '../analysis/resolver-map.js';
import type { Project } from '../model/project.js';
import { regressedFields } from '../model/regressions.js';
import { addImports, addItems, applyEdits, insert, type Edit } from './text-edits.js';

/** Ours, perhaps the common ancestor, and theirs. */
const CONFLICT = /^<{7}.*\n([^]*?)(?:^\|{7}.*\n[^]*?)?^={7}\n([^]*?)^>{7}.*\n?/gm;

const textOf = ({ file }: AggregatorSyntax, { start, end }: Node): string => file.text.slice(start, end);
const bare = (code: string): string => code.replace(/[\s;,'"]/g, '');

/** One side, with the imports, items and comments that only the other has. */
function union(base: AggregatorSyntax, other: AggregatorSyntax): string {
  function missing(own: readonly Node[], others: readonly Node[]): string[] {
    const known = new Set(own.map((node) => bare(textOf(base, node))));
    return others.map((node) => textOf(other, node)).filter((code) => !known.has(bare(code)));
  }

  const shared = other.typeLists.flatMap((theirs) => {
    const ours = base.typeLists.find(({ type }) => type === theirs.type);
    return ours ? { ours, theirs } : [];
  });
  const join = (into: List, items: readonly Node[]): Edit[] =>
    addItems(base.file.text, into, missing(itemsOf(into), items));
  const isShared = (node: Node): boolean =>
    shared.some(({ theirs: { item } }) => node.start <= item.start && item.end <= node.end);
  const rest = other.list && other.list.type === base.list?.type ? itemsOf(other.list) : [];
  const comments = other.file
    .comments()
    .map(({ start, end }) => other.file.text.slice(start, end))
    .filter((comment) => !base.file.text.includes(comment));
  return applyEdits(base.file.text, [
    ...addImports(base, missing(base.imports, other.imports)),
    ...comments.map((comment) =>
      insert(base.file.body.find(({ type }) => type !== 'ImportDeclaration')!.start, `${comment}\n`),
    ),
    ...shared.flatMap(({ ours, theirs }) => join(ours.list, theirs.list.properties)),
    ...(base.list
      ? join(
          base.list,
          rest.filter((node) => !isShared(node)),
        )
      : []),
  ]);
}

function mend({ code, schema }: Project, path: string): void {
  const conflicted = code.text(path);
  const read = (text: string): AggregatorSyntax | undefined => parseAggregator(parseSourceFile({ path, text }, path));
  const [ours, theirs] = ['$1', '$2'].map((side) => read(conflicted.replace(CONFLICT, side)));
  if (!ours || !theirs) return;

  function mapWith(text: string): ResolverMap {
    code.change(new Map([[path, text]]));
    return code.mainExport(path).map;
  }

  const sides = [ours, theirs].map(({ file }) => mapWith(file.text));
  const mended = [union(ours, theirs), union(theirs, ours)].find((text) => {
    const names = read(text)?.imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name));
    if (!names || new Set(names).size < names.length) return false;
    const both = mapWith(text);
    return sides.every((side) => regressedFields(schema, side, both).length === 0);
  });
  code.change(new Map([[path, mended ?? conflicted]]));
}

/**
 * Keeps both sides of git's conflict in each aggregator. The markers stay, and are reported, where a side holds code
 * or the two sides run different code for one field.
 */
export function mendConflicts(project: Project, aggregators: readonly string[]): void {
  const conflicted = aggregators.filter((path) => /^<{7}/m.test(project.code.text(path)));
  // The deepest first, since those above import them.
  for (const path of conflicted.sort((a, b) => b.length - a.length)) mend(project, path);
}
