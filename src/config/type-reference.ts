import { isFile } from '../input/paths.js';
import { isAbsolute, resolve } from '../input/portable-path.js';
import { TYPESCRIPT_KEYWORDS } from './built-in-types.js';
import type { TypeReference } from './config.js';

const IMPORTED_TYPE = /^(?!['"`{([])([^#\n]+|#[^#\n]+)#([\p{ID_Start}_$][\p{ID_Continue}$]*)(.*)$/u;
const NAME = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const DOTTED_NAME = new RegExp(String.raw`^${NAME}(?:\.${NAME})*$`, 'u');
const MEMBER_ACCESS = new RegExp(`^(?:[#.]${NAME})+`, 'u');
/** Matches the alias in `A<T> as B` or `A as B<T>`. */
const ALIAS = new RegExp(String.raw`(?<=^[\p{ID_Continue}$.]*) +as +(${NAME})(?= *<)|(?<! ) +as +(${NAME})$`, 'u');
const STRING_LITERAL = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\\n]|\\.)*`/g;
const CLOSING_BRACKETS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** True if the text is safe to emit as one type: its brackets balance, and it starts no statement or comment. */
function isSingleType(text: string): boolean {
  const stripped = text.replace(STRING_LITERAL, '0').replaceAll('=>', '|');
  if (!stripped.trim() || /[^\p{ID_Continue}$ \t()[\]{}<>|&,;:.?-]/u.test(stripped)) return false;
  const open: string[] = [];
  for (const character of stripped) {
    if (character in CLOSING_BRACKETS) open.push(CLOSING_BRACKETS[character]);
    else if (')]}>'.includes(character) && open.pop() !== character) return false;
    else if (';,'.includes(character) && open.length === 0) return false;
  }
  return open.length === 0;
}

/** True for a plain or dotted name, such as `Ns.Id`. Those are valid without loading a TypeScript parser. */
export function isPlainName(type: TypeReference): boolean {
  if (type.kind === 'import') return DOTTED_NAME.test(`A${type.suffix}`);
  return DOTTED_NAME.test(type.text) && !TYPESCRIPT_KEYWORDS.has(type.text.split('.')[0]);
}

/** Returns the file that TypeScript resolves an absolute import path to, such as `a.ts` for `a.js`. */
export function resolveSourceFile(path: string, exists: (path: string) => boolean = isFile): string | undefined {
  const [, stem = path, module = ''] = /^(.*)\.([cm]?)[jt]sx?$/s.exec(path) ?? [];
  const endings = [`.${module}ts`, '.tsx', `.d.${module}ts`, `.${module}js`];
  const stems = stem === path ? [stem, resolve(path, 'index')] : [stem];
  return [...stems.flatMap((start) => endings.map((ending) => start + ending)), path].find((file) => exists(file));
}

/** Parses `Date`, `./src/money.js#Money` or `pkg#Ns#T<A> as B`. Returns undefined if the text is not one type. */
export function parseTypeReference(root: string | undefined, written: string): TypeReference | undefined {
  const text = written.trim();
  const imported = IMPORTED_TYPE.exec(text);
  if (!imported) return isSingleType(text) ? { kind: 'inline', text } : undefined;

  const [, from, name, rest] = imported;
  const dotted = rest.replace(MEMBER_ACCESS, (members) => members.replaceAll('#', '.'));
  const renamed = ALIAS.exec(dotted);
  const suffix = dotted.replace(ALIAS, '');
  if (!isSingleType(name + suffix)) return undefined;
  // In `Ns.Type as B` the alias names the member. Only `Ns` is imported, so the alias is dropped.
  const alias = suffix.startsWith('.') ? undefined : (renamed?.[1] ?? renamed?.[2]);
  const type = { kind: 'import', name, alias, suffix } as const;
  if (!root || !(/^\.\.?\//.test(from) || isAbsolute(from))) return { ...type, from, isFile: false };
  const path = resolve(root, from);
  const withExtension = [`${path}.ts`, resolve(path, 'index.ts')].find(isFile);
  return { ...type, from: withExtension ?? path, isFile: true };
}
