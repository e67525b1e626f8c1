import type { FieldDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { withPrelude, type Supergraph } from '../../merger/supergraph.js';
import { fieldsOf, interfacesOf, namedTypeOf, unionMembersOf } from '../../sdl/nodes.js';
import { addTo } from '../../utils/lists.js';
import { findRouterFields } from './federation.js';

export type OperationKind = 'query' | 'mutation';

/** The schema lookups that are needed to plan operations and check responses. */
export interface SchemaIndex {
  types: ReadonlyMap<string, TypeDefinitionNode>;
  /** The root types to test. */
  roots: [kind: OperationKind, type: string][];
  mutationRoot?: string;
  /** The fields that are never selected, each with the reason. */
  skipped: ReadonlyMap<FieldDefinitionNode, string>;
  fieldsOf(type: string): readonly FieldDefinitionNode[];
  isAbstract(type: string): boolean;
  /** Returns the object types that a field can return, or undefined for a scalar or an enum. */
  possibleTypes(field: FieldDefinitionNode): readonly string[] | undefined;
}

export function indexSchema(supergraph: Supergraph, kinds: readonly OperationKind[]): SchemaIndex {
  const { types, roots } = withPrelude(supergraph);
  const objects = new Map<string, string[]>();
  for (const [name, type] of types) {
    if (type.kind === Kind.OBJECT_TYPE_DEFINITION) objects.set(name, [name]);
    if (type.kind !== Kind.INTERFACE_TYPE_DEFINITION && type.kind !== Kind.UNION_TYPE_DEFINITION) continue;
    const members = unionMembersOf(type).map(({ name }) => name.value);
    objects.set(name, members);
  }
  for (const [name, type] of types) {
    if (type.kind !== Kind.OBJECT_TYPE_DEFINITION) continue;
    for (const implemented of interfacesOf(type)) addTo(objects, implemented.name.value, name);
  }
  return {
    types,
    skipped: findRouterFields(supergraph),
    mutationRoot: roots.get('mutation')?.name.value,
    roots: kinds.filter((kind) => roots.has(kind)).map((kind) => [kind, roots.get(kind)!.name.value]),
    fieldsOf: (name) => (types.has(name) ? (fieldsOf(types.get(name)!) as FieldDefinitionNode[]) : []),
    possibleTypes: (field) => objects.get(namedTypeOf(field.type).name.value),
    isAbstract: (name) => types.get(name)?.kind !== Kind.OBJECT_TYPE_DEFINITION,
  };
}
