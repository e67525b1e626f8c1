import {
  contains,
  positionId,
  resolversOf,
  type Coordinate,
  type ResolverDefinition,
  type ResolverMap,
} from '../analysis/resolver-map.js';
import type { SchemaFacts } from './schema-facts.js';
import { isUneditedStub } from './unedited-stubs.js';

export const signatureOf = ({ layers: parts }: ResolverDefinition): string => parts.map(positionId).join('\n');

function keepsRunning(
  before: readonly ResolverDefinition[],
  after: readonly ResolverDefinition[],
  mayGainParts: boolean,
): boolean {
  if (before.length === after.length && before.every((each, at) => signatureOf(each) === signatureOf(after[at])))
    return true;
  const stubs = before.filter(isUneditedStub);
  // With no parts, it is an import that cannot be followed.
  const kept = before.filter((resolver) => !stubs.includes(resolver) && resolver.layers.length > 0);
  const known = new Set(stubs.map(signatureOf));
  const added: ResolverDefinition[] = [];
  let found = 0;
  for (const resolver of after) {
    if (found < kept.length && signatureOf(resolver) === signatureOf(kept[found])) found++;
    else if (!known.has(signatureOf(resolver))) added.push(resolver);
  }
  const wrappers = stubs.flatMap(({ layers: parts, key }) =>
    parts.filter(({ file }) => file.absolute !== key.file.absolute),
  );
  const isWelcome = (resolver: ResolverDefinition): boolean =>
    kept.every((other) => mayGainParts && !contains(other, resolver) && !contains(resolver, other)) &&
    contains(resolver, { layers: wrappers });
  return found === kept.length && added.every(isWelcome);
}

/**
 * The fields, of those that still exist, for which `after` breaks the promise: what ran still runs, as often, in the
 * same order and wrappers. An untouched stub may give way, to code inside its wrappers, and an object may gain a part.
 */
export function regressedFields(schema: SchemaFacts, before: ResolverMap, after: ResolverMap): Coordinate[] {
  return [...before.types].flatMap(([type, { fields }]) =>
    [...fields].flatMap(([field, ran]) => {
      const at = { type, field };
      return !schema.has(at) || keepsRunning(ran, resolversOf(after, at), schema.mergesResults(at)) ? [] : at;
    }),
  );
}
