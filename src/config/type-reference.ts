import { isAbsolute, resolve } from 'node:path';
import { isFile } from '../input/paths.js';
import { TYPESCRIPT_KEYWORDS } from './built-in-types.js';
import type { TypeReference } from './config.js';

const IMPORTED = /^(?!['"`{([])([^#\n]+|#[^#\n]+)#([\p{ID_Start}_$][\p{ID_Continue}$]*)(.*)$/u;
const NAME = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const DOTTED_NAME = new RegExp(String.raw`^${NAME}(?:\.${NAME})*$`, 'u');
const MEMBERS = new RegExp(`^(?:[#.]${NAME})+`, 'u');
/** `as B` comes last, or just before the type arguments. */
const ALIAS = new RegExp(String.raw`(?<=^[\p{ID_Continue}$.]*) +as +(${NAME})(?= *<)|(?<! ) +as +(${NAME})$`, 'u');
const STRING_LITERAL = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\\n]|\\.)*`/g;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** Whether text stays one type when written into a file: it closes what it opens and starts no statement or comment. */
function isOneType(text: string): boolean {
  const bare = text.replace(STRING_LITERAL, '0').replaceAll('=>', '|');
  if (!bare.trim() || /[^\p{ID_Continue}$ \t()[\]{}<>|&,;:.?-]/u.test(bare)) return false;
  const open: string[] = [];
  for (const character of bare) {
    if (character in CLOSERS) open.push(CLOSERS[character]);
    else if (')]}>'.includes(character) && open.pop() !== character) return false;
    else if (';,'.includes(character) && open.length === 0) return false;
  }
  return open.length === 0;
}

/** Whether a reference is a type at a glance, so that no parser need be loaded. */
export function isPlainName(type: TypeReference): boolean {
  if (type.kind === 'import') return DOTTED_NAME.test(`A${type.suffix}`);
  return DOTTED_NAME.test(type.text) && !TYPESCRIPT_KEYWORDS.has(type.text.split('.')[0]);
}

/** The file that the compiler reads for an import of this absolute path. */
export function sourceFileOf(path: string, exists: (path: string) => boolean = isFile): string | undefined {
  const [, stem = path, module = ''] = /^(.*)\.([cm]?)[jt]sx?$/s.exec(path) ?? [];
  const endings = [`.${module}ts`, '.tsx', `.d.${module}ts`, `.${module}js`];
  const stems = stem === path ? [stem, resolve(path, 'index')] : [stem];
  return [...stems.flatMap((start) => endings.map((ending) => start + ending)), path].find((file) => exists(file));
}

/** Reads `Date`, `./src/money.js#Money` or `pkg#Ns#T<A> as B`. Nothing comes back for text that is not one type. */
export function parseTypeReference(root: string | undefined, written: string): TypeReference | undefined {
  const text = written.trim();
  const imported = IMPORTED.exec(text);
  if (!imported) return isOneType(text) ? { kind: 'inline', text } : undefined;

  const [, from, name, rest] = imported;
  const dotted = rest.replace(MEMBERS, (members) => members.replaceAll('#', '.'));
  const renamed = ALIAS.exec(dotted);
  const suffix = dotted.replace(ALIAS, '');
  if (!isOneType(name + suffix)) return undefined;
  // After `Ns.Type` the alias is a name for the member, and only the namespace is imported.
  const alias = suffix.startsWith('.') ? undefined : (renamed?.[1] ?? renamed?.[2]);
  const type = { kind: 'import', name, alias, suffix } as const;
  if (!root || !(/^\.\.?\//.test(from) || isAbsolute(from))) return { ...type, from, isFile: false };
  const path = resolve(root, from);
  const withExtension = [`${path}.ts`, resolve(path, 'index.ts')].find(isFile);
  return { ...type, from: withExtension ?? path, isFile: true };
}
