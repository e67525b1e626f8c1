import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { fieldsOf, findByName, findDirective, interfacesOf } from '../sdl/nodes.js';
import { cached, cachedWeakly } from '../utils/cached.js';
import { addTo } from '../utils/lists.js';
import type { Declarations, MergedModule, Supergraph } from './supergraph.js';

// With `"strict": "supergraph"`, a field with `@resolver` needs a resolver. Other fields come from the parent object.

const NO_NAMES: ReadonlySet<string> = new Set();

/** Returns the names of the fields that have `@resolver` in this declaration. Interfaces are not consulted. */
export const resolverFieldsOf = cachedWeakly((type: TypeDefinitionNode): ReadonlySet<string> => {
  const fields = fieldsOf(type).filter((field) => findDirective(field, 'resolver'));
  return fields.length > 0 ? new Set(fields.map(({ name }) => name.value)) : NO_NAMES;
});

const hasResolverOn = (type: TypeDefinitionNode | undefined, field: string): boolean =>
  type !== undefined && resolverFieldsOf(type).has(field);

/** For a type name, maps each field to the modules that put `@resolver` on it. */
const resolverModulesByField = cachedWeakly((modules: readonly MergedModule[]) =>
  cached((type: string) => {
    const byField = new Map<string, MergedModule[]>();
    for (const module of modules) {
      const own = module.types.get(type);
      if (own) for (const field of resolverFieldsOf(own)) addTo(byField, field, module);
    }
    return byField;
  }),
);

/** True if the field has `@resolver`, either directly or in an interface that its type implements. */
export function isResolverField({ types }: Declarations, type: string, field: string): boolean {
  const definition = types.get(type)!;
  if (hasResolverOn(definition, field)) return true;
  return interfacesOf(definition).some(({ name }) => hasResolverOn(types.get(name.value), field));
}

/** True if a union or interface has `@resolver`. It then needs a `__resolveType` instead of `__typename` values. */
export function requiresResolveType({ types }: Declarations, type: string): boolean {
  return findDirective(types.get(type)!, 'resolver') !== undefined;
}

/** Returns the modules that put `@resolver` on a field. Empty if only one does, or it returns a list or a leaf. */
export function modulesSharingField(supergraph: Supergraph, type: string, field: string): MergedModule[] {
  const node = findByName(fieldsOf(supergraph.types.get(type)!), field);
  const result = node?.type.kind === Kind.NON_NULL_TYPE ? node.type.type : node?.type;
  if (!node || result?.kind !== Kind.NAMED_TYPE || !findDirective(node, 'resolver')) return [];
  const kind = supergraph.types.get(result.name.value)?.kind;
  const isLeaf = !kind || kind === Kind.SCALAR_TYPE_DEFINITION || kind === Kind.ENUM_TYPE_DEFINITION;
  // Only the first resolver of a subscription runs, so a subscription cannot be a shared field.
  if (isLeaf || supergraph.roots.get('subscription')?.name.value === type) return [];
  const modules = resolverModulesByField(supergraph.modules)(type).get(field) ?? [];
  return modules.length > 1 ? modules : [];
}
