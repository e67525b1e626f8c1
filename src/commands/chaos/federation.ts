import type { FieldDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { FieldSetSelection, Supergraph } from '../../merger/supergraph.js';
import type { Field, WithDirectives } from '../../sdl/nodes.js';

const flatten = (fieldSet: readonly FieldSetSelection[]): Field[] =>
  fieldSet.flatMap(({ field, selections = [] }) => [field, ...flatten(selections)]);

/** Returns the fields that an Apollo subgraph cannot resolve without its router, each with the reason. */
export function findRouterFields({ types, entities, federationNames }: Supergraph): Map<FieldDefinitionNode, string> {
  const reasons = new Map<FieldDefinitionNode, string>();
  if (!entities || !federationNames) return reasons;
  const uses = (specName: string, { directives = [] }: WithDirectives): boolean =>
    directives.some(({ name }) => federationNames.get(specName)?.includes(name.value));
  // Federation 1 puts @external on the key fields of an extended type, but the subgraph must still return them.
  const keyFields = new Set([...entities.values()].flatMap(({ keys }) => keys.flatMap(flatten)));

  for (const type of types.values()) {
    if (type.kind !== Kind.OBJECT_TYPE_DEFINITION) continue;
    for (const field of type.fields ?? []) {
      if (keyFields.has(field)) continue;
      if (uses('@external', field) || uses('@external', type))
        reasons.set(field, '@external: another subgraph resolves it');
      else if (uses('@requires', field)) reasons.set(field, '@requires: it needs fields that only the router sends');
    }
  }
  return reasons;
}
