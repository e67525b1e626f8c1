import { extname } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { TextFile } from '../diagnostics/place.js';

/** GraphQL text from a file: all of it, or one tagged template. */
export interface Snippet {
  text: string;
  /** Where an offset in `text` is in the file. */
  toFile(offset: number): number;
}

const GRAPHQL = /^\.(graphql|gql)s?$/i;
const CODE = /^\.[cm]?[jt]sx?$/;
const COMPONENT = /^\.(vue|svelte)$/;

/** Most source files have no tag. They are not parsed, so a half-typed line in one holds up no build. */
const MAY_HAVE_TAG = /(gql|graphql)(\s*[`(<*]|\s+as\b|-tag)/i;

export function mayHoldDocuments(path: string): boolean {
  return [GRAPHQL, CODE, COMPONENT].some((kind) => kind.test(extname(path)));
}

/** Blanks out all but the scripts, so that each offset stays what it was. */
function scriptsOf(text: string): string {
  let kept = '';
  for (const { 1: tag, 2: script, index } of text.matchAll(/(<script\b(?:"[^"]*"|[^">])*>)([^]*?)<\/script>/g)) {
    kept = `${kept.padEnd(index + tag.length - 1)}\n${script}`;
  }
  return kept;
}

export async function snippetsOf(file: TextFile): Promise<Snippet[] | Diagnostic> {
  const extension = extname(file.path);
  if (GRAPHQL.test(extension)) return [{ text: file.text, toFile: (offset) => offset }];
  if (!MAY_HAVE_TAG.test(file.text) || !file.text.includes('`')) return [];
  const { pluck } = await import('./pluck.js');
  if (CODE.test(extension)) return pluck(file, file.text, file.path);
  return pluck(file, scriptsOf(file.text), /<script[^>]*lang=["'][jt]sx/.test(file.text) ? 'script.tsx' : 'script.ts');
}
