import type { FieldDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import {
  isResolverField,
  modulesSharingField,
  requiresResolveType,
  resolverFieldsOf,
} from '../../merger/resolver-fields.js';
import type { MergedModule, Supergraph } from '../../merger/supergraph.js';
import { findDirective, interfacesOf } from '../../sdl/nodes.js';
import { cached, cachedWeakly } from '../../utils/cached.js';
import { schemaCoordinate, type Coordinate } from '../analysis/resolver-map.js';

export const RESOLVE_TYPE = '__resolveType';

export interface RequiredResolver extends Coordinate {
  /** The field's node in the first of `modules`. For a `__resolveType`, the node of the union or interface. */
  node: FieldDefinitionNode | TypeDefinitionNode;
  /** The modules that put `@resolver` on the field. If only an interface has it, the modules that declare the field. */
  modules: MergedModule[];
  /** True for a shared field, which needs a partial resolver in each of `modules`. */
  isShared: boolean;
}

export const isUnionOrInterface = (type: TypeDefinitionNode | undefined): boolean =>
  type?.kind === Kind.UNION_TYPE_DEFINITION || type?.kind === Kind.INTERFACE_TYPE_DEFINITION;

const hasResolverFields = (type: TypeDefinitionNode | undefined): boolean =>
  type !== undefined && resolverFieldsOf(type).size > 0;

function findRequired(supergraph: Supergraph, isSupergraphMode: boolean): Map<string, RequiredResolver> {
  const required = new Map<string, RequiredResolver>();
  function add(type: string, field: string, node: RequiredResolver['node'], module: MergedModule): void {
    const found = { type, field, node, modules: [module], isShared: false };
    if (!required.get(schemaCoordinate(found))?.modules.push(module)) required.set(schemaCoordinate(found), found);
  }
  const inherited: Parameters<typeof add>[] = [];

  // Most types have no `@resolver` field. This test skips them without visiting their fields.
  function mayNeedResolvers(type: string, own: TypeDefinitionNode): boolean {
    if (!isSupergraphMode) return hasResolverFields(own);
    const merged = supergraph.types.get(type)!;
    if (hasResolverFields(own) || hasResolverFields(merged)) return true;
    return interfacesOf(merged).some(({ name }) => hasResolverFields(supergraph.types.get(name.value)));
  }

  for (const module of supergraph.modules) {
    for (const [type, definition] of module.types) {
      if (isSupergraphMode && isUnionOrInterface(definition) && requiresResolveType(module, type))
        add(type, RESOLVE_TYPE, definition, module);
      if (definition.kind !== Kind.OBJECT_TYPE_DEFINITION || !mayNeedResolvers(type, definition)) continue;
      for (const node of definition.fields ?? []) {
        const field = node.name.value;
        if (findDirective(node, 'resolver')) add(type, field, node, module);
        else if (isSupergraphMode && isResolverField(supergraph, type, field))
          inherited.push([type, field, node, module]);
      }
    }
  }
  for (const resolver of isSupergraphMode ? required.values() : []) {
    const { type, field, modules } = resolver;
    resolver.isShared = modules.length > 1 && modulesSharingField(supergraph, type, field).length > 0;
  }
  const onlyInherited = inherited.filter(([type, field]) => !required.has(schemaCoordinate({ type, field })));
  for (const each of onlyInherited) add(...each);
  return required;
}

const findCached = cachedWeakly((supergraph: Supergraph) => cached((mode: boolean) => findRequired(supergraph, mode)));

/** What `@resolver` requires, by `Type.field`. Supergraph mode adds rules for abstract types and shared fields. */
export function requiredResolvers(
  supergraph: Supergraph,
  isSupergraphMode: boolean,
): ReadonlyMap<string, RequiredResolver> {
  return findCached(supergraph)(isSupergraphMode);
}
