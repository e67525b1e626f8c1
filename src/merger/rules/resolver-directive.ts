import { Kind } from 'graphql/language/kinds.js';
import { findDirective, type WithDirectives } from '../../sdl/nodes.js';
import type { Memo } from '../../utils/build-cache.js';
import { BUILT_IN_DIRECTIVES } from '../built-ins.js';
import { resolverFieldsOf } from '../resolver-fields.js';
import type { Declarations, DirectiveDefinitions } from '../supergraph.js';

const hasResolver = (node: WithDirectives): boolean => findDirective(node, 'resolver') !== undefined;

/** If the schema uses `@resolver` without declaring it, adds a declaration with only the locations in use. */
export function withResolverDeclared({ types, directives }: Declarations, memo: Memo): DirectiveDefinitions {
  if (directives.has('resolver')) return directives;
  const all = [...types.values()];
  const isUsedOn: Record<string, boolean> = {
    FIELD_DEFINITION: all.some((type) => resolverFieldsOf(type).size > 0),
    UNION: all.some((type) => type.kind === Kind.UNION_TYPE_DEFINITION && hasResolver(type)),
    INTERFACE: all.some((type) => type.kind === Kind.INTERFACE_TYPE_DEFINITION && hasResolver(type)),
  };
  const builtIn = BUILT_IN_DIRECTIVES.get('resolver')!;
  const locations = builtIn.locations.filter(({ value }) => isUsedOn[value]);
  if (locations.length === 0) return directives;
  return new Map([['resolver', memo(builtIn, locations, () => ({ ...builtIn, locations }))], ...directives]);
}
