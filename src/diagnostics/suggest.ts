import { suggestionList } from 'graphql/jsutils/suggestionList.js';

/** Each search scans all candidates. Without a limit, thousands of typos in a large schema take quadratic time. */
const MAX_SEARCHES = 100;
const MAX_NAME_LENGTH = 200;

export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  return name.length > MAX_NAME_LENGTH ? undefined : suggestionList(name, [...candidates])[0];
}

export type Suggester = typeof closestName;

/** Returns a version of `closestName` that gives no more suggestions after `MAX_SEARCHES` calls. */
export function limitedSuggester(): Suggester {
  let searches = 0;
  return (name, candidates) => (searches++ < MAX_SEARCHES ? closestName(name, candidates) : undefined);
}

export function didYouMean(suggestion: string | undefined, otherwise: string): string {
  if (suggestion === undefined) return otherwise;
  return `Did you mean ${suggestion}? If not, ${otherwise[0].toLowerCase()}${otherwise.slice(1)}`;
}
