import type { TypeDefinitionNode } from 'graphql';
import { byName, fieldsOf, interfacesOf, membersOf, valuesOf } from '../../sdl/nodes.js';
import { changed, unionByName } from '../combine-nodes.js';
import type { MergeContext } from '../context.js';
import { annotatedByAll, mergeAnnotations } from './annotations.js';
import { mergeField } from './fields.js';
import { sameKind } from './kinds.js';

function repeatsField(type: TypeDefinitionNode): boolean {
  const fields = fieldsOf(type);
  return fields.length > 1 && byName(fields).size < fields.length;
}

/** The union of all that the declarations of one name hold. If the first holds it all, it comes back as the same node. */
export function mergeType(declared: readonly TypeDefinitionNode[], context: MergeContext): TypeDefinitionNode {
  const [first] = declared;
  if (declared.length === 1 && !(context.withinFile && repeatsField(first))) return first;

  const parts = sameKind(declared, context);
  const name = first.name.value;
  return changed(first, {
    ...mergeAnnotations(parts, name, context),
    ...('interfaces' in first && { interfaces: unionByName(parts.map(interfacesOf)) }),
    ...('types' in first && { types: unionByName(parts.map(membersOf)) }),
    ...('fields' in first && { fields: unionByName(parts.map(fieldsOf), (group) => mergeField(group, name, context)) }),
    ...('values' in first && {
      values: unionByName(parts.map(valuesOf), (group) =>
        annotatedByAll(group, `${name}.${group[0].name.value}`, context),
      ),
    }),
  });
}
