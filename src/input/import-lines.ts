import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { isFile } from './paths.js';

export interface ImportLine {
  /** Types, `Type.field`s, or `*`. */
  names: string[];
  /** As it was written. */
  from: string;
  /** Where the opening quote of `from` is. */
  offset: number;
}

const MAY_IMPORT = /#[ \t]*import[ \t]/;
const STRING_OR_COMMENT = /"""[^]*?(?<!\\)"""|"(?:[^"\\\n]|\\.)*"|^[ \t]*(#.*)|#.*/gm;
const IMPORT = /^(#\s*import\s+(?:([\w.*]+(?:\s*,\s*[\w.*]+)*)\s+from\s+)?)["']([^"']+)["'];?\s*$/;

/** Only a whole line in the form of an import, with something like a path in it. Any other comment is prose. */
export function importLinesOf(text: string): ImportLine[] {
  if (!MAY_IMPORT.test(text)) return [];
  return [...text.matchAll(STRING_OR_COMMENT)].flatMap(({ 0: token, 1: comment = '', index }) => {
    const [, before, names = '*', from = ''] = IMPORT.exec(comment) ?? [];
    if (!/[./]/.test(from)) return [];
    return { names: names.split(/\s*,\s*/), from, offset: index + token.length - comment.length + before.length };
  });
}

/** A file beside the importer, or else in a package. If there is none, where it was first looked for. */
export function importedPath(importer: string, from: string): string {
  const specifier = from.replace(/^require:/, '');
  const beside = resolve(dirname(importer), specifier);
  if (isFile(beside)) return beside;
  try {
    const found = createRequire(realpathSync(importer)).resolve(specifier);
    return isFile(found) ? found : beside;
  } catch {
    return beside;
  }
}
