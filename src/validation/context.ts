import type { ASTNode, DirectiveDefinitionNode, EnumValueDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Message } from '../diagnostics/diagnostic.js';
import type { Suggester } from '../diagnostics/suggest.js';
import type { Declarations, Supergraph, TypeMap } from '../merger/supergraph.js';
import { argumentsOf, enumValuesOf, fieldsOf, type Field } from '../sdl/nodes.js';

/** A named part of a schema: a type, directive, field, argument or enum value. */
export interface SchemaElement {
  node: TypeDefinitionNode | DirectiveDefinitionNode | Field | EnumValueDefinitionNode;
  parent?: SchemaElement;
}

export interface ValidationContext {
  supergraph: Supergraph;
  /** The types to validate. Types that are still valid from the previous build are left out. */
  dirtyTypes: TypeMap;
  /** The elements of the dirty types and of all directive definitions. */
  elements: readonly SchemaElement[];
  suggest: Suggester;
  report(message: Message, node: ASTNode, first?: ASTNode): void;
  /** Reports at one position only, even if several modules contain the same text. */
  reportOnce(message: Message, node: ASTNode): void;
}

export function elementsOf({ types, directives }: Declarations): SchemaElement[] {
  const elements: SchemaElement[] = [];
  function add(node: SchemaElement['node'], parent?: SchemaElement): SchemaElement {
    const element = { node, parent };
    elements.push(element);
    if (node.kind === Kind.FIELD_DEFINITION || node.kind === Kind.DIRECTIVE_DEFINITION) {
      argumentsOf(node).forEach((argument) => add(argument, element));
    }
    return element;
  }
  for (const directive of directives.values()) add(directive);
  for (const type of types.values()) {
    const parent = add(type);
    fieldsOf(type).forEach((field) => add(field, parent));
    enumValuesOf(type).forEach((value) => add(value, parent));
  }
  return elements;
}

export function isArgument({ parent }: SchemaElement): boolean {
  return parent?.node.kind === Kind.FIELD_DEFINITION || parent?.node.kind === Kind.DIRECTIVE_DEFINITION;
}

/** Returns the element's schema coordinate: `Book`, `Book.title`, `Query.book(id:)` or `@auth`. */
export function elementCoordinate(element: SchemaElement): string {
  const { node, parent } = element;
  const name = node.name.value;
  if (!parent) return node.kind === Kind.DIRECTIVE_DEFINITION ? `@${name}` : name;
  return isArgument(element) ? `${elementCoordinate(parent)}(${name}:)` : `${elementCoordinate(parent)}.${name}`;
}
