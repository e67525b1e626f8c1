import type { DirectiveDefinitionNode, InputValueDefinitionNode, NamedTypeNode, NameNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { byName } from '../sdl/nodes.js';

const name = (value: string): NameNode => ({ kind: Kind.NAME, value });
const named = (type: string): NamedTypeNode => ({ kind: Kind.NAMED_TYPE, name: name(type) });
const required = (type: string): TypeNode => ({ kind: Kind.NON_NULL_TYPE, type: named(type) });

function argument(called: string, type: TypeNode, fallback?: string): InputValueDefinitionNode {
  const defaultValue = fallback === undefined ? undefined : ({ kind: Kind.STRING, value: fallback } as const);
  return { kind: Kind.INPUT_VALUE_DEFINITION, name: name(called), type, defaultValue, directives: [] };
}

function directive(called: string, on: string[], ...takes: InputValueDefinitionNode[]): DirectiveDefinitionNode {
  const locations = on.map(name);
  return { kind: Kind.DIRECTIVE_DEFINITION, name: name(called), arguments: takes, repeatable: false, locations };
}

const SELECTIONS = ['FIELD', 'FRAGMENT_SPREAD', 'INLINE_FRAGMENT'];
const MEMBERS = ['FIELD_DEFINITION', 'ARGUMENT_DEFINITION', 'INPUT_FIELD_DEFINITION', 'ENUM_VALUE'];

/**
 * The directives that need no declaration. All but `@resolver` are GraphQL's own.
 * Written as nodes, since parsing them would put a second parser into every server.
 */
export const BUILT_IN_DIRECTIVES: ReadonlyMap<string, DirectiveDefinitionNode> = byName([
  directive('resolver', ['FIELD_DEFINITION', 'UNION', 'INTERFACE']),
  directive('deprecated', MEMBERS, argument('reason', named('String'), 'No longer supported')),
  directive('specifiedBy', ['SCALAR'], argument('url', required('String'))),
  directive('oneOf', ['INPUT_OBJECT']),
  directive('skip', SELECTIONS, argument('if', required('Boolean'))),
  directive('include', SELECTIONS, argument('if', required('Boolean'))),
]);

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
