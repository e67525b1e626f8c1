import { suggestionList } from 'graphql/jsutils/suggestionList.js';

/** Each search reads every candidate, so thousands of mistakes in a large schema would take quadratic time. */
const SEARCHES_PER_RUN = 100;
const LONGEST_NAME = 200;

export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  return name.length > LONGEST_NAME ? undefined : suggestionList(name, [...candidates])[0];
}

export type Suggester = typeof closestName;

/** A `nearest` that stops searching after as many mistakes as anyone reads. */
export function limitedSuggester(): Suggester {
  let searches = 0;
  return (name, candidates) => (searches++ < SEARCHES_PER_RUN ? closestName(name, candidates) : undefined);
}

export function didYouMean(suggestion: string | undefined, otherwise: string): string {
  if (suggestion === undefined) return otherwise;
  return `Did you mean ${suggestion}? If not, ${otherwise[0].toLowerCase()}${otherwise.slice(1)}`;
}
