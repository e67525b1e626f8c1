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
import { Cursor, UNSUPPORTED_SYNTAX } from './cursor.js';

const IMPLEMENTS = /implements\b/y;

function namedType(cursor: Cursor): NamedTypeNode & Origin {
  const name = cursor.name();
  return { kind: Kind.NAMED_TYPE, name, chunk: cursor.chunk, start: name.start };
}

function listType(cursor: Cursor): ListTypeNode & Origin {
  const { chunk, offset: start } = cursor;
  cursor.expect('[');
  const type = typeReference(cursor);
  cursor.expect(']');
  return { kind: Kind.LIST_TYPE, type, chunk, start };
}

function typeReference(cursor: Cursor): TypeNode & Origin {
  const type = cursor.peek('[') ? listType(cursor) : namedType(cursor);
  return cursor.accept('!') ? { kind: Kind.NON_NULL_TYPE, type, chunk: cursor.chunk, start: type.start } : type;
}

function namedTypes(cursor: Cursor, separator: string): NamedTypeNode[] {
  cursor.accept(separator);
  const types = [namedType(cursor)];
  while (cursor.accept(separator)) types.push(namedType(cursor));
  return types;
}

function inputValue(cursor: Cursor): InputValueDefinitionNode & Origin {
  const { chunk, offset: start } = cursor;
  const description = cursor.string();
  const name = cursor.name();
  cursor.expect(':');
  const type = typeReference(cursor);
  const defaultValue = cursor.accept('=') ? constValue(cursor) : undefined;
  const directives = appliedDirectives(cursor);
  return { kind: Kind.INPUT_VALUE_DEFINITION, description, name, type, defaultValue, directives, chunk, start };
}

function field(cursor: Cursor): FieldDefinitionNode & Origin {
  const { chunk, offset: start } = cursor;
  const description = cursor.string();
  const name = cursor.name();
  const list = cursor.list('(', inputValue, ')');
  cursor.expect(':');
  const type = typeReference(cursor);
  const directives = appliedDirectives(cursor);
  return { kind: Kind.FIELD_DEFINITION, description, name, arguments: list, type, directives, chunk, start };
}

function enumValue(cursor: Cursor): EnumValueDefinitionNode & Origin {
  const { chunk, offset: start } = cursor;
  const description = cursor.string();
  const name = cursor.name();
  if (name.value === 'true' || name.value === 'false' || name.value === 'null') throw UNSUPPORTED_SYNTAX;
  const directives = appliedDirectives(cursor);
  return { kind: Kind.ENUM_VALUE_DEFINITION, description, name, directives, chunk, start };
}

function typeDefinition(cursor: Cursor): TypeDefinitionNode & Origin {
  const { chunk, offset: start } = cursor;
  const description = cursor.string();
  const keyword = cursor.name().value;
  const name = cursor.name();
  if (keyword === 'type' || keyword === 'interface') {
    const kind = keyword === 'type' ? Kind.OBJECT_TYPE_DEFINITION : Kind.INTERFACE_TYPE_DEFINITION;
    const interfaces = cursor.match(IMPLEMENTS) ? namedTypes(cursor, '&') : [];
    const directives = appliedDirectives(cursor);
    const fields = cursor.list('{', field, '}');
    return { kind, description, name, interfaces, directives, fields, chunk, start };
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
    const types = cursor.accept('=') ? namedTypes(cursor, '|') : [];
    return { kind: Kind.UNION_TYPE_DEFINITION, description, name, directives, types, chunk, start };
  }
  if (keyword !== 'scalar') throw UNSUPPORTED_SYNTAX;
  return { kind: Kind.SCALAR_TYPE_DEFINITION, description, name, directives, chunk, start };
}

/**
 * Parses a chunk of common type definitions into the same nodes as graphql-js, which a test verifies. It is faster
 * because it allocates no tokens. Returns undefined on a syntax error or rare syntax, which graphql-js then handles.
 */
export function fastParseTypes(chunk: SourceChunk): TypeDefinitionNode[] | undefined {
  const cursor = new Cursor(chunk);
  const definitions: TypeDefinitionNode[] = [];
  try {
    while (!cursor.done) definitions.push(typeDefinition(cursor));
  } catch (thrown) {
    if (thrown === UNSUPPORTED_SYNTAX) return undefined;
    throw thrown;
  }
  return definitions;
}
