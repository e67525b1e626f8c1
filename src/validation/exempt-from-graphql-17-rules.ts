import type { InputValueDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { namedType, nameNode } from '../merger/built-ins.js';
import { DEFAULT_ROOTS, type Roots, type Supergraph } from '../merger/supergraph.js';
import { findDirective } from '../sdl/nodes.js';

/** graphql 17 rejects one type as the root of several operations, so keep only its first operation. */
function distinctRoots(roots: Roots): Roots {
  const distinct: Roots = new Map();
  for (const operation of DEFAULT_ROOTS.keys()) {
    const type = roots.get(operation);
    if (type && ![...distinct.values()].some(({ name }) => name.value === type.name.value))
      distinct.set(operation, type);
  }
  return distinct;
}

/** Deprecates every interface field, as graphql 17 rejects a deprecated field unless its interface field is too. */
function withFieldsDeprecated(type: TypeDefinitionNode): TypeDefinitionNode {
  if (type.kind !== Kind.INTERFACE_TYPE_DEFINITION) return type;
  const directives = [{ kind: Kind.DIRECTIVE, name: nameNode('deprecated') }] as const;
  const fields = type.fields?.map((field) => (findDirective(field, 'deprecated') ? field : { ...field, directives }));
  return { ...type, fields };
}

/** graphql 17 rejects a `@oneOf` input whose fields all lead back to it, so add an `Int` field. */
function withOneOfLeaf(type: TypeDefinitionNode): TypeDefinitionNode {
  if (type.kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION || !type.fields?.length || !findDirective(type, 'oneOf'))
    return type;
  // This name is longer than every existing field name, so it cannot collide with one.
  const name = nameNode(`x${type.fields.map((field) => field.name.value).join('')}`);
  const leafField: InputValueDefinitionNode = { kind: Kind.INPUT_VALUE_DEFINITION, name, type: namedType('Int') };
  return { ...type, fields: [...type.fields, leafField] };
}

/** Returns a copy in which graphql 17 finds only the errors that graphql 16 would. Validate it, but never serve it. */
export function exemptFromGraphql17Rules(supergraph: Supergraph): Supergraph {
  const types = new Map([...supergraph.types].map(([name, type]) => [name, withOneOfLeaf(withFieldsDeprecated(type))]));
  return { ...supergraph, roots: distinctRoots(supergraph.roots), types };
}
