import type { ASTNode, DirectiveNode, InputValueDefinitionNode, SelectionSetNode, TypeNode, ValueNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { Lexer } from 'graphql/language/lexer.js';
import { parse } from 'graphql/language/parser.js';
import { Source } from 'graphql/language/source.js';
import { visit } from 'graphql/language/visitor.js';
import type { Supergraph } from '../../merger/supergraph.js';
import { argumentsOf, fieldsOf, findByName, namedTypeOf, type Field } from '../../sdl/nodes.js';

/** A place where the name of a type or a field is written. */
export interface Occurrence {
  type: string;
  /** Undefined if the name is the type's own. */
  field?: string;
  start: number;
  /** True for a field that an operation or a fragment selects. */
  isSelected?: boolean;
  alias?: { name: string; start: number };
}

const nameOf = (type: TypeNode): string => namedTypeOf(type).name.value;

/** Finds each type and field name in GraphQL text, which may mix definitions and operations. Throws a syntax error. */
export function findOccurrences(text: string, supergraph: Supergraph): Occurrence[] {
  if (new Lexer(new Source(text)).lookahead().start === text.length) return [];
  const found: Occurrence[] = [];

  function fieldOf(type: string, name: string): Field | undefined {
    const definition = supergraph.types.get(type);
    return definition && findByName(fieldsOf(definition), name);
  }

  function readValue(value: ValueNode | undefined, type: string): void {
    if (value?.kind === Kind.LIST) for (const item of value.values) readValue(item, type);
    for (const { name, value: inner } of value?.kind === Kind.OBJECT ? value.fields : []) {
      found.push({ type, field: name.value, start: name.loc!.start });
      const field = fieldOf(type, name.value);
      if (field) readValue(inner, nameOf(field.type));
    }
  }

  function readArguments(given: DirectiveNode['arguments'], declared: readonly InputValueDefinitionNode[] = []): void {
    for (const { name, value } of given ?? []) {
      const argument = findByName(declared, name.value);
      if (argument) readValue(value, nameOf(argument.type));
    }
  }

  /** @param fieldSetStart for a field set, which is parsed on its own, its offset in `text` */
  function readSelections({ selections }: SelectionSetNode, type: string, fieldSetStart?: number): void {
    const isSelected = fieldSetStart === undefined;
    const startOf = ({ loc }: ASTNode): number => loc!.start + (fieldSetStart ?? 0);
    for (const node of selections) {
      if (node.kind === Kind.INLINE_FRAGMENT) {
        const condition = node.typeCondition?.name;
        if (condition && !isSelected) found.push({ type: condition.value, start: startOf(condition) });
        readSelections(node.selectionSet, condition?.value ?? type, fieldSetStart);
      } else if (node.kind === Kind.FIELD) {
        const alias = node.alias && { name: node.alias.value, start: startOf(node.alias) };
        found.push({ type, field: node.name.value, start: startOf(node.name), isSelected, alias });
        const field = fieldOf(type, node.name.value);
        if (field && isSelected) readArguments(node.arguments, argumentsOf(field));
        if (field && node.selectionSet) readSelections(node.selectionSet, nameOf(field.type), fieldSetStart);
      }
    }
  }

  /** Reads the `fields` argument of each use of the federation directive `name`. */
  function readFieldSets(directives: readonly DirectiveNode[] = [], name: string, type: string): void {
    const names = (supergraph.federationNames?.get(`@${name}`) ?? [name]).map((each) => each.replace('@', ''));
    for (const directive of directives.filter((each) => names.includes(each.name.value))) {
      const value = findByName(directive.arguments ?? [], 'fields')?.value;
      if (value?.kind !== Kind.STRING) continue;
      const quotes = value.block ? 3 : 1;
      // Escapes become spaces, so that the offsets stay the same.
      const fields = text.slice(value.loc!.start + quotes, value.loc!.end - quotes).replace(/\\./g, '  ');
      let operation;
      try {
        [operation] = parse(`{${fields}\n}`).definitions;
      } catch {
        // The schema compiles, so this is some other directive of the same name.
        continue;
      }
      if ('selectionSet' in operation) readSelections(operation.selectionSet, type, value.loc!.start + quotes - 1);
    }
  }

  visit(parse(text, { allowLegacyFragmentVariables: true }), {
    enter(node) {
      if (node.kind === Kind.NAMED_TYPE) found.push({ type: node.name.value, start: node.name.loc!.start });
      else if (node.kind === Kind.VARIABLE_DEFINITION || node.kind === Kind.INPUT_VALUE_DEFINITION)
        readValue(node.defaultValue, nameOf(node.type));
      else if (node.kind === Kind.DIRECTIVE)
        readArguments(node.arguments, supergraph.directives.get(node.name.value)?.arguments);
      else if (node.kind === Kind.FRAGMENT_DEFINITION) readSelections(node.selectionSet, node.typeCondition.name.value);
      else if (node.kind === Kind.OPERATION_DEFINITION)
        readSelections(node.selectionSet, supergraph.roots.get(node.operation)?.name.value ?? '');
      else if (/.Type(Definition|Extension)$/.test(node.kind) && 'name' in node && node.name && 'directives' in node) {
        const type = node.name.value;
        found.push({ type, start: node.name.loc!.start });
        readFieldSets(node.directives, 'key', type);
        for (const field of 'fields' in node ? (node.fields ?? []) : []) {
          found.push({ type, field: field.name.value, start: field.name.loc!.start });
          readFieldSets(field.directives, 'requires', type);
          readFieldSets(field.directives, 'provides', nameOf(field.type));
        }
      }
    },
  });
  return found;
}
