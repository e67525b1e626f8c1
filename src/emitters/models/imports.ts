import type { ImportedType, ImportExtension, TypeReference } from '../../config/config.js';
import { importPath, quote } from '../typescript.js';

const STRING_OR_NAME = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`|(?<![\w$.])[A-Za-z_][\w$]*(?![\w$]|\??:)/g;

/** The type imports of one models file. */
export interface Imports {
  fromFile(path: string, identifier: string): void;
  /** Writes a type from the config, importing it as `alias` if need be. */
  userType(reference: TypeReference, alias: string): string;
  statements(): string[];
}

/** Keeps the global names in a type global, in a file that has some of those names itself. */
export function withGlobals(text: string, isShadowed: (name: string) => boolean): string {
  return text.replace(STRING_OR_NAME, (name) => (isShadowed(name) ? `globalThis.${name}` : name));
}

/** What follows an imported name, with each name that is imported beside it spelt as the file knows it. */
export function suffixWith({ suffix, siblings = [] }: ImportedType, localName: (name: string) => string): string {
  const parts = siblings.map(
    ({ name, start }, index) => suffix.slice(siblings[index - 1]?.end ?? 0, start) + localName(name),
  );
  return parts.join('') + suffix.slice(siblings.at(-1)?.end ?? 0);
}

/** @param isShadowed whether the file may have a type of this name, which hides the global one: `scalar Date` */
export function createImports(
  file: string,
  extension: ImportExtension,
  isShadowed: (name: string) => boolean,
): Imports {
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
    if (reference.kind === 'inline') return withGlobals(reference.text, isShadowed);
    const importAs = (name: string, local: string): string => {
      (reference.isFile ? fromFile : add)(reference.from, `${name} as ${local}`);
      return local;
    };
    importAs(reference.name, alias);
    // No GraphQL name has a `$`.
    const suffix = suffixWith(reference, (name) => importAs(name, `${alias}$${name}`));
    return alias + withGlobals(suffix, isShadowed);
  }

  function statements(): string[] {
    return [...bySpecifier].map(([specifier, clauses]) => {
      return `import type {${clauseList([...clauses])}} from ${quote(specifier)};`;
    });
  }

  return { fromFile, userType, statements };
}

/** What stands between the braces of an import or an export. */
export function clauseList(clauses: readonly string[]): string {
  return clauses.length > 4 ? `\n  ${clauses.join(',\n  ')},\n` : ` ${clauses.join(', ')} `;
}
