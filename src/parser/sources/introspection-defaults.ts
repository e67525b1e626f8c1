import type { ConstValueNode, IntrospectionInputValue, IntrospectionType, IntrospectionTypeRef } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { parseConstValue } from 'graphql/language/parser.js';
import { specifiedScalarTypes } from 'graphql/type/scalars.js';
import { valueFromAST } from 'graphql/utilities/valueFromAST.js';

type Types = ReadonlyMap<string, IntrospectionType>;

export function isRequired({ type, defaultValue }: IntrospectionInputValue): boolean {
  return type.kind === 'NON_NULL' && typeof defaultValue !== 'string';
}

function matchesType(value: ConstValueNode, ref: IntrospectionTypeRef, types: Types): boolean {
  if (value.kind === Kind.NULL) return ref.kind !== 'NON_NULL';
  if (ref.kind === 'NON_NULL') return matchesType(value, ref.ofType, types);
  if (ref.kind === 'LIST')
    return (value.kind === Kind.LIST ? value.values : [value]).every((item) => matchesType(item, ref.ofType, types));

  const type = types.get(ref.name);
  if (type?.kind === 'ENUM')
    return value.kind === Kind.ENUM && type.enumValues.some(({ name }) => name === value.value);
  if (type?.kind === 'INPUT_OBJECT') {
    if (value.kind !== Kind.OBJECT) return false;
    return type.inputFields.every((field) => {
      const given = value.fields.find(({ name }) => name.value === field.name);
      return given ? matchesType(given.value, field.type, types) : !isRequired(field);
    });
  }
  // Only the server knows which values a custom scalar accepts.
  const builtIn = specifiedScalarTypes.find(({ name }) => name === ref.name);
  return !builtIn || valueFromAST(value, builtIn) !== undefined;
}

/** Returns why a default value cannot be used, or undefined if it can. */
export function findDefaultProblem(text: string, type: IntrospectionTypeRef, types: Types): string | undefined {
  let value: ConstValueNode;
  try {
    value = parseConstValue(text);
  } catch {
    return 'it is not a GraphQL value';
  }
  return matchesType(value, type, types) ? undefined : 'it does not match its type';
}
