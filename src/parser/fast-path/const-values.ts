import type { ConstArgumentNode, ConstDirectiveNode, ConstObjectFieldNode, ConstValueNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { EMPTY_LIST, trimmed } from '../../utils/lists.js';
import type { Origin } from '../source-chunk.js';
import type { Cursor } from './cursor.js';

const INTEGER = /-?(?:0|[1-9]\d*)(?![\w.])/y;

function pair<K extends Kind.ARGUMENT | Kind.OBJECT_FIELD>(
  kind: K,
  cursor: Cursor,
): Omit<ConstArgumentNode, 'kind'> & { kind: K } & Origin {
  const name = cursor.name();
  cursor.expect(':');
  return { kind, name, value: constValue(cursor), chunk: cursor.chunk, start: name.start };
}

const argument = (cursor: Cursor): ConstArgumentNode => pair(Kind.ARGUMENT, cursor);
const objectField = (cursor: Cursor): ConstObjectFieldNode => pair(Kind.OBJECT_FIELD, cursor);

export function constValue(cursor: Cursor): ConstValueNode & Origin {
  const { chunk, at: start } = cursor;
  if (cursor.sees('"')) return cursor.string()!;
  if (cursor.sees('{')) return { kind: Kind.OBJECT, fields: cursor.list('{', objectField, '}'), chunk, start };
  if (cursor.skips('[')) {
    const values: ConstValueNode[] = [];
    while (!cursor.skips(']')) values.push(constValue(cursor));
    return { kind: Kind.LIST, values, chunk, start };
  }
  const integer = cursor.match(INTEGER);
  if (integer) return { kind: Kind.INT, value: integer, chunk, start };
  const { value } = cursor.name();
  if (value === 'true' || value === 'false') return { kind: Kind.BOOLEAN, value: value === 'true', chunk, start };
  return value === 'null' ? { kind: Kind.NULL, chunk, start } : { kind: Kind.ENUM, value, chunk, start };
}

export function appliedDirectives(cursor: Cursor): readonly ConstDirectiveNode[] {
  if (!cursor.sees('@')) return EMPTY_LIST;
  const uses: (ConstDirectiveNode & Origin)[] = [];
  for (let start = cursor.at; cursor.skips('@'); start = cursor.at) {
    const name = cursor.name();
    uses.push({ kind: Kind.DIRECTIVE, name, arguments: cursor.list('(', argument, ')'), chunk: cursor.chunk, start });
  }
  return trimmed(uses);
}
