import { specifiedDirectives, version } from 'graphql';
import type { Supergraph } from '../../merger/supergraph.js';

/** Throws if the schema uses `@oneOf` and graphql would not enforce it, as the generated types assume it does. */
export function assertOneOfIsSupported({ types }: Supergraph): void {
  if (specifiedDirectives.some(({ name }) => name === 'oneOf')) return;
  const inputs = [...types.values()].filter(({ directives }) => directives?.some(({ name }) => name.value === 'oneOf'));
  if (inputs.length === 0) return;
  throw new Error(
    `The schema cannot be served: @oneOf needs graphql 16.9 or later, but ${version} is installed. ` +
      `Upgrade graphql, or remove @oneOf from ${inputs.map(({ name }) => name.value).join(', ')}.`,
  );
}
