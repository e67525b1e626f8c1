import type { NameNode, StringValueNode } from 'graphql';
import { dedentBlockStringLines } from 'graphql/language/blockString.js';
import { Kind } from 'graphql/language/kinds.js';
import { EMPTY_LIST, trimmed } from '../../utils/lists.js';
import type { Origin, SourceChunk } from '../source-chunk.js';

/** Thrown at anything that is wrong or merely unusual. It carries no reason, since graphql-js then reads the chunk. */
export const NOT_PLAIN = Symbol('not plain');

const SPACE = /[ \n\t,]*/y;
const COMMENT = /#[^\n]*[ \n\t,]*/y;
const NAME = /[A-Za-z_]\w*/y;
const ONE_LINE_STRING = /"[^"\\\n]*"/y;
const ON_A_LINE_OF_ITS_OWN = /^\n[ \t]*([^ \t\n].*)\n[ \t]*$/;
const SPACE_CODE = ' '.charCodeAt(0);
const LAST_IGNORED = ','.charCodeAt(0);

/**
 * The words of a chunk. Between calls it rests on the first character of the next one.
 * It has no `#` members, which are slower to read until the code is optimised.
 */
export class Cursor {
  readonly chunk: SourceChunk;
  private readonly text: string;
  at = 0;

  constructor(chunk: SourceChunk) {
    this.chunk = chunk;
    this.text = chunk.text;
    this.moveTo(0);
  }

  private moveTo(end: number): void {
    // Most words have the next one right behind them, or one space away.
    this.at = this.text.charCodeAt(end) === SPACE_CODE ? end + 1 : end;
    if (this.text.charCodeAt(this.at) > LAST_IGNORED) return;
    this.pass(SPACE);
    while (this.text[this.at] === '#') this.pass(COMMENT);
  }

  private pass(ignored: RegExp): void {
    ignored.lastIndex = this.at;
    ignored.test(this.text);
    this.at = ignored.lastIndex;
  }

  get done(): boolean {
    return this.at === this.text.length;
  }

  sees(character: string): boolean {
    return this.text[this.at] === character;
  }

  skips(character: string): boolean {
    if (this.text[this.at] !== character) return false;
    this.moveTo(this.at + 1);
    return true;
  }

  expect(character: string): void {
    if (!this.skips(character)) throw NOT_PLAIN;
  }

  /** @param pattern a sticky one */
  match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    if (!pattern.test(this.text)) return undefined;
    this.moveTo(pattern.lastIndex);
    return this.text.slice(start, pattern.lastIndex);
  }

  name(): NameNode & Origin {
    const start = this.at;
    const value = this.match(NAME);
    if (value === undefined) throw NOT_PLAIN;
    return { kind: Kind.NAME, value, chunk: this.chunk, start };
  }

  /** The string that is next, if one is. */
  string(): (StringValueNode & Origin) | undefined {
    if (!this.sees('"')) return undefined;
    const start = this.at;
    const block = this.text.startsWith('"""', start);
    const value = block ? this.blockString() : this.match(ONE_LINE_STRING)?.slice(1, -1);
    if (value === undefined) throw NOT_PLAIN;
    return { kind: Kind.STRING, value, block, chunk: this.chunk, start };
  }

  private blockString(): string {
    const end = this.text.indexOf('"""', this.at + 3);
    if (end < 0 || this.text[end - 1] === '\\') throw NOT_PLAIN;
    const raw = this.text.slice(this.at + 3, end);
    this.moveTo(end + 3);
    if (raw[0] > ' ' && !raw.includes('\n')) return raw;
    return ON_A_LINE_OF_ITS_OWN.exec(raw)?.[1] ?? dedentBlockStringLines(raw.split('\n')).join('\n');
  }

  /** One item or more between `open` and `close`, or no list at all. */
  list<T>(open: string, item: (cursor: Cursor) => T, close: string): readonly T[] {
    if (!this.skips(open)) return EMPTY_LIST;
    const items = [item(this)];
    while (!this.skips(close)) items.push(item(this));
    return trimmed(items);
  }
}
