import type {
  FieldDefinitionNode,
  InputValueDefinitionNode,
  InterfaceTypeDefinitionNode,
  NamedTypeNode,
  ObjectTypeDefinitionNode,
  TypeNode,
} from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Declarations } from '../merger/supergraph.js';
import {
  argumentsOf,
  byName,
  directiveOn,
  fieldsOf,
  findByName,
  interfacesOf,
  membersOf,
  namedTypeOf,
  valuesOf,
} from '../sdl/nodes.js';
import { printType } from '../sdl/print.js';
import type { SchemaElement, ValidationContext } from './context.js';

type Types = Declarations['types'];

/** graphql-js reads the uses of these by its own declarations, whatever the schema declares. */
const READ_WHILE_BUILDING = ['deprecated', 'specifiedBy', 'oneOf'];

function areDistinct(kind: Kind, references: readonly NamedTypeNode[], types: Types): boolean {
  const fits = references.every(({ name }) => types.get(name.value)?.kind === kind);
  return fits && (references.length < 2 || byName(references).size === references.length);
}

function isSubtype(own: TypeNode, wanted: TypeNode, types: Types): boolean {
  if (own.kind === Kind.NON_NULL_TYPE) {
    return isSubtype(own.type, wanted.kind === Kind.NON_NULL_TYPE ? wanted.type : wanted, types);
  }
  if (own.kind === Kind.LIST_TYPE) return wanted.kind === Kind.LIST_TYPE && isSubtype(own.type, wanted.type, types);
  if (wanted.kind !== Kind.NAMED_TYPE) return false;
  if (own.name.value === wanted.name.value) return true;
  const [narrow, wide] = [types.get(own.name.value), types.get(wanted.name.value)];
  if (!narrow || !wide) return false;
  return Boolean(findByName(interfacesOf(narrow), wide.name.value) ?? findByName(membersOf(wide), narrow.name.value));
}

function provides(own: FieldDefinitionNode | undefined, wanted: FieldDefinitionNode, types: Types): boolean {
  if (!own || !isSubtype(own.type, wanted.type, types)) return false;
  if (argumentsOf(own).length + argumentsOf(wanted).length === 0) return true;
  const extra = byName(argumentsOf(own));
  for (const { name, type } of argumentsOf(wanted)) {
    const twin = extra.get(name.value);
    if (!twin || printType(twin.type) !== printType(type)) return false;
    extra.delete(name.value);
  }
  return ![...extra.values()].some(mayBeRequired);
}

/** graphql-js drops a default that does not fit its type, which makes the input a required one. */
function mayBeRequired({ type }: InputValueDefinitionNode): boolean {
  return type.kind === Kind.NON_NULL_TYPE;
}

function keepsInterfaces(type: ObjectTypeDefinitionNode | InterfaceTypeDefinitionNode, types: Types): boolean {
  const references = interfacesOf(type);
  if (references.length === 0) return true;
  const claimed = byName(references);
  if (claimed.has(type.name.value) || !areDistinct(Kind.INTERFACE_TYPE_DEFINITION, references, types)) return false;
  const fields = byName(type.fields!);
  return references.every(({ name }) => {
    const wanted = types.get(name.value) as InterfaceTypeDefinitionNode;
    return (
      interfacesOf(wanted).every((ancestor) => claimed.has(ancestor.name.value)) &&
      (wanted.fields ?? []).every((field) => provides(fields.get(field.name.value), field, types))
    );
  });
}

function isSound({ node }: SchemaElement, types: Types): boolean {
  if (node.name.value.startsWith('__')) return false;
  switch (node.kind) {
    case Kind.FIELD_DEFINITION:
      return types.get(namedTypeOf(node.type).name.value)?.kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION;
    case Kind.INPUT_VALUE_DEFINITION:
      return !(mayBeRequired(node) && directiveOn(node, 'deprecated'));
    case Kind.OBJECT_TYPE_DEFINITION:
    case Kind.INTERFACE_TYPE_DEFINITION:
      return fieldsOf(node).length > 0 && keepsInterfaces(node, types);
    case Kind.UNION_TYPE_DEFINITION:
      return membersOf(node).length > 0 && areDistinct(Kind.OBJECT_TYPE_DEFINITION, membersOf(node), types);
    case Kind.ENUM_TYPE_DEFINITION:
      return valuesOf(node).length > 0;
    case Kind.INPUT_OBJECT_TYPE_DEFINITION: {
      const mayBeLeftOut = (field: InputValueDefinitionNode): boolean => !mayBeRequired(field) && !field.defaultValue;
      return fieldsOf(node).length > 0 && (!directiveOn(node, 'oneOf') || node.fields!.every(mayBeLeftOut));
    }
    case Kind.DIRECTIVE_DEFINITION:
      return !READ_WHILE_BUILDING.includes(node.name.value);
    default:
      return true;
  }
}

/**
 * Holds a supergraph that has passed the other checks to each rule of graphql-js's `validateSchema`, on the nodes
 * themselves: building a schema object takes longer than all the checks together. At any doubt the answer is no,
 * and graphql-js is asked. A test holds the two to the same verdicts.
 */
export function passesFastValidation({ supergraph: { roots, types }, elements }: ValidationContext): boolean {
  return (
    roots.has('query') &&
    areDistinct(Kind.OBJECT_TYPE_DEFINITION, [...roots.values()], types) &&
    elements.every((element) => isSound(element, types))
  );
}
