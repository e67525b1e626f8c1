import type { NamedTypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { builtInRedeclared, unknownType } from '../../diagnostics/messages/schema.js';
import { INTROSPECTION_TYPES } from '../../merger/built-ins.js';
import { BUILT_IN_SCALARS, interfacesOf, namedTypeOf, unionMembersOf } from '../../sdl/nodes.js';
import { addTo } from '../../utils/lists.js';
import type { ValidationContext } from '../context.js';

export function checkKnownTypes(context: ValidationContext): void {
  const { supergraph, dirtyTypes, elements, suggest, report, reportOnce } = context;
  const { types, roots } = supergraph;
  const unknown = new Map<string, NamedTypeNode[]>();

  function* candidates(): Generator<string> {
    yield* BUILT_IN_SCALARS;
    yield* types.keys();
  }

  function check(node: NamedTypeNode): void {
    const name = node.name.value;
    if (types.has(name) || BUILT_IN_SCALARS.has(name) || INTROSPECTION_TYPES.has(name)) return;
    addTo(unknown, name, node);
  }

  roots.forEach(check);
  elements.forEach(({ node }) => 'type' in node && check(namedTypeOf(node.type)));
  for (const [name, type] of dirtyTypes) {
    interfacesOf(type).forEach(check);
    unionMembersOf(type).forEach(check);
    // graphql-js would silently ignore a redeclared built-in type. A plain `scalar ID` is harmless, so it is allowed.
    const replacesScalar = BUILT_IN_SCALARS.has(name) && type.kind !== Kind.SCALAR_TYPE_DEFINITION;
    if (replacesScalar || INTROSPECTION_TYPES.has(name)) report(builtInRedeclared(name), type);
  }
  for (const [name, uses] of unknown) reportOnce(unknownType(name, suggest(name, candidates()), uses.length), uses[0]);
}
