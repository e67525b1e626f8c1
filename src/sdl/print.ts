import type { ConstArgumentNode, ConstDirectiveNode, ConstObjectFieldNode, ConstValueNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { printString } from 'graphql/language/printString.js';

export function printType(type: TypeNode): string {
  if (type.kind === Kind.NAMED_TYPE) return type.name.value;
  return type.kind === Kind.LIST_TYPE ? `[${printType(type.type)}]` : `${printType(type.type)}!`;
}

function printPairs(pairs: readonly (ConstArgumentNode | ConstObjectFieldNode)[]): string {
  return pairs.map(({ name, value }) => `${name.value}: ${printValue(value)}`).join(', ');
}

export function printValue(value: ConstValueNode): string {
  if (value.kind === Kind.STRING) return printString(value.value);
  if (value.kind === Kind.LIST) return `[${value.values.map(printValue).join(', ')}]`;
  if (value.kind === Kind.OBJECT) return value.fields.length > 0 ? `{ ${printPairs(value.fields)} }` : '{}';
  return value.kind === Kind.NULL ? 'null' : String(value.value);
}

export function printDirective({ name, arguments: args }: ConstDirectiveNode): string {
  return args?.length ? `@${name.value}(${printPairs(args)})` : `@${name.value}`;
}
