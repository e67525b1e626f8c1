import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import { BUILT_IN_DIRECTIVES } from '../../../merger/built-ins.js';
import { withPrelude, type Supergraph } from '../../../merger/supergraph.js';
import { BUILT_IN_SCALARS } from '../../../sdl/nodes.js';

// A string may be unfinished, because the text is being typed.
const STRING_OR_COMMENT = /"""[^]*?(?:(?<!\\)"""|$)|"(?:[^"\\\n]|\\.)*"?|#.*/g;
const DECLARATION = /(?:^|\})[ \t]*(?:(?:type|interface|union|enum|input|scalar)[ \t]+(\w+)|directive[ \t]+@(\w+))/gm;
const BEFORE_TYPE = /(?:[:[|&=]|\b(?:implements|on|extend\s+\w+))\s*\w*$/;

/**
 * Offers the type or directive names that may be written at an offset in GraphQL text, which need not parse.
 * @param texts the current text of the schema files, which may declare names that `schema` does not have yet
 */
export function complete(text: string, offset: number, texts: string[], schema?: Supergraph): CompletionItem[] {
  // Text that is typed here would become part of a string or a comment.
  if (`${text.slice(0, offset)}\0`.replace(STRING_OR_COMMENT, '').at(-1) !== '\0') return [];
  const recent = text.slice(0, offset).replace(STRING_OR_COMMENT, ' ').slice(-200);
  const declared = texts.flatMap((each) => [...each.replace(STRING_OR_COMMENT, '').matchAll(DECLARATION)]);
  const { types, directives } = schema ? withPrelude(schema) : { types: undefined, directives: undefined };
  const toItems = (kind: CompletionItemKind, names: string[]): CompletionItem[] =>
    [...new Set(names)].filter(Boolean).map((label) => ({ label, kind }));

  if (/@\w*$/.test(recent)) {
    const known = ['resolver', ...BUILT_IN_DIRECTIVES.keys(), ...(directives?.keys() ?? [])];
    return toItems(CompletionItemKind.Function, [...known, ...declared.map((match) => match[2])]);
  }
  if (!BEFORE_TYPE.test(recent)) return [];
  const known = [...BUILT_IN_SCALARS, ...(types?.keys() ?? [])];
  return toItems(CompletionItemKind.Class, [...known, ...declared.map((match) => match[1])]);
}
