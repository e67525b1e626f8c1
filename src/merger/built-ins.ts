import type { DirectiveDefinitionNode } from 'graphql';
import { parsePiece } from '../parser/piece.js';
import { byName } from '../sdl/nodes.js';

/** The directives that need no declaration. All but `@resolver` are GraphQL's own. */
export const BUILT_IN_DIRECTIVES: ReadonlyMap<string, DirectiveDefinitionNode> = byName(
  parsePiece(`
    directive @resolver on FIELD_DEFINITION
    directive @deprecated(reason: String = "No longer supported")
      on FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | ENUM_VALUE
    directive @specifiedBy(url: String!) on SCALAR
    directive @oneOf on INPUT_OBJECT
    directive @skip(if: Boolean!) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT
    directive @include(if: Boolean!) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT
  `).definitions as DirectiveDefinitionNode[],
);

export const INTROSPECTION_TYPES: ReadonlySet<string> = new Set([
  '__Schema',
  '__Directive',
  '__DirectiveLocation',
  '__Type',
  '__Field',
  '__InputValue',
  '__EnumValue',
  '__TypeKind',
]);
