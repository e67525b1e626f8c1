import {
  fieldResolvers,
  isOrWraps,
  positionId,
  type Coordinate,
  type ResolverDefinition,
  type StaticResolverMap,
} from '../analysis/resolver-map.js';
import type { SchemaFacts } from './schema-facts.js';
import { isUneditedStub } from './unedited-stubs.js';

/** Identifies a definition by its function and wrappers, so that it can be compared before and after an edit. */
export const definitionId = ({ layers }: ResolverDefinition): string => layers.map(positionId).join('\n');

/** True for the same definition, and for a wrapper that had nothing to wrap and now has its resolver. */
const isSameOrFilledIn = (before: ResolverDefinition, after: ResolverDefinition): boolean =>
  `${definitionId(after)}\n`.startsWith(`${definitionId(before)}\n`);

function preservesBehavior(
  before: readonly ResolverDefinition[],
  after: readonly ResolverDefinition[],
  allowsPartials: boolean,
): boolean {
  if (before.length === after.length && before.every((each, at) => definitionId(each) === definitionId(after[at])))
    return true;
  const stubs = before.filter(isUneditedStub);
  // A definition with no layers is an import that cannot be followed.
  const kept = before.filter((resolver) => !stubs.includes(resolver) && resolver.layers.length > 0);
  const stubIds = new Set(stubs.map(definitionId));
  const added: ResolverDefinition[] = [];
  let matched = 0;
  for (const resolver of after) {
    if (matched < kept.length && isSameOrFilledIn(kept[matched], resolver)) matched++;
    else if (!stubIds.has(definitionId(resolver))) added.push(resolver);
  }
  const wrappers = stubs.flatMap(({ layers, key }) => layers.filter(({ file }) => file.absolute !== key.file.absolute));
  const isAllowed = (resolver: ResolverDefinition): boolean =>
    kept.every((other) => allowsPartials && !isOrWraps(other, resolver) && !isOrWraps(resolver, other)) &&
    isOrWraps(resolver, { layers: wrappers });
  return matched === kept.length && added.every(isAllowed);
}

/**
 * Returns the schema's fields that regress from `before` to `after`. Each definition in `before` must still
 * run, as often, in the same order and inside the same wrappers. There are two exceptions:
 * - An unedited stub may be replaced, if the replacement keeps the stub's wrappers.
 * - A field whose type is an object may gain a partial resolver.
 */
export function regressedFields(
  schema: SchemaFacts,
  before: StaticResolverMap,
  after: StaticResolverMap,
): Coordinate[] {
  return [...before.types].flatMap(([type, { fields }]) =>
    [...fields].flatMap(([field, previous]) => {
      const coordinate = { type, field };
      if (!schema.has(coordinate)) return [];
      const isPreserved = preservesBehavior(
        previous,
        fieldResolvers(after, coordinate),
        schema.mergesResults(coordinate),
      );
      return isPreserved ? [] : coordinate;
    }),
  );
}
