import { parseInputValue, serializeInputValue } from '@graphql-tools/utils';
import {
  getNamedType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  Kind,
  valueFromAST,
  type ConstValueNode,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputType,
  type GraphQLSchema,
} from 'graphql';

export type InputValue = GraphQLArgument | GraphQLInputField;

/**
 * Returns the arguments and input fields that have a default both in the SDL and as a computed value.
 * There are none on graphql 17, which keeps the literal and coerces it when a request needs it.
 */
export function inputsWithDefaults(schema: GraphQLSchema): InputValue[] {
  const ofTypes = Object.values(schema.getTypeMap()).flatMap((type): InputValue[] => {
    if (isInputObjectType(type)) return Object.values(type.getFields());
    if (!isObjectType(type) && !isInterfaceType(type)) return [];
    return Object.values(type.getFields()).flatMap(({ args }) => args);
  });
  const ofDirectives = schema.getDirectives().flatMap(({ args }) => args);
  return [...ofTypes, ...ofDirectives].filter(
    (input) => input.astNode?.defaultValue && input.defaultValue !== undefined,
  );
}

/** Returns the input fields that a literal leaves out, at any depth. Their defaults become part of its value. */
function omittedFields(literal: ConstValueNode, type: GraphQLInputType): GraphQLInputField[] {
  if (literal.kind === Kind.LIST) return literal.values.flatMap((item) => omittedFields(item, type));
  const named = getNamedType(type);
  if (literal.kind !== Kind.OBJECT || !isInputObjectType(named)) return [];
  return Object.values(named.getFields()).flatMap((field) => {
    const given = literal.fields.find(({ name }) => name.value === field.name);
    return given ? omittedFields(given.value, field.type) : field;
  });
}

/**
 * Computes each default from its literal, as if a client had written it. graphql 16 computes defaults before enums and
 * scalars are implemented, and graphql-tools does not update those inside input objects or those of directives.
 */
export function coerceDefaults(inputs: readonly InputValue[]): void {
  const pending = new Set(inputs);
  function coerce(input: InputValue): void {
    if (!pending.delete(input)) return;
    const literal = input.astNode!.defaultValue!;
    omittedFields(literal, input.type).forEach(coerce);
    const value = valueFromAST(literal, input.type);
    if (value !== undefined) input.defaultValue = value;
  }
  inputs.forEach(coerce);
}

function isDeepEqual(one: unknown, other: unknown): boolean {
  if (!one || !other || typeof one !== 'object' || typeof other !== 'object') return Object.is(one, other);
  if (one instanceof Date && other instanceof Date) return Object.is(one.getTime(), other.getTime());
  return Object.keys({ ...one, ...other }).every((key) => isDeepEqual(Reflect.get(one, key), Reflect.get(other, key)));
}

/**
 * Returns the inputs of `mapped` whose defaults still stand for their literals, which leaves out any that a directive
 * replaced. `mapSchema` itself serializes each default and parses it again, and that does not count as replacing it.
 * @param before the inputs whose defaults stood for their literals before the schema was mapped
 */
export function inputsWithSameDefaults(before: readonly InputValue[], mapped: GraphQLSchema): InputValue[] {
  const originals = new Map(before.map((input) => [input.astNode, input]));
  return inputsWithDefaults(mapped).filter(({ astNode, defaultValue }) => {
    const original = originals.get(astNode);
    if (!original) return false;
    if (isDeepEqual(defaultValue, original.defaultValue)) return true;
    const serialized: unknown = serializeInputValue(original.type, original.defaultValue);
    return isDeepEqual(defaultValue, parseInputValue(original.type, serialized));
  });
}
