import type { ConstObjectValueNode, ConstValueNode, InputObjectTypeDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { badDefault } from '../../diagnostics/messages/schema.js';
import type { TypeMap } from '../../merger/supergraph.js';
import { BUILT_IN_SCALARS, byName, enumValuesOf, findByName, findDirective, requiredInputs } from '../../sdl/nodes.js';
import { printType, printValue } from '../../sdl/print.js';
import { elementCoordinate, type ValidationContext } from '../context.js';

export interface ValueError {
  node: ConstValueNode;
  problem: string;
}

function fitsScalar(value: ConstValueNode, name: string): boolean {
  if (value.kind === Kind.INT) {
    return name === 'Int' ? (Number(value.value) | 0) === Number(value.value) : name === 'Float' || name === 'ID';
  }
  if (value.kind === Kind.STRING) return name === 'String' || name === 'ID';
  return value.kind === Kind.FLOAT ? name === 'Float' : value.kind === Kind.BOOLEAN && name === 'Boolean';
}

function findObjectError(
  value: ConstObjectValueNode,
  type: InputObjectTypeDefinitionNode,
  types: TypeMap,
): ValueError | undefined {
  const name = type.name.value;
  const { fields = [] } = type;
  for (const given of value.fields) {
    const field = findByName(fields, given.name.value);
    const error = field
      ? findValueError(given.value, field.type, types)
      : { node: given.value, problem: `${name} has no field ${given.name.value}` };
    if (error) return error;
  }
  const given = byName(value.fields);
  const missing = requiredInputs(fields).find((field) => !given.has(field.name.value));
  if (missing) return { node: value, problem: `${name} needs the field ${missing.name.value}` };
  const breaksOneOf = findDirective(type, 'oneOf') && (given.size !== 1 || value.fields[0].value.kind === Kind.NULL);
  return breaksOneOf ? { node: value, problem: `${name} takes exactly one field` } : undefined;
}

/** Returns the first part of a value that does not match its type, if any. Custom scalars accept any value. */
export function findValueError(value: ConstValueNode, type: TypeNode, types: TypeMap): ValueError | undefined {
  const mismatch = (): ValueError => ({
    node: value,
    problem: `expected ${printType(type)}, found ${printValue(value)}`,
  });
  if (value.kind === Kind.NULL) return type.kind === Kind.NON_NULL_TYPE ? mismatch() : undefined;
  if (type.kind === Kind.NON_NULL_TYPE) return findValueError(value, type.type, types);
  if (type.kind === Kind.LIST_TYPE) {
    const items = value.kind === Kind.LIST ? value.values : [value];
    return items.map((item) => findValueError(item, type.type, types)).find(Boolean);
  }
  if (BUILT_IN_SCALARS.has(type.name.value)) return fitsScalar(value, type.name.value) ? undefined : mismatch();
  const named = types.get(type.name.value);
  if (named?.kind === Kind.ENUM_TYPE_DEFINITION)
    return value.kind === Kind.ENUM && findByName(enumValuesOf(named), value.value) ? undefined : mismatch();
  if (named?.kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION) return undefined;
  return value.kind === Kind.OBJECT ? findObjectError(value, named, types) : mismatch();
}

export function checkDefaults({ supergraph, elements, report }: ValidationContext): void {
  elements.forEach((element) => {
    const { node } = element;
    if (node.kind !== Kind.INPUT_VALUE_DEFINITION || !node.defaultValue) return;
    const error = findValueError(node.defaultValue, node.type, supergraph.types);
    if (error) report(badDefault(elementCoordinate(element), error.problem), error.node);
  });
}
