import type { ConstArgumentNode, ConstDirectiveNode, ConstObjectFieldNode, ConstValueNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { NONE, trimmed } from '../../utils/lists.js';
import type { Origin } from '../source-chunk.js';
import type { Cursor } from './cursor.js';

const INTEGER = /-?(?:0|[1-9]\d*)(?![\w.])/y;

function pair<K extends Kind.ARGUMENT | Kind.OBJECT_FIELD>(
  kind: K,
  cursor: Cursor,
): Omit<ConstArgumentNode, 'kind'> & { kind: K } & Origin {
  const name = cursor.name();
  cursor.expect(':');
  return { kind, name, value: constValue(cursor), piece: cursor.piece, start: name.start };
}

const argument = (cursor: Cursor): ConstArgumentNode => pair(Kind.ARGUMENT, cursor);
const objectField = (cursor: Cursor): ConstObjectFieldNode => pair(Kind.OBJECT_FIELD, cursor);

export function constValue(cursor: Cursor): ConstValueNode & Origin {
  const { piece, at: start } = cursor;
  if (cursor.sees('"')) return cursor.string()!;
  if (cursor.sees('{')) return { kind: Kind.OBJECT, fields: cursor.list('{', objectField, '}'), piece, start };
  if (cursor.skips('[')) {
    const values: ConstValueNode[] = [];
    while (!cursor.skips(']')) values.push(constValue(cursor));
    return { kind: Kind.LIST, values, piece, start };
  }
  const integer = cursor.match(INTEGER);
  if (integer) return { kind: Kind.INT, value: integer, piece, start };
  const { value } = cursor.name();
  if (value === 'true' || value === 'false') return { kind: Kind.BOOLEAN, value: value === 'true', piece, start };
  return value === 'null' ? { kind: Kind.NULL, piece, start } : { kind: Kind.ENUM, value, piece, start };
}

export function appliedDirectives(cursor: Cursor): readonly ConstDirectiveNode[] {
  if (!cursor.sees('@')) return NONE;
  const uses: (ConstDirectiveNode & Origin)[] = [];
  for (let start = cursor.at; cursor.skips('@'); start = cursor.at) {
    const name = cursor.name();
    uses.push({ kind: Kind.DIRECTIVE, name, arguments: cursor.list('(', argument, ')'), piece: cursor.piece, start });
  }
  return trimmed(uses);
}
