import { findTooDeep, MAX_DEPTH } from '../input/limits.js';

export type SplitResult = { ends: number[] } | { tooDeepAt: number };

function isEscaped(text: string, quote: number): boolean {
  let start = quote;
  while (text[start - 1] === '\\') start--;
  return (quote - start) % 2 === 1;
}

function stringEnd(text: string, start: number): number {
  const block = text.startsWith('"""', start);
  const quote = block ? '"""' : '"';
  let at = text.indexOf(quote, start + quote.length);
  while (at >= 0 && (block ? text[at - 1] === '\\' : isEscaped(text, at))) at = text.indexOf(quote, at + quote.length);
  return at < 0 ? text.length : at + quote.length;
}

/** Returns the end of the string or comment that starts at `offset`, or undefined if neither does. */
function skipStringOrComment(text: string, offset: number): number | undefined {
  if (text[offset] === '"') return stringEnd(text, offset);
  if (text[offset] !== '#') return undefined;
  const lineEnd = text.indexOf('\n', offset);
  return lineEnd < 0 ? text.length : lineEnd;
}

/**
 * Finds the offset after each top-level `{ … }` body. A definition always ends there, so the text between two offsets
 * can be parsed separately. Also detects nesting that would overflow the recursive parser's stack.
 */
export function splitDefinitions(text: string): SplitResult {
  const ends: number[] = [];
  let parentheses = 0;
  let isInBody = false;

  // Only lists and object values count towards the limit. Parentheses and a definition's own braces do not.
  function counts(bracket: string, offset: number, depth: number): boolean {
    if (bracket === '(') parentheses++;
    else if (bracket === ')') parentheses--;
    else if (bracket === '{' && depth + parentheses === 0 && !isInBody) isInBody = true;
    else if (bracket === '}' && depth === 0 && isInBody) {
      isInBody = false;
      ends.push(offset + 1);
    } else return true;
    return false;
  }
  const tooDeepAt = findTooDeep(text, MAX_DEPTH, { pattern: /["#()[\]{}]/g, skip: skipStringOrComment, counts });
  return tooDeepAt === undefined ? { ends } : { tooDeepAt };
}
