import type {
  EnumValueDefinitionNode,
  FieldDefinitionNode,
  InputValueDefinitionNode,
  ListTypeNode,
  NamedTypeNode,
  TypeDefinitionNode,
  TypeNode,
} from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Origin, SourceChunk } from '../source-chunk.js';
import { appliedDirectives, constValue } from './const-values.js';
import { Cursor, NOT_PLAIN } from './cursor.js';

const IMPLEMENTS = /implements\b/y;

function namedType(cursor: Cursor): NamedTypeNode & Origin {
  const name = cursor.name();
  return { kind: Kind.NAMED_TYPE, name, chunk: cursor.chunk, start: name.start };
}

function listType(cursor: Cursor): ListTypeNode & Origin {
  const { chunk, at: start } = cursor;
  cursor.expect('[');
  const type = typeReference(cursor);
  cursor.expect(']');
  return { kind: Kind.LIST_TYPE, type, chunk, start };
}

function typeReference(cursor: Cursor): TypeNode & Origin {
  const type = cursor.sees('[') ? listType(cursor) : namedType(cursor);
  return cursor.skips('!') ? { kind: Kind.NON_NULL_TYPE, type, chunk: cursor.chunk, start: type.start } : type;
}

function namedTypes(cursor: Cursor, separator: string): NamedTypeNode[] {
  cursor.skips(separator);
  const types = [namedType(cursor)];
  while (cursor.skips(separator)) types.push(namedType(cursor));
  return types;
}

function inputValue(cursor: Cursor): InputValueDefinitionNode & Origin {
  const { chunk, at: start } = cursor;
  const description = cursor.string();
  const name = cursor.name();
  cursor.expect(':');
  const type = typeReference(cursor);
  const defaultValue = cursor.skips('=') ? constValue(cursor) : undefined;
  const directives = appliedDirectives(cursor);
  return { kind: Kind.INPUT_VALUE_DEFINITION, description, name, type, defaultValue, directives, chunk, start };
}

function field(cursor: Cursor): FieldDefinitionNode & Origin {
  const { chunk, at: start } = cursor;
  const description = cursor.string();
  const name = cursor.name();
  const list = cursor.list('(', inputValue, ')');
  cursor.expect(':');
  const type = typeReference(cursor);
  const directives = appliedDirectives(cursor);
  return { kind: Kind.FIELD_DEFINITION, description, name, arguments: list, type, directives, chunk, start };
}

function enumValue(cursor: Cursor): EnumValueDefinitionNode & Origin {
  const { chunk, at: start } = cursor;
  const description = cursor.string();
  const name = cursor.name();
  if (name.value === 'true' || name.value === 'false' || name.value === 'null') throw NOT_PLAIN;
  return {
    kind: Kind.ENUM_VALUE_DEFINITION,
    description,
    name,
    directives: appliedDirectives(cursor),
    chunk,
    start,
  };
}

function typeDefinition(cursor: Cursor): TypeDefinitionNode & Origin {
  const { chunk, at: start } = cursor;
  const description = cursor.string();
  const keyword = cursor.name().value;
  const name = cursor.name();
  if (keyword === 'type' || keyword === 'interface') {
    const kind = keyword === 'type' ? Kind.OBJECT_TYPE_DEFINITION : Kind.INTERFACE_TYPE_DEFINITION;
    const interfaces = cursor.match(IMPLEMENTS) ? namedTypes(cursor, '&') : [];
    const directives = appliedDirectives(cursor);
    return {
      kind,
      description,
      name,
      interfaces,
      directives,
      fields: cursor.list('{', field, '}'),
      chunk,
      start,
    };
  }
  const directives = appliedDirectives(cursor);
  if (keyword === 'input') {
    const fields = cursor.list('{', inputValue, '}');
    return { kind: Kind.INPUT_OBJECT_TYPE_DEFINITION, description, name, directives, fields, chunk, start };
  }
  if (keyword === 'enum') {
    const values = cursor.list('{', enumValue, '}');
    return { kind: Kind.ENUM_TYPE_DEFINITION, description, name, directives, values, chunk, start };
  }
  if (keyword === 'union') {
    const types = cursor.skips('=') ? namedTypes(cursor, '|') : [];
    return { kind: Kind.UNION_TYPE_DEFINITION, description, name, directives, types, chunk, start };
  }
  if (keyword !== 'scalar') throw NOT_PLAIN;
  return { kind: Kind.SCALAR_TYPE_DEFINITION, description, name, directives, chunk, start };
}

/**
 * Reads a chunk that holds only everyday type definitions, into the nodes that graphql-js would make but without its
 * tokens, which are most of the cost of parsing. Nothing comes back for any other chunk, so every syntax error and
 * every rare form is graphql-js's to handle. A test holds the two to the same nodes.
 */
export function readPlainTypes(chunk: SourceChunk): TypeDefinitionNode[] | undefined {
  const cursor = new Cursor(chunk);
  const definitions: TypeDefinitionNode[] = [];
  try {
    while (!cursor.done) definitions.push(typeDefinition(cursor));
  } catch (thrown) {
    if (thrown === NOT_PLAIN) return undefined;
    throw thrown;
  }
  return definitions;
}
