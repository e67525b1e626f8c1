import type {
  ConstObjectValueNode,
  ConstValueNode,
  InputObjectTypeDefinitionNode,
  TypeDefinitionNode,
  TypeNode,
} from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { badDefault } from '../../diagnostics/messages/schema.js';
import type { Declarations } from '../../merger/supergraph.js';
import { BUILT_IN_SCALARS, byName, directiveOn, findByName, requiredAmong, valuesOf } from '../../sdl/nodes.js';
import { printType, printValue } from '../../sdl/print.js';
import { elementCoordinate, type ValidationContext } from '../context.js';

export interface Misfit {
  node: ConstValueNode;
  problem: string;
}

type Types = Declarations['types'];

function fitsBuiltIn(value: ConstValueNode, name: string): boolean {
  if (value.kind === Kind.INT) {
    return name === 'Int' ? (Number(value.value) | 0) === Number(value.value) : name === 'Float' || name === 'ID';
  }
  if (value.kind === Kind.STRING) return name === 'String' || name === 'ID';
  return value.kind === Kind.FLOAT ? name === 'Float' : value.kind === Kind.BOOLEAN && name === 'Boolean';
}

function fitsEnum(value: ConstValueNode, type: TypeDefinitionNode): boolean {
  return value.kind === Kind.ENUM && findByName(valuesOf(type), value.value) !== undefined;
}

function objectMisfit(
  value: ConstObjectValueNode,
  type: InputObjectTypeDefinitionNode,
  types: Types,
): Misfit | undefined {
  const name = type.name.value;
  const { fields = [] } = type;
  for (const given of value.fields) {
    const field = findByName(fields, given.name.value);
    const found = field
      ? misfit(given.value, field.type, types)
      : { node: given.value, problem: `${name} has no field ${given.name.value}` };
    if (found) return found;
  }
  const given = byName(value.fields);
  const missing = requiredAmong(fields).find((field) => !given.has(field.name.value));
  if (missing) return { node: value, problem: `${name} needs the field ${missing.name.value}` };
  const breaksOneOf = directiveOn(type, 'oneOf') && (given.size !== 1 || value.fields[0].value.kind === Kind.NULL);
  return breaksOneOf ? { node: value, problem: `${name} takes exactly one field` } : undefined;
}

/** The first part of a value that its type does not allow. Custom scalars allow anything. */
export function misfit(value: ConstValueNode, type: TypeNode, types: Types): Misfit | undefined {
  const wrong = (): Misfit => ({ node: value, problem: `expected ${printType(type)}, found ${printValue(value)}` });
  if (value.kind === Kind.NULL) return type.kind === Kind.NON_NULL_TYPE ? wrong() : undefined;
  if (type.kind === Kind.NON_NULL_TYPE) return misfit(value, type.type, types);
  if (type.kind === Kind.LIST_TYPE) {
    const items = value.kind === Kind.LIST ? value.values : [value];
    return items.map((item) => misfit(item, type.type, types)).find(Boolean);
  }
  if (BUILT_IN_SCALARS.has(type.name.value)) return fitsBuiltIn(value, type.name.value) ? undefined : wrong();
  const named = types.get(type.name.value);
  if (named?.kind === Kind.ENUM_TYPE_DEFINITION) return fitsEnum(value, named) ? undefined : wrong();
  if (named?.kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION) return undefined;
  return value.kind === Kind.OBJECT ? objectMisfit(value, named, types) : wrong();
}

export function checkDefaults({ supergraph, elements, report }: ValidationContext): void {
  elements.forEach((element) => {
    const { node } = element;
    if (node.kind !== Kind.INPUT_VALUE_DEFINITION || !node.defaultValue) return;
    const found = misfit(node.defaultValue, node.type, supergraph.types);
    if (found) report(badDefault(elementCoordinate(element), found.problem), found.node);
  });
}
