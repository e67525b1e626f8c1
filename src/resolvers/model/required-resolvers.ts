import type { FieldDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { gatewayModules, isMarked, marksIn, resolvesType } from '../../merger/resolver-fields.js';
import type { MergedModule, Supergraph } from '../../merger/supergraph.js';
import { directiveOn, interfacesOf } from '../../sdl/nodes.js';
import { cached, cachedWeakly } from '../../utils/cached.js';
import { subjectOf, type Coordinate } from '../analysis/resolver-map.js';

export const RESOLVE_TYPE = '__resolveType';

export interface MarkedField extends Coordinate {
  /** As the first module that marks it has it. For a `__resolveType`, the union or the interface. */
  node: FieldDefinitionNode | TypeDefinitionNode;
  /** Those that mark it. If only an interface does, those that declare it. */
  modules: MergedModule[];
  /** Each of those modules owes a part of the result. */
  isGateway: boolean;
}

export const isAbstract = (type: TypeDefinitionNode | undefined): boolean =>
  type?.kind === Kind.UNION_TYPE_DEFINITION || type?.kind === Kind.INTERFACE_TYPE_DEFINITION;

const hasMarks = (type: TypeDefinitionNode | undefined): boolean => type !== undefined && marksIn(type).size > 0;

function findMarked(supergraph: Supergraph, isWhole: boolean): Map<string, MarkedField> {
  const marked = new Map<string, MarkedField>();
  function add(type: string, field: string, node: MarkedField['node'], module: MergedModule): void {
    const found = { type, field, node, modules: [module], isGateway: false };
    if (!marked.get(subjectOf(found))?.modules.push(module)) marked.set(subjectOf(found), found);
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
      if (isWhole && isAbstract(definition) && resolvesType(module, type)) add(type, RESOLVE_TYPE, definition, module);
      if (definition.kind !== Kind.OBJECT_TYPE_DEFINITION || !mayHaveMarks(type, definition)) continue;
      for (const node of definition.fields ?? []) {
        const field = node.name.value;
        if (directiveOn(node, 'resolver')) add(type, field, node, module);
        else if (isWhole && isMarked(supergraph, type, field)) inherited.push([type, field, node, module]);
      }
    }
  }
  for (const mark of isWhole ? marked.values() : [])
    mark.isGateway = mark.modules.length > 1 && gatewayModules(supergraph, mark.type, mark.field).length > 0;
  for (const each of inherited.filter(([type, field]) => !marked.has(subjectOf({ type, field })))) add(...each);
  return marked;
}

const known = cachedWeakly((supergraph: Supergraph) => cached((isWhole: boolean) => findMarked(supergraph, isWhole)));

/**
 * What needs a resolver, by `Type.field`.
 * @param isWhole `"strict": "supergraph"`, under which unions, interfaces and gateways have needs too
 */
export function markedFields(supergraph: Supergraph, isWhole: boolean): ReadonlyMap<string, MarkedField> {
  return known(supergraph)(isWhole);
}
