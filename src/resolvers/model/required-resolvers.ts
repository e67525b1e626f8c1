import type { FieldDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import {
  isResolverField,
  modulesSharingField,
  requiresResolveType,
  resolverFieldsOf,
} from '../../merger/resolver-fields.js';
import type { MergedModule, Supergraph } from '../../merger/supergraph.js';
import { directiveOn, interfacesOf } from '../../sdl/nodes.js';
import { cached, cachedWeakly } from '../../utils/cached.js';
import { schemaCoordinate, type Coordinate } from '../analysis/resolver-map.js';

export const RESOLVE_TYPE = '__resolveType';

export interface RequiredResolver extends Coordinate {
  /** As the first module that marks it has it. For a `__resolveType`, the union or the interface. */
  node: FieldDefinitionNode | TypeDefinitionNode;
  /** Those that mark it. If only an interface does, those that declare it. */
  modules: MergedModule[];
  /** Each of those modules owes a part of the result. */
  isShared: boolean;
}

export const isAbstract = (type: TypeDefinitionNode | undefined): boolean =>
  type?.kind === Kind.UNION_TYPE_DEFINITION || type?.kind === Kind.INTERFACE_TYPE_DEFINITION;

const hasMarks = (type: TypeDefinitionNode | undefined): boolean =>
  type !== undefined && resolverFieldsOf(type).size > 0;

function findMarked(supergraph: Supergraph, isWhole: boolean): Map<string, RequiredResolver> {
  const marked = new Map<string, RequiredResolver>();
  function add(type: string, field: string, node: RequiredResolver['node'], module: MergedModule): void {
    const found = { type, field, node, modules: [module], isShared: false };
    if (!marked.get(schemaCoordinate(found))?.modules.push(module)) marked.set(schemaCoordinate(found), found);
  }
  const inherited: Parameters<typeof add>[] = [];

  // Most types have none, and are passed over without a look at their fields.
  function mayHaveMarks(type: string, own: TypeDefinitionNode): boolean {
    if (!isWhole) return hasMarks(own);
    const whole = supergraph.types.get(type)!;
    return (
      hasMarks(own) ||
      hasMarks(whole) ||
      interfacesOf(whole).some(({ name }) => hasMarks(supergraph.types.get(name.value)))
    );
  }

  for (const module of supergraph.modules) {
    for (const [type, definition] of module.types) {
      if (isWhole && isAbstract(definition) && requiresResolveType(module, type))
        add(type, RESOLVE_TYPE, definition, module);
      if (definition.kind !== Kind.OBJECT_TYPE_DEFINITION || !mayHaveMarks(type, definition)) continue;
      for (const node of definition.fields ?? []) {
        const field = node.name.value;
        if (directiveOn(node, 'resolver')) add(type, field, node, module);
        else if (isWhole && isResolverField(supergraph, type, field)) inherited.push([type, field, node, module]);
      }
    }
  }
  for (const mark of isWhole ? marked.values() : [])
    mark.isShared = mark.modules.length > 1 && modulesSharingField(supergraph, mark.type, mark.field).length > 0;
  for (const each of inherited.filter(([type, field]) => !marked.has(schemaCoordinate({ type, field })))) add(...each);
  return marked;
}

const known = cachedWeakly((supergraph: Supergraph) => cached((isWhole: boolean) => findMarked(supergraph, isWhole)));

/**
 * What needs a resolver, by `Type.field`.
 * @param isWhole `"strict": "supergraph"`, under which unions, interfaces and gateways have needs too
 */
export function requiredResolvers(supergraph: Supergraph, isWhole: boolean): ReadonlyMap<string, RequiredResolver> {
  return known(supergraph)(isWhole);
}
