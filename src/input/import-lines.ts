import { isFile } from './paths.js';
import { dirname, realPath, resolve, resolveModule } from './portable-path.js';

export interface ImportLine {
  /** The imported names. Each is a type, a `Type.field` or `*`. */
  names: string[];
  /** The import specifier, as written. */
  from: string;
  /** The offset of the specifier's opening quote. */
  offset: number;
}

const MAY_IMPORT = /#[ \t]*import[ \t]/;
const STRING_OR_COMMENT = /"""[^]*?(?<!\\)"""|"(?:[^"\\\n]|\\.)*"|^[ \t]*(#.*)|#.*/gm;
const IMPORT = /^(#\s*import\s+(?:([\w.*]+(?:\s*,\s*[\w.*]+)*)\s+from\s+)?)["']([^"']+)["'];?\s*$/;

/** Finds the `# import` lines in GraphQL text. A line whose specifier has no `.` or `/` is an ordinary comment. */
export function findImportLines(text: string): ImportLine[] {
  if (!MAY_IMPORT.test(text)) return [];
  return [...text.matchAll(STRING_OR_COMMENT)].flatMap(({ 0: token, 1: comment = '', index }) => {
    const [, before, names = '*', from = ''] = IMPORT.exec(comment) ?? [];
    if (!/[./]/.test(from)) return [];
    return { names: names.split(/\s*,\s*/), from, offset: index + token.length - comment.length + before.length };
  });
}

/** Resolves a `# import` as a relative path, then as a package. If both fail, returns the first path that it tried. */
export function resolveImportLine(importer: string, from: string): string {
  const specifier = from.replace(/^require:/, '');
  const localPath = resolve(dirname(importer), specifier);
  if (isFile(localPath)) return localPath;
  try {
    const found = resolveModule(realPath(importer), specifier);
    return isFile(found) ? found : localPath;
  } catch {
    return localPath;
  }
}
