import type { FieldDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Declarations, MergedModule, Supergraph } from '../merger/supergraph.js';
import { directiveOn, fieldsOf, findByName } from '../sdl/nodes.js';
import { subjectOf } from './code/resolver-map.js';

export interface MarkedField {
  type: string;
  field: string;
  /** As the first module that marks it has it. */
  node: FieldDefinitionNode;
  modules: MergedModule[];
}

/** The fields with `@resolver`, by `Type.field`. */
export function markedFields({ modules }: Supergraph): Map<string, MarkedField> {
  const marked = new Map<string, MarkedField>();
  for (const module of modules) {
    for (const [type, definition] of module.types) {
      if (definition.kind !== Kind.OBJECT_TYPE_DEFINITION) continue;
      for (const node of definition.fields ?? []) {
        if (!directiveOn(node, 'resolver')) continue;
        const found = { type, field: node.name.value, node, modules: [module] };
        if (!marked.get(subjectOf(found))?.modules.push(module)) marked.set(subjectOf(found), found);
      }
    }
  }
  return marked;
}

export type FieldTest = (resolver: { type: string; field: string }) => boolean;

/** Whether the schema has a place for a resolver. What is under a scalar or an enum is not a resolver, and passes. */
export function schemaHas({ types }: Declarations): FieldTest {
  return ({ type, field }) => {
    const definition = types.get(type);
    if (!definition) return false;
    if (definition.kind === Kind.SCALAR_TYPE_DEFINITION || definition.kind === Kind.ENUM_TYPE_DEFINITION) return true;
    return field.startsWith('__') || findByName(fieldsOf(definition), field) !== undefined;
  };
}

export function objectTypeTest({ types }: Declarations): (name: string) => boolean {
  return (name) => types.get(name)?.kind === Kind.OBJECT_TYPE_DEFINITION;
}
