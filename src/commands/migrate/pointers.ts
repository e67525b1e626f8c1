import * as messages from '../../diagnostics/messages/migrate.js';
import { isAbsent, isFields, keyName, listOf, type Fields } from './config-values.js';
import { matchesFile, rebase, type Context } from './context.js';
import { variableIn } from './secrets.js';

/** One entry of a `schema` or a `documents`. */
export interface Pointer {
  /** How messages name it. Its text is never shown, as that may be a URL with a key in it. */
  name: string;
  text: string;
  options: Fields;
  obstacle?: messages.Obstacle;
}

/** A build never runs the file, and says for itself what is invalid. */
const HARMLESS_OPTIONS = new Set(['noRequire', 'assumeValid', 'assumeValidSDL', 'noSilentErrors']);
const GRAPHQL_TEXT =
  /\n|^\s*(\{\s|(extend|type|schema|scalar|enum|input|interface|union|directive|query|mutation|subscription|fragment)\s.*[{@=]|scalar \w+\s*$)/;

function obstacleOf(text: string, options: Fields): messages.Obstacle | undefined {
  if (!isAbsent(options.loader)) return 'loader';
  if (GRAPHQL_TEXT.test(text)) return 'inline';
  if (/^[a-z][\w+.-]+:\/\//i.test(text) || 'headers' in options) return 'url';
  if (/^(git:|github:|apollo-engine$)/.test(text)) return 'remote';
  return /^(undefined(\/|$)|$)/.test(text) ? 'environment' : undefined;
}

export function pointersOf(owner: string, key: string, value: unknown): Pointer[] {
  const entries = listOf(value).flatMap((item): Omit<Pointer, 'name'>[] => {
    if (typeof item !== 'string' && !isFields(item))
      return [{ text: '', options: {}, obstacle: isAbsent(item) ? 'environment' : 'inline' }];
    if (isFields(item) && item.kind === 'Document') return [{ text: '', options: {}, obstacle: 'inline' }];
    return Object.entries(typeof item === 'string' ? { [item]: {} } : item).map(([text, given]) => {
      const options = isFields(given) ? given : {};
      return { text, options, obstacle: obstacleOf(text, options) };
    });
  });
  const name = keyName(owner, key);
  return entries.map((entry, index) => ({ ...entry, name: entries.length > 1 ? `${name}[${index}]` : name }));
}

/** The path that axolotl.json takes for a pointer, or why there is none. */
export function pathOf(context: Context, pointer: Pointer): { path: string } | { obstacle: messages.Obstacle } {
  const { name, text, options, obstacle } = pointer;
  if (obstacle) return { obstacle };
  // The name of a file that is there is no secret.
  if (variableIn(text, context.secrets) && !matchesFile(context.base, text.replace(/^!/, '')))
    return { obstacle: 'environment' };
  for (const option of Object.keys(options))
    if (!HARMLESS_OPTIONS.has(option)) context.report(messages.loaderOption(keyName(name, option)));
  return { path: rebase(context, text) };
}

export function documentsOf(context: Context, owner: string, value: unknown): string[] {
  return pointersOf(owner, 'documents', value).flatMap((pointer) => {
    const found = pathOf(context, pointer);
    if ('path' in found) return found.path;
    context.report(messages.documentSource(pointer.name, found.obstacle));
    return [];
  });
}

export function shortList(paths: readonly string[]): string | string[] | undefined {
  const distinct = [...new Set(paths)];
  return distinct.length > 1 ? distinct : distinct[0];
}
