import type { GraphQLTagPluckOptions } from '@graphql-tools/graphql-tag-pluck';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';

/** GraphQL text from a file: all of it, or one tagged template. */
export interface Snippet {
  text: string;
  /** Where an offset in `text` is in the file. */
  toFile(offset: number): number;
}

export interface Plucked {
  snippets: Snippet[];
  /** What looks like GraphQL, but the GraphQL Code Generator CLI takes for no document. */
  skipped: (Snippet & { warning: Diagnostic })[];
}

export type PluckConfig = GraphQLTagPluckOptions;

/** The text of a template between two `${…}`, as written. */
export interface Part {
  raw: string;
  start: number;
}

/** Where the parts of a template from a compiler's output are in the file that was compiled. */
export function findParts(parts: readonly Part[], text: string): Part[] {
  let from = 0;
  return parts.map(({ raw }, index) => {
    const at = text.indexOf(`${index === 0 ? '`' : '}'}${raw}${index === parts.length - 1 ? '`' : '${'}`, from);
    if (at < 0) return { raw, start: from };
    from = at + 1 + raw.length;
    return { raw, start: at + 1 };
  });
}

/** Leaves out each `${…}`: what it stands for is a fragment, which is found where it is defined. */
export function joinParts(parts: readonly Part[]): string {
  return parts.map(({ raw }) => raw.replaceAll('\\`', '`')).join('');
}

/** @param text the parts with some characters left out, such as indents and escapes */
export function snippetOf(text: string, parts: readonly Part[]): Snippet {
  function toFile(offset: number): number {
    let inText = 0;
    for (const { raw, start } of parts) {
      for (let inPart = 0; inPart < raw.length; inPart++) {
        while (inText < text.length && /\s/.test(text[inText])) inText++;
        if (raw[inPart] !== text[inText]) continue;
        if (inText++ >= offset) return start + inPart;
      }
    }
    const last = parts.at(-1)!;
    return last.start + last.raw.length;
  }
  return { text, toFile };
}
