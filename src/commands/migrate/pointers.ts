import { documentNotAFile, loaderOptionSkipped, type NonFileSource } from '../../diagnostics/messages/migrate.js';
import { isConfigObject, isUnset, keyPath, toArray, type ConfigObject } from './config-values.js';
import { matchesFile, rebase, type Migration } from './context.js';
import { findEnvVariable } from './secrets.js';

/** One entry of `schema` or `documents` in the old config: a path, glob, URL or inline GraphQL. */
export interface Pointer {
  /** The entry's name in messages, such as `schema[1]`. `text` is never shown, as it may be a URL with an API key. */
  name: string;
  text: string;
  options: ConfigObject;
  obstacle?: NonFileSource;
}

/** Loader options that are safe to drop, because a build never runs schema files and does its own validation. */
const HARMLESS_OPTIONS = new Set(['noRequire', 'assumeValid', 'assumeValidSDL', 'noSilentErrors']);
const GRAPHQL_TEXT =
  /\n|^\s*(\{\s|(extend|type|schema|scalar|enum|input|interface|union|directive|query|mutation|subscription|fragment)\s.*[{@=]|scalar \w+\s*$)/;

function detectNonFileSource(text: string, options: ConfigObject): NonFileSource | undefined {
  if (!isUnset(options.loader)) return 'loader';
  if (GRAPHQL_TEXT.test(text)) return 'inline';
  if (/^[a-z][\w+.-]+:\/\//i.test(text) || 'headers' in options) return 'url';
  if (/^(git:|github:|apollo-engine$)/.test(text)) return 'remote';
  return /^(undefined(\/|$)|$)/.test(text) ? 'environment' : undefined;
}

export function readPointers(owner: string, key: string, value: unknown): Pointer[] {
  const entries = toArray(value).flatMap((item): Omit<Pointer, 'name'>[] => {
    if (typeof item !== 'string' && !isConfigObject(item))
      return [{ text: '', options: {}, obstacle: isUnset(item) ? 'environment' : 'inline' }];
    if (isConfigObject(item) && item.kind === 'Document') return [{ text: '', options: {}, obstacle: 'inline' }];
    return Object.entries(typeof item === 'string' ? { [item]: {} } : item).map(([text, given]) => {
      const options = isConfigObject(given) ? given : {};
      return { text, options, obstacle: detectNonFileSource(text, options) };
    });
  });
  const name = keyPath(owner, key);
  return entries.map((entry, index) => ({ ...entry, name: entries.length > 1 ? `${name}[${index}]` : name }));
}

/** Returns the pointer's path for axolotl.json, or the reason why it cannot be migrated. */
export function convertPointer(migration: Migration, pointer: Pointer): { path: string } | { obstacle: NonFileSource } {
  const { name, text, options, obstacle } = pointer;
  if (obstacle) return { obstacle };
  // A value from the environment is treated as a secret, unless it names an existing file.
  if (findEnvVariable(text, migration.secrets) && !matchesFile(migration.base, text.replace(/^!/, '')))
    return { obstacle: 'environment' };
  for (const option of Object.keys(options))
    if (!HARMLESS_OPTIONS.has(option)) migration.report(loaderOptionSkipped(keyPath(name, option)));
  return { path: rebase(migration, text) };
}

export function convertDocuments(migration: Migration, owner: string, value: unknown): string[] {
  return readPointers(owner, 'documents', value).flatMap((pointer) => {
    const found = convertPointer(migration, pointer);
    if ('path' in found) return found.path;
    migration.report(documentNotAFile(pointer.name, found.obstacle));
    return [];
  });
}

export function toStringOrList(paths: readonly string[]): string | string[] | undefined {
  const distinct = [...new Set(paths)];
  return distinct.length > 1 ? distinct : distinct[0];
}
