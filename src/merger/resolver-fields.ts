import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { directiveOn, fieldsOf, findByName, interfacesOf } from '../sdl/nodes.js';
import { cached, cachedWeakly } from '../utils/cached.js';
import { addTo } from '../utils/lists.js';
import type { Declarations, MergedModule, Supergraph } from './supergraph.js';

// What `@resolver` means under `"strict": "supergraph"`: code supplies what is marked, and the data all the rest.

const NO_NAMES: ReadonlySet<string> = new Set();

/** The names of the fields that have a mark in this very declaration. */
export const resolverFieldsOf = cachedWeakly((type: TypeDefinitionNode): ReadonlySet<string> => {
  const marked = fieldsOf(type).filter((field) => directiveOn(field, 'resolver'));
  return marked.length > 0 ? new Set(marked.map(({ name }) => name.value)) : NO_NAMES;
});

function marksField(type: TypeDefinitionNode | undefined, field: string): boolean {
  return type !== undefined && resolverFieldsOf(type).has(field);
}

/** For each field of a type, the modules that mark it. */
const markersIn = cachedWeakly((modules: readonly MergedModule[]) =>
  cached((type: string) => {
    const byField = new Map<string, MergedModule[]>();
    for (const module of modules) {
      const own = module.types.get(type);
      if (own) for (const field of resolverFieldsOf(own)) addTo(byField, field, module);
    }
    return byField;
  }),
);

/** Whether a field has a mark, itself or in an interface that its type implements. */
export function isResolverField({ types }: Declarations, type: string, field: string): boolean {
  const definition = types.get(type)!;
  return (
    marksField(definition, field) ||
    interfacesOf(definition).some(({ name }) => marksField(types.get(name.value), field))
  );
}

/** Whether a union or an interface has a mark, and so a `__resolveType` in place of `__typename`. */
export function requiresResolveType({ types }: Declarations, type: string): boolean {
  return directiveOn(types.get(type)!, 'resolver') !== undefined;
}

/** The modules that each give a part of a field's result. There are none unless several mark it and it is one object. */
export function modulesSharingField(supergraph: Supergraph, type: string, field: string): MergedModule[] {
  const node = findByName(fieldsOf(supergraph.types.get(type)!), field);
  const result = node?.type.kind === Kind.NON_NULL_TYPE ? node.type.type : node?.type;
  if (!node || result?.kind !== Kind.NAMED_TYPE || !directiveOn(node, 'resolver')) return [];
  const kind = supergraph.types.get(result.name.value)?.kind;
  const isLeaf = !kind || kind === Kind.SCALAR_TYPE_DEFINITION || kind === Kind.ENUM_TYPE_DEFINITION;
  // Of two subscriptions only the first runs, so it has no parts.
  if (isLeaf || supergraph.roots.get('subscription')?.name.value === type) return [];
  const modules = markersIn(supergraph.modules)(type).get(field) ?? [];
  return modules.length > 1 ? modules : [];
}
