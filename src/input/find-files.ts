import { diagnose, type Diagnostic, type Place } from '../diagnostics/diagnostic.js';
import { globEmpty } from '../diagnostics/messages/input.js';
import { runSearch, searchOf, type Pattern } from './patterns.js';

export interface FoundFile {
  /** Absolute. */
  path: string;
  namedAt?: Place;
  /** It was found by a glob, and not asked for by name. */
  matched?: boolean;
}

/**
 * Each file once, in the order of the patterns.
 * @param outputs globs skip these, or a second build would read what the first one wrote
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
    const search = searchOf(root, pattern);
    const matched = search.glob !== undefined;
    const paths = (await runSearch(search)).filter((path) => !matched || !outputs.has(path));
    if (search.negated) for (const path of paths) excluded.add(path);
    else if (paths.length === 0) diagnostics.push(diagnose(globEmpty(pattern.text), pattern.place));
    else for (const path of paths) if (!found.has(path)) found.set(path, { path, namedAt: pattern.place, matched });
  }
  return [...found.values()].filter(({ path }) => !excluded.has(path));
}
