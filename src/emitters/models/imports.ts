import type { ImportedType, ImportExtension, TypeReference } from '../../config/config.js';
import { importPath, quote } from '../typescript.js';

const STRING_OR_NAME = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`|(?<![\w$.])[A-Za-z_][\w$]*(?![\w$]|\??:)/g;

/** The type imports of one models file. */
export interface ImportSet {
  fromFile(path: string, identifier: string): void;
  /** Prints a type named in the config, importing it as `alias` if it comes from a module. */
  userType(reference: TypeReference, alias: string): string;
  statements(): string[];
}

/** Prefixes `globalThis.` to each name in the type `text` that the file shadows, such as `Date`. */
export function qualifyGlobals(text: string, isShadowed: (name: string) => boolean): string {
  return text.replace(STRING_OR_NAME, (name) => (isShadowed(name) ? `globalThis.${name}` : name));
}

/** Prints the text after an imported type name, such as `<Row>`, using local names for the other imports in it. */
export function printTypeArguments(
  { suffix, argumentImports = [] }: ImportedType,
  localName: (name: string) => string,
): string {
  const parts = argumentImports.map(
    ({ name, start }, index) => suffix.slice(argumentImports[index - 1]?.end ?? 0, start) + localName(name),
  );
  return parts.join('') + suffix.slice(argumentImports.at(-1)?.end ?? 0);
}

/** @param isShadowed whether the file may declare a type that hides the global of this name, as `scalar Date` does */
export function createImports(
  file: string,
  extension: ImportExtension,
  isShadowed: (name: string) => boolean,
): ImportSet {
  const bySpecifier = new Map<string, Set<string>>();
  const specifiers = new Map<string, string>();

  function add(specifier: string, clause: string): void {
    bySpecifier.set(specifier, (bySpecifier.get(specifier) ?? new Set<string>()).add(clause));
  }

  function fromFile(path: string, clause: string): void {
    if (!specifiers.has(path)) specifiers.set(path, importPath(file, path, extension));
    add(specifiers.get(path)!, clause);
  }

  function userType(reference: TypeReference, alias: string): string {
    if (reference.kind === 'inline') return qualifyGlobals(reference.text, isShadowed);
    const importAs = (name: string, local: string): string => {
      (reference.isFile ? fromFile : add)(reference.from, `${name} as ${local}`);
      return local;
    };
    importAs(reference.name, alias);
    // The `$` keeps these aliases from colliding with a GraphQL name.
    const suffix = printTypeArguments(reference, (name) => importAs(name, `${alias}$${name}`));
    return alias + qualifyGlobals(suffix, isShadowed);
  }

  const statements = (): string[] =>
    [...bySpecifier].map(([from, clauses]) => `import type {${printClauses([...clauses])}} from ${quote(from)};`);

  return { fromFile, userType, statements };
}

/** Prints the text between the braces of an import or export. A long list gets one name per line. */
export function printClauses(clauses: readonly string[]): string {
  return clauses.length > 4 ? `\n  ${clauses.join(',\n  ')},\n` : ` ${clauses.join(', ')} `;
}
