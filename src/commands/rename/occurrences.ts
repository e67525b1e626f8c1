import type { DirectiveNode, DocumentNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { Lexer } from 'graphql/language/lexer.js';
import { parse } from 'graphql/language/parser.js';
import { Source } from 'graphql/language/source.js';
import { visit } from 'graphql/language/visitor.js';
import type { Supergraph } from '../../merger/supergraph.js';
import { findByName, namedTypeOf } from '../../sdl/nodes.js';
import { findNames } from '../references/find-names.js';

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

function inDocument(document: DocumentNode, supergraph: Supergraph): Occurrence[] {
  const aliases = new Map<number, Occurrence['alias']>();
  visit(document, {
    Field: ({ name, alias }) =>
      void aliases.set(name.loc!.start, alias && { name: alias.value, start: alias.loc!.start }),
  });
  return findNames(document, supergraph).map(({ coordinate, offset: start }) => {
    const [type, field] = coordinate.split('.');
    return { type, field, start, isSelected: aliases.has(start), alias: aliases.get(start) };
  });
}

/** Finds the names in the `fields` argument of `@key`, `@requires` and `@provides`. */
function inFieldSets(document: DocumentNode, text: string, supergraph: Supergraph): Occurrence[] {
  function readFieldSets(directives: readonly DirectiveNode[] = [], name: string, type: string): Occurrence[] {
    const names = (supergraph.federationNames?.get(`@${name}`) ?? [name]).map((each) => each.replace('@', ''));
    return directives.flatMap((directive) => {
      const value = findByName(directive.arguments ?? [], 'fields')?.value;
      if (!names.includes(directive.name.value) || value?.kind !== Kind.STRING) return [];
      const quotes = value.block ? 3 : 1;
      // Escapes become spaces, so that the offsets stay the same.
      const fields = text.slice(value.loc!.start + quotes, value.loc!.end - quotes).replace(/\\./g, '  ');
      const prefix = `fragment F on ${type} {`;
      try {
        return inDocument(parse(`${prefix}${fields}\n}`), supergraph)
          .filter(({ start }) => start >= prefix.length)
          .map(({ type, field, start }) => ({ type, field, start: value.loc!.start + quotes + start - prefix.length }));
      } catch {
        // The schema compiles, so this is some other directive of the same name.
        return [];
      }
    });
  }

  return document.definitions.flatMap((node) => {
    if (!('fields' in node)) return [];
    const type = node.name.value;
    const ofFields = (node.fields ?? []).flatMap((field) => [
      ...readFieldSets(field.directives, 'requires', type),
      ...readFieldSets(field.directives, 'provides', namedTypeOf(field.type).name.value),
    ]);
    return [...readFieldSets(node.directives, 'key', type), ...ofFields];
  });
}

/** Finds each type and field name in GraphQL text, which may mix definitions and operations. Throws a syntax error. */
export function findOccurrences(text: string, supergraph: Supergraph): Occurrence[] {
  if (new Lexer(new Source(text)).lookahead().start === text.length) return [];
  const document = parse(text, { allowLegacyFragmentVariables: true });
  return [...inDocument(document, supergraph), ...inFieldSets(document, text, supergraph)];
}
