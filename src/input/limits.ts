export const MAX_DEPTH = 100;
export const MAX_MEGABYTES = 128;
export const MAX_BYTES = MAX_MEGABYTES * 1024 * 1024;

/** How to find the brackets in the text of one language. */
export interface BracketSyntax {
  /** A global pattern that matches one character: a bracket, or the start of a string or comment. */
  pattern: RegExp;
  /** Returns the end of the string or comment that starts at `offset`, or undefined if a bracket is there. */
  skip?(text: string, offset: number): number | undefined;
  /** Returns false for a bracket that does not count towards the limit. */
  counts?(bracket: string, offset: number, depth: number): boolean;
}

/** Returns the offset of the first bracket that is nested deeper than `limit`. Parsers recurse, so call this first. */
export function findTooDeep(text: string, limit: number, { pattern, skip, counts }: BracketSyntax): number | undefined {
  let depth = 0;
  for (pattern.lastIndex = 0; pattern.test(text);) {
    const offset = pattern.lastIndex - 1;
    const end = skip?.(text, offset);
    if (end !== undefined) pattern.lastIndex = end;
    else if (counts?.(text[offset], offset, depth) === false) continue;
    else if (!'([{'.includes(text[offset])) depth = Math.max(0, depth - 1);
    else if (++depth > limit) return offset;
  }
  return undefined;
}
