import type { ImportDeclaration, Node, Span } from 'oxc-parser';
import { itemsOf, type AggregatorSyntax, type List } from '../analysis/aggregator-syntax.js';

export interface Edit extends Span {
  text: string;
}

/** Space and comments, then a comma. */
const COMMA_AHEAD = /(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*,/y;

function commaAfter(text: string, offset: number): number | undefined {
  COMMA_AHEAD.lastIndex = offset;
  return COMMA_AHEAD.test(text) ? COMMA_AHEAD.lastIndex - 1 : undefined;
}

const lineStart = (text: string, offset: number): number => (offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1);
const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))![0];

export const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

/** Edits at one offset apply in the order given. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, Math.max(done, edit.start)) + edit.text;
    done = Math.max(done, edit.end);
  }
  return result + text.slice(done);
}

/** Takes out a statement or a list's item with its comma, and its line if nothing else is on it. Comments stay. */
export function remove(text: string, { start, end }: Span): Edit[] {
  const comma = commaAfter(text, end);
  if (comma !== undefined && comma > end)
    return [
      { start, end, text: '' },
      { start: comma, end: comma + 1, text: '' },
    ];
  const after = comma === undefined ? end : comma + 1;
  const rest = /^[ \t]*\n?/.exec(text.slice(after, after + 200))![0];
  const before = lineStart(text, start);
  if (rest.endsWith('\n') && !text.slice(before, start).trim())
    return [{ start: before, end: after + rest.length, text: '' }];
  return [{ start, end: after + rest.replace('\n', '').length, text: '' }];
}

/** Compares by the first name in a piece of code, in an order that no locale changes. */
function byName(a: string, b: string): number {
  const [first, second] = [a, b].map((code) => /[\w$]+/.exec(code.replace(/^import\s*(.*\bas )?/, ''))?.[0] ?? '');
  const [x, y] =
    first.toLowerCase() === second.toLowerCase() ? [first, second] : [first, second].map((name) => name.toLowerCase());
  return x < y ? -1 : Number(x > y);
}

const startsLine = (text: string, offset: number): boolean => !text.slice(lineStart(text, offset), offset).trim();

/** Where a line goes that is to stand before `node`: above the comments that are about it, unless they head the file. */
function startAbove(text: string, { start }: Span): number {
  let line = lineStart(text, start);
  while (line > 0 && /^\s*(\/\/.*|\/\*.*\*\/)\s*$/.test(text.slice(lineStart(text, line - 1), line - 1)))
    line = lineStart(text, line - 1);
  return line > 0 ? line : lineStart(text, start);
}

export const indentUnitOf = (text: string): string => /^([ \t]+)[^\s*]/m.exec(text)?.[1] ?? '  ';

/**
 * Adds items to a list, one a line if the list is written that way.
 * @param first these go before all others; the rest go in by alphabetical order, so that branches seldom collide
 */
export function addItems(text: string, list: List, sorted: readonly string[], first: readonly string[] = []): Edit[] {
  const items = itemsOf(list);
  const close = list.end - 1;
  const outer = indentAt(text, list.start);
  const oneLine = items.length > 0 && !text.slice(list.start, close).includes('\n');
  const indent =
    items.length > 0 && startsLine(text, items[0].start) ? indentAt(text, items[0].start) : outer + indentUnitOf(text);
  const separator = oneLine ? ' ' : `\n${indent}`;
  const before = (next: Node, item: string): Edit =>
    startsLine(text, next.start)
      ? insert(startAbove(text, next), `${indent}${item},\n`)
      : insert(next.start, `${item}, `);

  const edits = items.length > 0 ? first.map((item) => before(items[0], item)) : [];
  const appended = items.length > 0 ? [] : [...first];
  let at = 0;
  for (const item of sorted.toSorted(byName)) {
    while (at < items.length && byName(text.slice(items[at].start, items[at].end), item) <= 0) at++;
    if (at < items.length) edits.push(before(items[at], item));
    else appended.push(item);
  }
  if (appended.length === 0) return edits;

  const last = items.at(-1);
  const endsBare = last !== undefined && commaAfter(text, last.end) === undefined;
  if (endsBare) edits.push(insert(last.end, ','));
  const end = list.start + text.slice(list.start, close).trimEnd().length;
  const lines = appended.map((item) => separator + item).join(',') + (endsBare || oneLine ? '' : ',');
  return [...edits, oneLine ? insert(end, lines) : { start: end, end: close, text: `${lines}\n${outer}` }];
}

/** With the quotes of the file's own imports, and a semicolon only if they have one. */
export function inStyleOf(text: string, model: ImportDeclaration | undefined, statement: string): string {
  if (!model) return statement;
  const quoted = text[model.source.start] === '"' ? statement.replace(/'([^'"\\]*)'/g, '"$1"') : statement;
  return text[model.end - 1] === ';' ? quoted : quoted.replace(/;$/, '');
}

/** Adds import statements, by alphabetical order among those that the wiring refers to. */
export function addImports({ file, imports, references }: AggregatorSyntax, statements: readonly string[]): Edit[] {
  const { text } = file;
  const names = new Set(references.map(({ name }) => name));
  const wired = imports.filter(({ specifiers }) => specifiers.some(({ local }) => names.has(local.name)));
  const last = imports.at(-1);
  const end = last && last.end + /^[ \t]*(\/\/.*)?/.exec(text.slice(last.end))![0].length;
  let at = 0;
  return statements.toSorted(byName).map((statement) => {
    while (at < wired.length && byName(text.slice(wired[at].start, wired[at].end), statement) <= 0) at++;
    const next = wired[at];
    const line = inStyleOf(text, last, statement);
    if (next) return insert(startsLine(text, next.start) ? startAbove(text, next) : next.start, `${line}\n`);
    return end === undefined ? insert(file.body[0].start, `${line}\n`) : insert(end, `\n${line}`);
  });
}
