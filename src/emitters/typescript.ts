import type { ImportExtension } from '../config/config.js';
import { relativePath } from '../input/paths.js';
import { dirname } from '../input/portable-path.js';

/** Words that cannot name a type, an enum or a variable in a TypeScript module. docs/reference/types.md lists them. */
const RESERVED_WORDS: ReadonlySet<string> = new Set(
  `any arguments as await bigint boolean break case catch class const continue debugger default delete do else enum eval
  export exports extends false finally for function globalThis if implements import in infer instanceof interface
  intrinsic keyof let never new null number object package private protected public readonly require return static
  string super switch symbol this throw true try typeof undefined unique unknown var void while with yield`.split(
    /\s+/,
  ),
);

export function isReservedWord(name: string): boolean {
  return RESERVED_WORDS.has(name);
}

/** Prints `text` as a single-quoted TypeScript string literal, with escapes where needed. */
export function quote(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|['\u2028\u2029]/g, (match) => {
      if (match.length === 2) return match === '\\"' ? '"' : match;
      return match === "'" ? "\\'" : `\\u${match.charCodeAt(0).toString(16)}`;
    });
  return `'${escaped}'`;
}

/** Returns the relative specifier with which the file `from` imports the file `to`, such as `../models.js`. */
export function importPath(from: string, to: string, extension: ImportExtension): string {
  const path = relativePath(dirname(from), to).replace(
    /(?:\.d)?\.([cm]?)[jt]s(x?)$/,
    (_, moduleKind: string, jsx: string) => {
      if (extension === '.ts') return `.${moduleKind}ts${jsx}`;
      // `.mts` and `.cts` files cannot be found without an extension.
      return extension === '.js' || moduleKind ? `.${moduleKind}js` : '';
    },
  );
  return path.startsWith('../') ? path : `./${path}`;
}
