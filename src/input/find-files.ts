import { diagnose, type Diagnostic, type Place } from '../diagnostics/diagnostic.js';
import { globEmpty } from '../diagnostics/messages/input.js';
import { expandExclusion, expandPattern, splitPattern, type Pattern } from './patterns.js';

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
 * @param sortFiles if false, a glob lists a folder's files before its subfolders, as GraphQL Code Generator finds them
 */
export async function findFiles(
  root: string,
  patterns: readonly Pattern[],
  outputs: ReadonlySet<string>,
  diagnostics: Diagnostic[],
  sortFiles = true,
): Promise<FoundFile[]> {
  const found = new Map<string, FoundFile>();
  const excluded = new Set<string>();
  for (const pattern of patterns) {
    const search = splitPattern(root, pattern);
    if (search.negated) {
      for (const path of await expandExclusion(search)) excluded.add(path);
      continue;
    }
    const matched = search.glob !== undefined;
    const paths = (await expandPattern(search)).filter((path) => !matched || !outputs.has(path));
    if (!sortFiles) paths.sort((a, b) => a.split('/').length - b.split('/').length);
    if (paths.length === 0) diagnostics.push(diagnose(globEmpty(pattern.text), pattern.place));
    else for (const path of paths) if (!found.has(path)) found.set(path, { path, namedAt: pattern.place, matched });
  }
  return [...found.values()].filter(({ path }) => !excluded.has(path));
}
