import type { InputValueDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { DEFAULT_ROOTS, type Roots, type Supergraph } from '../merger/supergraph.js';
import { directiveOn } from '../sdl/nodes.js';

/** In 17, each root is a type of its own. */
function distinctRoots(roots: Roots): Roots {
  const distinct: Roots = new Map();
  for (const operation of DEFAULT_ROOTS.keys()) {
    const type = roots.get(operation);
    if (type && ![...distinct.values()].some(({ name }) => name.value === type.name.value))
      distinct.set(operation, type);
  }
  return distinct;
}

/** In 17, a field is deprecated only if its interface's is. So here each interface's field is. */
function withFieldsDeprecated(type: TypeDefinitionNode): TypeDefinitionNode {
  if (type.kind !== Kind.INTERFACE_TYPE_DEFINITION) return type;
  const directives = [{ kind: Kind.DIRECTIVE, name: { kind: Kind.NAME, value: 'deprecated' } }] as const;
  const fields = type.fields?.map((field) => (directiveOn(field, 'deprecated') ? field : { ...field, directives }));
  return { ...type, fields };
}

/** In 17, a `@oneOf` input has a field that does not lead back to it. */
function withWayOut(type: TypeDefinitionNode): TypeDefinitionNode {
  if (type.kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION || !type.fields?.length || !directiveOn(type, 'oneOf'))
    return type;
  const wayOut: InputValueDefinitionNode = {
    kind: Kind.INPUT_VALUE_DEFINITION,
    // Longer than any of the names, and so none of them.
    name: { kind: Kind.NAME, value: `x${type.fields.map(({ name }) => name.value).join('')}` },
    type: { kind: Kind.NAMED_TYPE, name: { kind: Kind.NAME, value: 'Int' } },
  };
  return { ...type, fields: [...type.fields, wayOut] };
}

/** A stand-in to validate, never to serve: graphql 17 finds in it what 16 finds in the supergraph, and no more. */
export function exemptFromGraphql17Rules(supergraph: Supergraph): Supergraph {
  const types = new Map([...supergraph.types].map(([name, type]) => [name, withWayOut(withFieldsDeprecated(type))]));
  return { ...supergraph, roots: distinctRoots(supergraph.roots), types };
}
