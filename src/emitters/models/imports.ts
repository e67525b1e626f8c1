import type { ImportExtension, TypeReference } from '../../config/config.js';
import { importPath, quote } from '../typescript.js';

const STRING_OR_NAME = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`|(?<![\w$.])[A-Za-z_][\w$]*(?![\w$]|\??:)/g;

/** The type imports of one models file. */
export interface Imports {
  fromFile(path: string, identifier: string): void;
  /** Writes a type from the config, importing it as `alias` if need be. */
  userType(reference: TypeReference, alias: string): string;
  statements(): string[];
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

  function withGlobals(text: string): string {
    return text.replace(STRING_OR_NAME, (name) => (isShadowed(name) ? `globalThis.${name}` : name));
  }

  function userType(reference: TypeReference, alias: string): string {
    if (reference.kind === 'inline') return withGlobals(reference.text);
    (reference.isFile ? fromFile : add)(reference.from, `${reference.name} as ${alias}`);
    return alias + withGlobals(reference.suffix);
  }

  function statements(): string[] {
    return [...bySpecifier].map(([specifier, clauses]) => {
      const list = clauses.size > 4 ? `\n  ${[...clauses].join(',\n  ')},\n` : ` ${[...clauses].join(', ')} `;
      return `import type {${list}} from ${quote(specifier)};`;
    });
  }

  return { fromFile, userType, statements };
}
