import { globSync } from 'tinyglobby';
import type { Message } from '../../diagnostics/diagnostic.js';
import { isFile, relativePath } from '../../input/paths.js';
import { isAbsolute, resolve, withForwardSlashes } from '../../input/portable-path.js';
import type { Secrets } from './secrets.js';

/** The state shared by all steps that convert a GraphQL Code Generator config. */
export interface Migration {
  /** The folder that will contain axolotl.json. */
  root: string;
  /** The folder that the old config's paths are relative to. */
  base: string;
  secrets: Secrets;
  report(message: Message): void;
}

export function matchesFile(base: string, written: string): boolean {
  const pattern = withForwardSlashes(written);
  if (isFile(resolve(base, pattern))) return true;
  return /[*{(]/.test(pattern) && globSync(pattern, { cwd: base, ignore: '**/node_modules/**' }).length > 0;
}

/** Makes a path or glob from the old config relative to axolotl.json, with forward slashes. */
export function rebase(migration: Migration, written: string): string {
  const path = withForwardSlashes(written);
  const { root, base } = migration;
  if (path.startsWith('!')) return `!${rebase(migration, path.slice(1))}`;
  if (base === root && !isAbsolute(path)) return path;
  return relativePath(root, resolve(base, path)) + (path.endsWith('/') ? '/' : '');
}

/** Rebases a plugin or preset name if it is a path. A package name is returned unchanged. */
export function rebaseModule(migration: Migration, name: string): string {
  if (!name.startsWith('.') && !isAbsolute(name) && !isFile(resolve(migration.base, name))) return name;
  const path = rebase(migration, name);
  return /^\.\.?\//.test(path) || isAbsolute(path) ? path : `./${path}`;
}
