import { isAbsolute, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import type { Message } from '../../diagnostics/diagnostic.js';
import { isFile, relativePath } from '../../input/paths.js';
import type { Secrets } from './secrets.js';

/** What each step of a conversion needs. */
export interface Context {
  /** The folder of axolotl.json. */
  root: string;
  /** The folder that the old config's paths start from. */
  base: string;
  secrets: Secrets;
  report(message: Message): void;
}

export function matchesFile(base: string, pattern: string): boolean {
  if (isFile(resolve(base, pattern))) return true;
  return /[*{(]/.test(pattern) && globSync(pattern, { cwd: base, ignore: '**/node_modules/**' }).length > 0;
}

/** A path or a glob of the old config, as axolotl.json must have it. */
export function rebase(context: Context, path: string): string {
  const { root, base } = context;
  if (path.startsWith('!')) return `!${rebase(context, path.slice(1))}`;
  if (base === root && !isAbsolute(path)) return path;
  return relativePath(root, resolve(base, path)) + (/[/\\]$/.test(path) ? '/' : '');
}

/** A plugin's or a preset's name, which may be a path. */
export function rebaseModule(context: Context, name: string): string {
  if (!name.startsWith('.') && !isAbsolute(name) && !isFile(resolve(context.base, name))) return name;
  const path = rebase(context, name);
  return /^\.\.?\//.test(path) ? path : `./${path}`;
}
