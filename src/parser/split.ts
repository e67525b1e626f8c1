import { MAX_DEPTH } from '../input/limits.js';

export type Split = { ends: number[] } | { tooDeepAt: number };

const SIGNIFICANT = /["#()[\]{}]/g;

function isEscaped(text: string, quote: number): boolean {
  let start = quote;
  while (text[start - 1] === '\\') start--;
  return (quote - start) % 2 === 1;
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

function stringEnd(text: string, start: number): number {
  const block = text.startsWith('"""', start);
  const quote = block ? '"""' : '"';
  let at = text.indexOf(quote, start + quote.length);
  while (at >= 0 && (block ? text[at - 1] === '\\' : isEscaped(text, at))) at = text.indexOf(quote, at + quote.length);
  return at < 0 ? text.length : at + quote.length;
}

/**
 * Finds the offsets at which top-level `{ … }` bodies close: a definition always ends there, so the text between two
 * can be parsed on its own. Also measures nesting, which must be refused before the recursive parser meets it.
 */
export function split(text: string): Split {
  const ends: number[] = [];
  let depth = 0;
  let parentheses = 0;
  let bodies = 0;
  SIGNIFICANT.lastIndex = 0;
  while (SIGNIFICANT.test(text)) {
    const at = SIGNIFICANT.lastIndex - 1;
    const character = text[at];
    if (character === '"') SIGNIFICANT.lastIndex = stringEnd(text, at);
    else if (character === '#') SIGNIFICANT.lastIndex = lineEnd(text, at);
    else if (character === '(') parentheses++;
    else if (character === ')') parentheses--;
    else if (character === '{' && depth + parentheses + bodies === 0) bodies++;
    else if (character === '{' || character === '[') {
      if (++depth > MAX_DEPTH) return { tooDeepAt: at };
    } else if (depth > 0) depth--;
    else if (character === '}' && bodies > 0) {
      bodies--;
      ends.push(at + 1);
    }
  }
  return { ends };
}
