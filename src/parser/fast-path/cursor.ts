import type { NameNode, StringValueNode } from 'graphql';
import { dedentBlockStringLines } from 'graphql/language/blockString.js';
import { Kind } from 'graphql/language/kinds.js';
import { EMPTY_LIST, shrinkToFit } from '../../utils/lists.js';
import type { Origin, SourceChunk } from '../source-chunk.js';

/** Thrown on invalid or uncommon syntax. It needs no message, because graphql-js then parses the chunk instead. */
export const UNSUPPORTED_SYNTAX = Symbol('not plain');

const SPACE = /[ \n\t,]*/y;
const COMMENT = /#[^\n]*[ \n\t,]*/y;
const NAME = /[A-Za-z_]\w*/y;
const ONE_LINE_STRING = /"[^"\\\n]*"/y;
const SINGLE_LINE_BLOCK = /^\n[ \t]*([^ \t\n].*)\n[ \t]*$/;
const SPACE_CODE = ' '.charCodeAt(0);
const COMMA_CODE = ','.charCodeAt(0);

/**
 * Reads the tokens of a chunk. Between calls, `offset` is at the first character of the next token.
 * The class avoids `#private` members, which are slower to read until V8 optimizes the code.
 */
export class Cursor {
  readonly chunk: SourceChunk;
  private readonly text: string;
  offset = 0;

  constructor(chunk: SourceChunk) {
    this.chunk = chunk;
    this.text = chunk.text;
    this.moveTo(0);
  }

  private moveTo(end: number): void {
    // Most tokens are followed by the next token directly, or after one space.
    this.offset = this.text.charCodeAt(end) === SPACE_CODE ? end + 1 : end;
    if (this.text.charCodeAt(this.offset) > COMMA_CODE) return;
    this.skipIgnored(SPACE);
    while (this.text[this.offset] === '#') this.skipIgnored(COMMENT);
  }

  private skipIgnored(ignored: RegExp): void {
    ignored.lastIndex = this.offset;
    ignored.test(this.text);
    this.offset = ignored.lastIndex;
  }

  get done(): boolean {
    return this.offset === this.text.length;
  }

  peek(character: string): boolean {
    return this.text[this.offset] === character;
  }

  accept(character: string): boolean {
    if (this.text[this.offset] !== character) return false;
    this.moveTo(this.offset + 1);
    return true;
  }

  expect(character: string): void {
    if (!this.accept(character)) throw UNSUPPORTED_SYNTAX;
  }

  /** Consumes and returns the text that `pattern` matches here. The pattern must have the sticky (`y`) flag. */
  match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.offset);
    if (!pattern.test(this.text)) return undefined;
    this.moveTo(pattern.lastIndex);
    return this.text.slice(start, pattern.lastIndex);
  }

  name(): NameNode & Origin {
    const start = this.offset;
    const value = this.match(NAME);
    if (value === undefined) throw UNSUPPORTED_SYNTAX;
    return { kind: Kind.NAME, value, chunk: this.chunk, start };
  }

  /** Consumes a string literal. Returns undefined if the next token is not a string. */
  string(): (StringValueNode & Origin) | undefined {
    if (!this.peek('"')) return undefined;
    const start = this.offset;
    const block = this.text.startsWith('"""', start);
    const value = block ? this.blockString() : this.match(ONE_LINE_STRING)?.slice(1, -1);
    if (value === undefined) throw UNSUPPORTED_SYNTAX;
    return { kind: Kind.STRING, value, block, chunk: this.chunk, start };
  }

  private blockString(): string {
    const end = this.text.indexOf('"""', this.offset + 3);
    if (end < 0 || this.text[end - 1] === '\\') throw UNSUPPORTED_SYNTAX;
    const raw = this.text.slice(this.offset + 3, end);
    this.moveTo(end + 3);
    if (raw[0] > ' ' && !raw.includes('\n')) return raw;
    return SINGLE_LINE_BLOCK.exec(raw)?.[1] ?? dedentBlockStringLines(raw.split('\n')).join('\n');
  }

  /** Parses one or more items between `open` and `close`. Returns an empty list if `open` is not next. */
  list<T>(open: string, item: (cursor: Cursor) => T, close: string): readonly T[] {
    if (!this.accept(open)) return EMPTY_LIST;
    const items = [item(this)];
    while (!this.accept(close)) items.push(item(this));
    return shrinkToFit(items);
  }
}
