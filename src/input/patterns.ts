import type { Place } from '../diagnostics/diagnostic.js';
import { tryStat } from './paths.js';
import { join, resolve } from './portable-path.js';

/** A path or a glob from the config, with forward slashes. A leading `!` excludes the matching files. */
export interface Pattern {
  text: string;
  place?: Place;
  /** True if `text` is a plain path, even if it contains glob characters. */
  literal?: boolean;
}

/** A pattern split into a base folder and a glob. If there is no `glob`, `base` is the path of the file. */
export interface SplitPattern {
  base: string;
  glob?: string;
  negated: boolean;
}

const WILDCARD = /[*?]|\{.*,.*\}|\[.+\]|[@+!]\(|\(.*\|.*\)/;
/** Matches a pattern that starts with alternatives that contain a slash: `{a/b,c}` or `(a/b|c)`. */
const ALTERNATIVES_WITH_SLASH = /^[^/}]*\{[^/}]*(\/|$)|^[^/]*\((?=[^)]*\|)[^/)]*\//;
/** Matches a folder name such as `(api)`. Unless escaped, a glob treats it as a group that matches only `api`. */
const FOLDER_IN_PARENTHESES = /(?<=^|\/)\(([\w .-]+)\)(?=\/)/g;

/** Splits a pattern at its first wildcard. A segment that exists on disk is literal, like `[id]` in `[id]/*.gql`. */
export function splitPattern(root: string, { text, literal }: Pattern): SplitPattern {
  if (literal || tryStat(resolve(root, text))) return { base: resolve(root, text), negated: false };
  const negated = text.startsWith('!');
  const segments = text.slice(negated ? 1 : 0).split('/');
  let base = root;
  for (const [index, segment] of segments.entries()) {
    const next = index === 0 ? resolve(root, `${segment}/`) : join(base, segment);
    const rest = segments.slice(index).join('/');
    if ((WILDCARD.test(segment) || ALTERNATIVES_WITH_SLASH.test(rest)) && !tryStat(next)) {
      return { base, glob: rest.replace(FOLDER_IN_PARENTHESES, '@([(]$1[)]|$1)'), negated };
    }
    base = next;
  }
  return { base, negated };
}

/** Turns a pattern that names a folder into a glob for everything inside it. Other patterns are unchanged. */
export function expandFolder(root: string, pattern: Pattern): Pattern {
  if (!tryStat(resolve(root, pattern.text))?.isDirectory()) return pattern;
  return { text: join(pattern.text, '**/*'), place: pattern.place };
}

/** Returns the absolute paths that a `!` pattern excludes. If it ends in the name of a folder, that is all inside it. */
export async function expandExclusion({ base, glob, negated }: SplitPattern): Promise<string[]> {
  const paths = await expandPattern({ base, glob, negated });
  const folder = glob?.replace(/\/$/, '');
  const mayBeFolder = folder ? !/[*?][^/]*$/.test(folder) : tryStat(base)?.isDirectory();
  if (!mayBeFolder) return paths;
  return paths.concat(await expandPattern({ base, glob: folder ? `${folder}/**/*` : '**/*', negated }));
}

/** Returns the absolute paths that match, sorted the same way on every file system and in every locale. */
export async function expandPattern({ base, glob }: SplitPattern): Promise<string[]> {
  if (glob === undefined) return [base];
  const { globSync } = await import('tinyglobby');
  const found = globSync(glob, { cwd: base, ignore: ['**/node_modules/**'], expandDirectories: false });
  return found.sort().map((path) => resolve(base, path));
}
