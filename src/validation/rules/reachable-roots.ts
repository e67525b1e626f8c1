import { Kind } from 'graphql/language/kinds.js';
import { rootUnused } from '../../diagnostics/messages/schema.js';
import { DEFAULT_ROOTS } from '../../merger/supergraph.js';
import { interfacesOf, namedTypeOf, unionMembersOf } from '../../sdl/nodes.js';
import { elementsOf, type ValidationContext } from '../context.js';

/** Reports an unreachable root type. For example, `schema { query: Query }` makes `Mutation` an ordinary type. */
export function checkReachableRoots({ supergraph, report }: ValidationContext): void {
  const { roots, types, prelude } = supergraph;
  for (const [operation, name] of DEFAULT_ROOTS) {
    const type = types.get(name);
    if (prelude.types.has(name)) continue;
    if (roots.has(operation) || type?.kind !== Kind.OBJECT_TYPE_DEFINITION || interfacesOf(type).length > 0) continue;
    const references = [
      ...roots.values(),
      ...[...types.values()].flatMap(unionMembersOf),
      ...elementsOf(supergraph).flatMap(({ node }) => ('type' in node ? namedTypeOf(node.type) : [])),
    ];
    if (!references.some((reference) => reference.name.value === name)) report(rootUnused(name, operation), type);
  }
}
