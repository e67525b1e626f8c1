import type { Node } from 'oxc-parser';
import { parseSourceFile } from '../../typescript/source-file.js';
import { itemsOf, parseAggregator, type AggregatorSyntax, type ResolverList } from '../analysis/aggregator-syntax.js';
import type { StaticResolverMap } from '../analysis/resolver-map.js';
import type { Project } from '../model/project.js';
import { regressedFields } from '../model/regressions.js';
import { addImports, addItems, applyEdits, insert, type TextEdit } from './text-edits.js';

/** Matches a git conflict. Group 1 is our side and group 2 is theirs. The common ancestor, if shown, is skipped. */
const CONFLICT = /^<{7}.*\n([^]*?)(?:^\|{7}.*\n[^]*?)?^={7}\n([^]*?)^>{7}.*\n?/gm;

const textOf = ({ file }: AggregatorSyntax, { start, end }: Node): string => file.text.slice(start, end);
const normalize = (code: string): string => code.replace(/[\s;,'"]/g, '');

/** Returns the text of `target` plus the imports, items and comments that only `other` has. */
function mergeSides(target: AggregatorSyntax, other: AggregatorSyntax): string {
  function missing(own: readonly Node[], others: readonly Node[]): string[] {
    const known = new Set(own.map((node) => normalize(textOf(target, node))));
    return others.map((node) => textOf(other, node)).filter((code) => !known.has(normalize(code)));
  }

  const shared = other.typeLists.flatMap((theirs) => {
    const ours = target.typeLists.find(({ type }) => type === theirs.type);
    return ours ? { ours, theirs } : [];
  });
  const addMissing = (into: ResolverList, items: readonly Node[]): TextEdit[] =>
    addItems(target.file.text, into, missing(itemsOf(into), items));
  const isShared = (node: Node): boolean =>
    shared.some(({ theirs: { item } }) => node.start <= item.start && item.end <= node.end);
  const otherItems = other.list && other.list.type === target.list?.type ? itemsOf(other.list) : [];
  const unshared = otherItems.filter((node) => !isShared(node));
  const comments = other.file
    .comments()
    .map(({ start, end }) => other.file.text.slice(start, end))
    .filter((comment) => !target.file.text.includes(comment));
  return applyEdits(target.file.text, [
    ...addImports(target, missing(target.imports, other.imports)),
    ...comments.map((comment) =>
      insert(target.file.body.find(({ type }) => type !== 'ImportDeclaration')!.start, `${comment}\n`),
    ),
    ...shared.flatMap(({ ours, theirs }) => addMissing(ours.list, theirs.list.properties)),
    ...(target.list ? addMissing(target.list, unshared) : []),
  ]);
}

function resolveGitConflict({ code, schema }: Project, path: string): void {
  const conflicted = code.text(path);
  const parse = (text: string): AggregatorSyntax | undefined => parseAggregator(parseSourceFile({ path, text }, path));
  const [ours, theirs] = ['$1', '$2'].map((side) => parse(conflicted.replace(CONFLICT, side)));
  if (!ours || !theirs) return;

  function mapWith(text: string): StaticResolverMap {
    code.applyEdits(new Map([[path, text]]));
    return code.mainExport(path).map;
  }

  const sides = [ours, theirs].map(({ file }) => mapWith(file.text));
  const merged = [mergeSides(ours, theirs), mergeSides(theirs, ours)].find((text) => {
    const names = parse(text)?.imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name));
    if (!names || new Set(names).size < names.length) return false;
    const both = mapWith(text);
    return sides.every((side) => regressedFields(schema, side, both).length === 0);
  });
  code.applyEdits(new Map([[path, merged ?? conflicted]]));
}

/**
 * Resolves git conflicts in aggregators by keeping both sides. The markers stay, and are reported later, if a side
 * contains more than wiring or if the sides run different resolvers for one field.
 */
export function resolveGitConflicts(project: Project, aggregators: readonly string[]): void {
  const conflicted = aggregators.filter((path) => /^<{7}/m.test(project.code.text(path)));
  // Resolve the deepest aggregators first, because the others import them.
  for (const path of conflicted.sort((a, b) => b.length - a.length)) resolveGitConflict(project, path);
}
