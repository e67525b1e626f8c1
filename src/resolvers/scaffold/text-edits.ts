import type { ImportDeclaration, Node, Span } from 'oxc-parser';
import { itemsOf, type AggregatorSyntax, type ResolverList } from '../analysis/aggregator-syntax.js';

export interface TextEdit extends Span {
  text: string;
}

/** Matches a comma after any whitespace and comments. */
const COMMA_AHEAD = /(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*,/y;

function commaAfter(text: string, offset: number): number | undefined {
  COMMA_AHEAD.lastIndex = offset;
  return COMMA_AHEAD.test(text) ? COMMA_AHEAD.lastIndex - 1 : undefined;
}

const lineStart = (text: string, offset: number): number => (offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1);
const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))![0];

export const insert = (offset: number, text: string): TextEdit => ({ start: offset, end: offset, text });

/** Applies edits to `text`. Edits that start at the same offset are applied in array order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let offset = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(offset, Math.max(offset, edit.start)) + edit.text;
    offset = Math.max(offset, edit.end);
  }
  return result + text.slice(offset);
}

/** Removes a statement or a list item with its comma, and its line if that leaves it blank. Keeps comments. */
export function removeNode(text: string, { start, end }: Span): TextEdit[] {
  const comma = commaAfter(text, end);
  if (comma !== undefined && comma > end)
    return [
      { start, end, text: '' },
      { start: comma, end: comma + 1, text: '' },
    ];
  const after = comma === undefined ? end : comma + 1;
  const rest = /^[ \t]*\n?/.exec(text.slice(after, after + 200))![0];
  const line = lineStart(text, start);
  if (rest.endsWith('\n') && !text.slice(line, start).trim())
    return [{ start: line, end: after + rest.length, text: '' }];
  return [{ start, end: after + rest.replace('\n', '').length, text: '' }];
}

/** Orders code snippets by their first identifier (for an import, its local name), regardless of locale. */
function compareByName(a: string, b: string): number {
  const [first, second] = [a, b].map((code) => /[\w$]+/.exec(code.replace(/^import\s*(.*\bas )?/, ''))?.[0] ?? '');
  const [x, y] =
    first.toLowerCase() === second.toLowerCase() ? [first, second] : [first, second].map((name) => name.toLowerCase());
  return x < y ? -1 : Number(x > y);
}

const startsLine = (text: string, offset: number): boolean => !text.slice(lineStart(text, offset), offset).trim();

/** Returns the offset for inserting a line above a node and its leading comments, but below a file header comment. */
function startOfLeadingComments(text: string, { start }: Span): number {
  let line = lineStart(text, start);
  while (line > 0 && /^\s*(\/\/.*|\/\*.*\*\/)\s*$/.test(text.slice(lineStart(text, line - 1), line - 1)))
    line = lineStart(text, line - 1);
  return line > 0 ? line : lineStart(text, start);
}

export const indentUnitOf = (text: string): string => /^([ \t]+)[^\s*]/m.exec(text)?.[1] ?? '  ';

/**
 * Adds items to an object literal or an argument list, one per line if the list already spans several lines.
 * @param sorted inserted in alphabetical order, so that git branches seldom conflict
 * @param first inserted before all other items
 */
export function addItems(
  text: string,
  list: ResolverList,
  sorted: readonly string[],
  first: readonly string[] = [],
): TextEdit[] {
  const items = itemsOf(list);
  const close = list.end - 1;
  const outerIndent = indentAt(text, list.start);
  const oneLine = items.length > 0 && !text.slice(list.start, close).includes('\n');
  const indent =
    items.length > 0 && startsLine(text, items[0].start)
      ? indentAt(text, items[0].start)
      : outerIndent + indentUnitOf(text);
  const separator = oneLine ? ' ' : `\n${indent}`;
  const insertBefore = (next: Node, item: string): TextEdit =>
    startsLine(text, next.start)
      ? insert(startOfLeadingComments(text, next), `${indent}${item},\n`)
      : insert(next.start, `${item}, `);

  const edits = items.length > 0 ? first.map((item) => insertBefore(items[0], item)) : [];
  const appended = items.length > 0 ? [] : [...first];
  let index = 0;
  for (const item of sorted.toSorted(compareByName)) {
    while (index < items.length && compareByName(text.slice(items[index].start, items[index].end), item) <= 0) index++;
    if (index < items.length) edits.push(insertBefore(items[index], item));
    else appended.push(item);
  }
  if (appended.length === 0) return edits;

  const last = items.at(-1);
  const lacksTrailingComma = last !== undefined && commaAfter(text, last.end) === undefined;
  if (lacksTrailingComma) edits.push(insert(last.end, ','));
  const end = list.start + text.slice(list.start, close).trimEnd().length;
  const lines = appended.map((item) => separator + item).join(',') + (lacksTrailingComma || oneLine ? '' : ',');
  return [...edits, oneLine ? insert(end, lines) : { start: end, end: close, text: `${lines}\n${outerIndent}` }];
}

/** Rewrites an import statement to use the same quotes and semicolon style as `example`. */
export function matchImportStyle(text: string, example: ImportDeclaration | undefined, statement: string): string {
  if (!example) return statement;
  const quoted = text[example.source.start] === '"' ? statement.replace(/'([^'"\\]*)'/g, '"$1"') : statement;
  return text[example.end - 1] === ';' ? quoted : quoted.replace(/;$/, '');
}

/** Inserts import statements in alphabetical order among the aggregator's imports of resolver maps. */
export function addImports({ file, imports, references }: AggregatorSyntax, statements: readonly string[]): TextEdit[] {
  const { text } = file;
  const names = new Set(references.map(({ name }) => name));
  const wired = imports.filter(({ specifiers }) => specifiers.some(({ local }) => names.has(local.name)));
  const last = imports.at(-1);
  const end = last && last.end + /^[ \t]*(\/\/.*)?/.exec(text.slice(last.end))![0].length;
  let index = 0;
  return statements.toSorted(compareByName).map((statement) => {
    while (index < wired.length && compareByName(text.slice(wired[index].start, wired[index].end), statement) <= 0)
      index++;
    const next = wired[index];
    const line = matchImportStyle(text, last, statement);
    if (next)
      return insert(startsLine(text, next.start) ? startOfLeadingComments(text, next) : next.start, `${line}\n`);
    return end === undefined ? insert(file.body[0].start, `${line}\n`) : insert(end, `\n${line}`);
  });
}
