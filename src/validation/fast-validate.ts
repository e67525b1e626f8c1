import type {
  FieldDefinitionNode,
  InputValueDefinitionNode,
  InterfaceTypeDefinitionNode,
  NamedTypeNode,
  ObjectTypeDefinitionNode,
  TypeNode,
} from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { TypeMap } from '../merger/supergraph.js';
import {
  argumentsOf,
  byName,
  enumValuesOf,
  fieldsOf,
  findByName,
  findDirective,
  interfacesOf,
  namedTypeOf,
  unionMembersOf,
} from '../sdl/nodes.js';
import { printType } from '../sdl/print.js';
import type { SchemaElement, ValidationContext } from './context.js';

/** graphql-js reads these directives with its built-in definitions, even if the schema redeclares them. */
const SPECIAL_DIRECTIVES = ['deprecated', 'specifiedBy', 'oneOf'];

function areDistinctOfKind(kind: Kind, references: readonly NamedTypeNode[], types: TypeMap): boolean {
  const fits = references.every(({ name }) => types.get(name.value)?.kind === kind);
  return fits && (references.length < 2 || byName(references).size === references.length);
}

function isSubtype(actual: TypeNode, expected: TypeNode, types: TypeMap): boolean {
  if (actual.kind === Kind.NON_NULL_TYPE) {
    return isSubtype(actual.type, expected.kind === Kind.NON_NULL_TYPE ? expected.type : expected, types);
  }
  if (actual.kind === Kind.LIST_TYPE)
    return expected.kind === Kind.LIST_TYPE && isSubtype(actual.type, expected.type, types);
  if (expected.kind !== Kind.NAMED_TYPE) return false;
  if (actual.name.value === expected.name.value) return true;
  const [sub, base] = [types.get(actual.name.value), types.get(expected.name.value)];
  if (!sub || !base) return false;
  return Boolean(findByName(interfacesOf(sub), base.name.value) ?? findByName(unionMembersOf(base), sub.name.value));
}

function implementsField(actual: FieldDefinitionNode, expected: FieldDefinitionNode, types: TypeMap): boolean {
  if (!isSubtype(actual.type, expected.type, types)) return false;
  if (argumentsOf(actual).length + argumentsOf(expected).length === 0) return true;
  const extra = byName(argumentsOf(actual));
  for (const { name, type } of argumentsOf(expected)) {
    const match = extra.get(name.value);
    if (!match || printType(match.type) !== printType(type)) return false;
    extra.delete(name.value);
  }
  return ![...extra.values()].some(mayBeRequired);
}

/** Even a non-null input with a default may be required, because graphql-js drops a default of the wrong type. */
function mayBeRequired({ type }: InputValueDefinitionNode): boolean {
  return type.kind === Kind.NON_NULL_TYPE;
}

function implementsInterfaces(type: ObjectTypeDefinitionNode | InterfaceTypeDefinitionNode, types: TypeMap): boolean {
  const references = interfacesOf(type);
  if (references.length === 0) return true;
  const declared = byName(references);
  if (declared.has(type.name.value) || !areDistinctOfKind(Kind.INTERFACE_TYPE_DEFINITION, references, types))
    return false;
  const fields = byName(type.fields!);
  return references.every(({ name }) => {
    const expected = types.get(name.value) as InterfaceTypeDefinitionNode;
    return (
      interfacesOf(expected).every((ancestor) => declared.has(ancestor.name.value)) &&
      (expected.fields ?? []).every((field) => {
        const actual = fields.get(field.name.value);
        return actual && implementsField(actual, field, types);
      })
    );
  });
}

function isValidElement({ node }: SchemaElement, types: TypeMap): boolean {
  if (node.name.value.startsWith('__')) return false;
  switch (node.kind) {
    case Kind.FIELD_DEFINITION:
      return types.get(namedTypeOf(node.type).name.value)?.kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION;
    case Kind.INPUT_VALUE_DEFINITION:
      return !(mayBeRequired(node) && findDirective(node, 'deprecated'));
    case Kind.OBJECT_TYPE_DEFINITION:
    case Kind.INTERFACE_TYPE_DEFINITION:
      return fieldsOf(node).length > 0 && implementsInterfaces(node, types);
    case Kind.UNION_TYPE_DEFINITION:
      return (
        unionMembersOf(node).length > 0 && areDistinctOfKind(Kind.OBJECT_TYPE_DEFINITION, unionMembersOf(node), types)
      );
    case Kind.ENUM_TYPE_DEFINITION:
      return enumValuesOf(node).length > 0;
    case Kind.INPUT_OBJECT_TYPE_DEFINITION: {
      const isOptional = (field: InputValueDefinitionNode): boolean => !mayBeRequired(field) && !field.defaultValue;
      return fieldsOf(node).length > 0 && (!findDirective(node, 'oneOf') || node.fields!.every(isOptional));
    }
    case Kind.DIRECTIVE_DEFINITION:
      return !SPECIAL_DIRECTIVES.includes(node.name.value);
    default:
      return true;
  }
}

/**
 * Fast path for graphql-js's `validateSchema`, run after the other rules pass. It reads the AST, because building a
 * `GraphQLSchema` takes longer than all the rules together. Returns false when in doubt, and graphql-js then decides. A
 * property test checks that the two agree.
 */
export function passesFastValidation({ supergraph: { roots, types }, elements }: ValidationContext): boolean {
  return (
    roots.has('query') &&
    areDistinctOfKind(Kind.OBJECT_TYPE_DEFINITION, [...roots.values()], types) &&
    elements.every((element) => isValidElement(element, types))
  );
}
