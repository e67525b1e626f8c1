import { diagnose, type Diagnostic, type Place } from '../diagnostics/diagnostic.js';
import { globEmpty } from '../diagnostics/messages/input.js';
import { expandPattern, splitPattern, type Pattern } from './patterns.js';

export interface FoundFile {
  /** The absolute path. */
  path: string;
  namedAt?: Place;
  /** True if a glob matched the file, and false if the config names it directly. */
  matched?: boolean;
}

/**
 * Returns the files that match the patterns, in pattern order and without duplicates.
 * @param outputs generated files. Globs skip them, so that a build never reads the previous build's output
 */
export async function findFiles(
  root: string,
  patterns: readonly Pattern[],
  outputs: ReadonlySet<string>,
  diagnostics: Diagnostic[],
): Promise<FoundFile[]> {
  const found = new Map<string, FoundFile>();
  const excluded = new Set<string>();
  for (const pattern of patterns) {
    const search = splitPattern(root, pattern);
    const matched = search.glob !== undefined;
    const paths = (await expandPattern(search)).filter((path) => !matched || !outputs.has(path));
    if (search.negated) for (const path of paths) excluded.add(path);
    else if (paths.length === 0) diagnostics.push(diagnose(globEmpty(pattern.text), pattern.place));
    else for (const path of paths) if (!found.has(path)) found.set(path, { path, namedAt: pattern.place, matched });
  }
  return [...found.values()].filter(({ path }) => !excluded.has(path));
}
