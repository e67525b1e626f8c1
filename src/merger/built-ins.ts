import type { DirectiveDefinitionNode, InputValueDefinitionNode, NamedTypeNode, NameNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { byName } from '../sdl/nodes.js';

export const nameNode = (value: string): NameNode => ({ kind: Kind.NAME, value });
export const namedType = (type: string): NamedTypeNode => ({ kind: Kind.NAMED_TYPE, name: nameNode(type) });
const nonNullType = (type: string): TypeNode => ({ kind: Kind.NON_NULL_TYPE, type: namedType(type) });

function argument(name: string, type: TypeNode, defaultText?: string): InputValueDefinitionNode {
  const defaultValue = defaultText === undefined ? undefined : ({ kind: Kind.STRING, value: defaultText } as const);
  return { kind: Kind.INPUT_VALUE_DEFINITION, name: nameNode(name), type, defaultValue, directives: [] };
}

function directive(name: string, allowedOn: string[], ...args: InputValueDefinitionNode[]): DirectiveDefinitionNode {
  const locations = allowedOn.map(nameNode);
  return { kind: Kind.DIRECTIVE_DEFINITION, name: nameNode(name), arguments: args, repeatable: false, locations };
}

const SELECTION_LOCATIONS = ['FIELD', 'FRAGMENT_SPREAD', 'INLINE_FRAGMENT'];
const MEMBER_LOCATIONS = ['FIELD_DEFINITION', 'ARGUMENT_DEFINITION', 'INPUT_FIELD_DEFINITION', 'ENUM_VALUE'];

/**
 * The directives that a schema may use without declaring them: those of the GraphQL spec, plus `@resolver`. They are
 * written as AST nodes, because parsing SDL here would bundle a second parser into every server.
 */
export const BUILT_IN_DIRECTIVES: ReadonlyMap<string, DirectiveDefinitionNode> = byName([
  directive('resolver', ['FIELD_DEFINITION', 'UNION', 'INTERFACE']),
  directive('deprecated', MEMBER_LOCATIONS, argument('reason', namedType('String'), 'No longer supported')),
  directive('specifiedBy', ['SCALAR'], argument('url', nonNullType('String'))),
  directive('oneOf', ['INPUT_OBJECT']),
  directive('skip', SELECTION_LOCATIONS, argument('if', nonNullType('Boolean'))),
  directive('include', SELECTION_LOCATIONS, argument('if', nonNullType('Boolean'))),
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
