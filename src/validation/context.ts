import type { ASTNode, DirectiveDefinitionNode, EnumValueDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Message } from '../diagnostics/diagnostic.js';
import type { Suggester } from '../diagnostics/suggest.js';
import type { Declarations, Supergraph } from '../merger/supergraph.js';
import { argumentsOf, fieldsOf, valuesOf, type Field } from '../sdl/nodes.js';

/** Anything in a schema that has a name. */
export interface Element {
  node: TypeDefinitionNode | DirectiveDefinitionNode | Field | EnumValueDefinitionNode;
  parent?: Element;
}

export interface CheckContext {
  supergraph: Supergraph;
  /** The types to check: all but those that are known to be sound. */
  suspects: Declarations['types'];
  /** Of those types, and of every directive. */
  elements: readonly Element[];
  suggest: Suggester;
  report(message: Message, node: ASTNode, first?: ASTNode): void;
  /** In one place only, even if several modules repeat the node's text. */
  reportOnce(message: Message, node: ASTNode): void;
}

export function elementsOf({ types, directives }: Declarations): Element[] {
  const elements: Element[] = [];
  function add(node: Element['node'], parent?: Element): Element {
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

export function isArgument({ parent }: Element): boolean {
  return parent?.node.kind === Kind.FIELD_DEFINITION || parent?.node.kind === Kind.DIRECTIVE_DEFINITION;
}

/** `Book`, `Book.title`, `Query.book(id:)` or `@auth`. */
export function subjectOf(element: Element): string {
  const { node, parent } = element;
  const name = node.name.value;
  if (!parent) return node.kind === Kind.DIRECTIVE_DEFINITION ? `@${name}` : name;
  return isArgument(element) ? `${subjectOf(parent)}(${name}:)` : `${subjectOf(parent)}.${name}`;
}
