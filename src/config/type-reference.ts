import { isAbsolute, resolve } from 'node:path';
import { isFile } from '../input/paths.js';
import type { TypeReference } from './config.js';

const IMPORTED = /^(?!['"`{([])([^#\n]+|#[^#\n]+)#([\p{ID_Start}_$][\p{ID_Continue}$]*)(.*)$/u;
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

/** Reads `Date`, `./src/money.js#Money` or `pkg#T`. Nothing comes back for text that is none of these. */
export function parseTypeReference(root: string | undefined, written: string): TypeReference | undefined {
  const text = written.trim();
  const imported = IMPORTED.exec(text);
  if (!imported) return isOneType(text) ? { kind: 'inline', text } : undefined;

  const [, from, name, suffix] = imported;
  if (!isOneType(name + suffix)) return undefined;
  if (!root || !(/^\.\.?\//.test(from) || isAbsolute(from)))
    return { kind: 'import', from, isFile: false, name, suffix };
  const path = resolve(root, from);
  const withExtension = [`${path}.ts`, resolve(path, 'index.ts')].find(isFile);
  return { kind: 'import', from: withExtension ?? path, isFile: true, name, suffix };
}
