import type { Span } from 'oxc-parser';
import { itemsOf, type List } from './wiring.js';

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

/** Adds items at the ends of a list, one a line if the list is written that way. */
export function addItems(text: string, list: List, first: readonly string[], last: readonly string[]): Edit[] {
  const items = itemsOf(list);
  const close = list.end - 1;
  const outer = indentAt(text, list.start);
  const oneLine = items.length > 0 && !text.slice(list.start, close).includes('\n');
  const separator = oneLine
    ? ' '
    : `\n${items.length > 0 && lineStart(text, items[0].start) > list.start ? indentAt(text, items[0].start) : `${outer}  `}`;
  const appended = items.length > 0 ? last : [...first, ...last];
  const edits = items.length > 0 ? first.map((item) => insert(items[0].start, `${item},${separator}`)) : [];
  if (appended.length === 0) return edits;

  const lastItem = items.at(-1);
  if (lastItem && commaAfter(text, lastItem.end) === undefined) edits.push(insert(lastItem.end, ','));
  const end = list.start + text.slice(list.start, close).trimEnd().length;
  const lines = appended.map((item) => separator + item).join(',');
  return [...edits, oneLine ? insert(end, lines) : { start: end, end: close, text: `${lines},\n${outer}` }];
}
