import type { ConstArgumentNode, ConstDirectiveNode, ConstObjectFieldNode, ConstValueNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { EMPTY_LIST, shrinkToFit } from '../../utils/lists.js';
import type { Origin } from '../source-chunk.js';
import type { Cursor } from './cursor.js';

const INTEGER = /-?(?:0|[1-9]\d*)(?![\w.])/y;

function nameValuePair<K extends Kind.ARGUMENT | Kind.OBJECT_FIELD>(
  kind: K,
  cursor: Cursor,
): Omit<ConstArgumentNode, 'kind'> & { kind: K } & Origin {
  const name = cursor.name();
  cursor.expect(':');
  return { kind, name, value: constValue(cursor), chunk: cursor.chunk, start: name.start };
}

const argument = (cursor: Cursor): ConstArgumentNode => nameValuePair(Kind.ARGUMENT, cursor);
const objectField = (cursor: Cursor): ConstObjectFieldNode => nameValuePair(Kind.OBJECT_FIELD, cursor);

export function constValue(cursor: Cursor): ConstValueNode & Origin {
  const { chunk, offset: start } = cursor;
  if (cursor.peek('"')) return cursor.string()!;
  if (cursor.peek('{')) return { kind: Kind.OBJECT, fields: cursor.list('{', objectField, '}'), chunk, start };
  if (cursor.accept('[')) {
    const values: ConstValueNode[] = [];
    while (!cursor.accept(']')) values.push(constValue(cursor));
    return { kind: Kind.LIST, values, chunk, start };
  }
  const integer = cursor.match(INTEGER);
  if (integer) return { kind: Kind.INT, value: integer, chunk, start };
  const { value } = cursor.name();
  if (value === 'true' || value === 'false') return { kind: Kind.BOOLEAN, value: value === 'true', chunk, start };
  return value === 'null' ? { kind: Kind.NULL, chunk, start } : { kind: Kind.ENUM, value, chunk, start };
}

export function appliedDirectives(cursor: Cursor): readonly ConstDirectiveNode[] {
  if (!cursor.peek('@')) return EMPTY_LIST;
  const directives: (ConstDirectiveNode & Origin)[] = [];
  for (let start = cursor.offset; cursor.accept('@'); start = cursor.offset) {
    const name = cursor.name();
    const args = cursor.list('(', argument, ')');
    directives.push({ kind: Kind.DIRECTIVE, name, arguments: args, chunk: cursor.chunk, start });
  }
  return shrinkToFit(directives);
}
