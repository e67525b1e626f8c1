import type { TypeDefinitionNode } from 'graphql';
import { byName, enumValuesOf, fieldsOf, interfacesOf, unionMembersOf } from '../../sdl/nodes.js';
import { unionByName, withChanges } from '../combine-nodes.js';
import type { MergeContext } from '../context.js';
import { mergeAnnotations, withAnnotations } from './annotations.js';
import { limitToOwnFields } from './declaration-directives.js';
import { mergeField } from './fields.js';
import { filterSameKind } from './kinds.js';

function hasDuplicateField(type: TypeDefinitionNode): boolean {
  const fields = fieldsOf(type);
  return fields.length > 1 && byName(fields).size < fields.length;
}

/** Merges all declarations of one type. Returns the first node itself if the others add nothing to it. */
export function mergeType(declared: readonly TypeDefinitionNode[], context: MergeContext): TypeDefinitionNode {
  const [first] = declared;
  if (declared.length === 1 && !(context.withinFile && hasDuplicateField(first))) return first;

  const parts = limitToOwnFields(filterSameKind(declared, context), context);
  const name = first.name.value;
  return withChanges(first, {
    ...mergeAnnotations(parts, name, context),
    ...('interfaces' in first && { interfaces: unionByName(parts.map(interfacesOf)) }),
    ...('types' in first && { types: unionByName(parts.map(unionMembersOf)) }),
    ...('fields' in first && { fields: unionByName(parts.map(fieldsOf), (group) => mergeField(group, name, context)) }),
    ...('values' in first && {
      values: unionByName(parts.map(enumValuesOf), (group) =>
        withAnnotations(group, `${name}.${group[0].name.value}`, context),
      ),
    }),
  });
}
