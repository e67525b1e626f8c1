import type { ASTNode, DirectiveDefinitionNode, EnumValueDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Message } from '../diagnostics/diagnostic.js';
import type { Suggester } from '../diagnostics/suggest.js';
import type { Declarations, Supergraph } from '../merger/supergraph.js';
import { argumentsOf, fieldsOf, valuesOf, type Field } from '../sdl/nodes.js';

/** Anything in a schema that has a name. */
export interface SchemaElement {
  node: TypeDefinitionNode | DirectiveDefinitionNode | Field | EnumValueDefinitionNode;
  parent?: SchemaElement;
}

export interface ValidationContext {
  supergraph: Supergraph;
  /** The types to check: all but those that are known to be sound. */
  dirtyTypes: Declarations['types'];
  /** Of those types, and of every directive. */
  elements: readonly SchemaElement[];
  suggest: Suggester;
  report(message: Message, node: ASTNode, first?: ASTNode): void;
  /** In one place only, even if several modules repeat the node's text. */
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
    valuesOf(type).forEach((value) => add(value, parent));
  }
  return elements;
}

export function isArgument({ parent }: SchemaElement): boolean {
  return parent?.node.kind === Kind.FIELD_DEFINITION || parent?.node.kind === Kind.DIRECTIVE_DEFINITION;
}

/** `Book`, `Book.title`, `Query.book(id:)` or `@auth`. */
export function elementCoordinate(element: SchemaElement): string {
  const { node, parent } = element;
  const name = node.name.value;
  if (!parent) return node.kind === Kind.DIRECTIVE_DEFINITION ? `@${name}` : name;
  return isArgument(element) ? `${elementCoordinate(parent)}(${name}:)` : `${elementCoordinate(parent)}.${name}`;
}
