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

/** Returns the absolute paths that match, sorted the same way on every file system and in every locale. */
export async function expandPattern({ base, glob }: SplitPattern): Promise<string[]> {
  if (glob === undefined) return [base];
  const { globSync } = await import('tinyglobby');
  const found = globSync(glob, { cwd: base, ignore: ['**/node_modules/**'], expandDirectories: false });
  return found.sort().map((path) => resolve(base, path));
}
