import type { FieldDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { withPrelude, type Supergraph } from '../../merger/supergraph.js';
import { fieldsOf, interfacesOf, membersOf, namedTypeOf } from '../../sdl/nodes.js';
import { addTo } from '../../utils/lists.js';

export type OperationKind = 'query' | 'mutation';

/** What planning and checking ask of the merged schema. */
export interface Schema {
  types: ReadonlyMap<string, TypeDefinitionNode>;
  /** The roots that may be tried. */
  roots: [kind: OperationKind, type: string][];
  mutationRoot?: string;
  fieldsOf(type: string): readonly FieldDefinitionNode[];
  isAbstract(type: string): boolean;
  /** The object types that a field's value may have. Nothing for a scalar or an enum. */
  objectsOf(field: FieldDefinitionNode): readonly string[] | undefined;
}

export function schemaOf(supergraph: Supergraph, kinds: readonly OperationKind[]): Schema {
  const { types, roots } = withPrelude(supergraph);
  const objects = new Map<string, string[]>();
  for (const [name, type] of types) {
    if (type.kind === Kind.OBJECT_TYPE_DEFINITION) objects.set(name, [name]);
    if (type.kind === Kind.INTERFACE_TYPE_DEFINITION) objects.set(name, []);
    if (type.kind === Kind.UNION_TYPE_DEFINITION)
      objects.set(
        name,
        membersOf(type).map(({ name }) => name.value),
      );
  }
  for (const [name, type] of types) {
    if (type.kind !== Kind.OBJECT_TYPE_DEFINITION) continue;
    for (const implemented of interfacesOf(type)) addTo(objects, implemented.name.value, name);
  }
  return {
    types,
    mutationRoot: roots.get('mutation')?.name.value,
    roots: kinds.flatMap((kind): Schema['roots'] => (roots.has(kind) ? [[kind, roots.get(kind)!.name.value]] : [])),
    fieldsOf: (name) => (types.has(name) ? (fieldsOf(types.get(name)!) as FieldDefinitionNode[]) : []),
    objectsOf: (field) => objects.get(namedTypeOf(field.type).name.value),
    isAbstract: (name) => types.get(name)?.kind !== Kind.OBJECT_TYPE_DEFINITION,
  };
}
