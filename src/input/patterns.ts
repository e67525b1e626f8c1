import { join, resolve } from 'node:path';
import type { Place } from '../diagnostics/diagnostic.js';
import { statOf } from './paths.js';

/** A path or a glob from the config, with forward slashes. A leading `!` takes files out again. */
export interface Pattern {
  text: string;
  place?: Place;
  /** Never a glob, whatever characters it has. */
  literal?: boolean;
}

/** A pattern split where its wildcards begin. Without `glob`, `base` is the file itself. */
export interface Search {
  base: string;
  glob?: string;
  negated: boolean;
}

const WILDCARD = /[*?]|\{.*,.*\}|\[.+\]|[@+!]\(|\(.*\|.*\)/;
/** The rest of a pattern, when it begins with a choice that spans folders: `{a/b,c}` or `(a/b|c)`. */
const OPENS_CHOICE = /^[^/}]*\{[^/}]*(\/|$)|^[^/]*\((?=[^)]*\|)[^/)]*\//;
/** To a matcher, a folder such as `(api)` is a group that stands for `api`. */
const FOLDER_IN_PARENTHESES = /(?<=^|\/)\(([\w .-]+)\)(?=\/)/g;

/** What exists is never a glob, so `app/(api)/[id]/*.graphql` looks in the folder of that very name. */
export function searchOf(root: string, { text, literal }: Pattern): Search {
  if (literal || statOf(resolve(root, text))) return { base: resolve(root, text), negated: false };
  const negated = text.startsWith('!');
  const segments = text.slice(negated ? 1 : 0).split('/');
  let base = root;
  for (const [index, segment] of segments.entries()) {
    const next = index === 0 ? resolve(root, `${segment}/`) : join(base, segment);
    const rest = segments.slice(index).join('/');
    if ((WILDCARD.test(segment) || OPENS_CHOICE.test(rest)) && !statOf(next)) {
      return { base, glob: rest.replace(FOLDER_IN_PARENTHESES, '@([(]$1[)]|$1)'), negated };
    }
    base = next;
  }
  return { base, negated };
}

/** The absolute paths that a search finds, in an order that no file system or locale changes. */
export async function runSearch({ base, glob }: Search): Promise<string[]> {
  if (glob === undefined) return [base];
  const { globSync } = await import('tinyglobby');
  const found = globSync(glob, { cwd: base, ignore: ['**/node_modules/**'], expandDirectories: false });
  return found.sort().map((path) => resolve(base, path));
}
