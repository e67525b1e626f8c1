import type { TypeDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { isResolverField, requiresResolveType } from '../../merger/resolver-fields.js';
import { argumentsOf, fieldsOf, type Field } from '../../sdl/nodes.js';
import { printUnion, quoteNames } from './declarations.js';
import { hasMapper, possibleTypes, printGeneric, type EmitState, type ModelsContext } from './emit-state.js';
import { useHelper, type Helper } from './helpers.js';
import { braces, objectType, OR_NULLISH, printProperty } from './properties.js';
import { isAbstract, isSupergraphMode, resultReference, sourceReference } from './sources.js';

// Prints what resolvers may return. That is wider than what they receive, as graphql-js awaits and coerces results.

/** The extra types that graphql-js serialises for each built-in scalar. `toJSON` covers dates and database ids. */
const COERCIBLE_TYPES = new Map([
  ['String', ' | number | boolean | { toJSON(): string }'],
  ['ID', ' | { toJSON(): string }'],
  ['Int', ' | boolean'],
  ['Float', ' | boolean'],
  ['Boolean', ' | number'],
]);

function acceptedNamedType(name: string, state: EmitState): string {
  const { context } = state;
  const reference = resultReference(name, state);
  if (name === 'ID') return `${reference} | number`;
  const isEnum = context.supergraph.types.get(name)?.kind === Kind.ENUM_TYPE_DEFINITION;
  const isNominal = isEnum && context.options.enums === 'enum' && !hasMapper(name, context);
  return isNominal ? `${reference} | \`\${${reference}}\`` : reference;
}

function widenType(type: TypeNode, named: (name: string) => string, state: EmitState, list: Helper = '$List$'): string {
  const inner = type.kind === Kind.NON_NULL_TYPE ? type.type : type;
  const text =
    inner.kind === Kind.NAMED_TYPE
      ? named(inner.name.value)
      : useHelper(list, widenType(inner.type, named, state), state);
  return inner === type ? text + OR_NULLISH : text;
}

/** Prints the type that a resolver may return for a field of this GraphQL type. */
export function acceptedType(type: TypeNode, state: EmitState): string {
  const listHelper = isSupergraphMode(state.context) ? '$Items$' : '$List$';
  return widenType(type, (name) => acceptedNamedType(name, state), state, listHelper);
}

/** Lists the fields that have no `@resolver`, which graphql-js reads from the parent object. */
export function dataFields(type: TypeDefinitionNode, { supergraph }: ModelsContext): Field[] {
  return fieldsOf(type).filter((field) => !isResolverField(supergraph, type.name.value, field.name.value));
}

/** Prints what a mapper may hold for a field: a value, a promise, or a method that takes the field's arguments. */
export function mapperPropertyType(field: Field, state: EmitState): string {
  const serialisable = (name: string): string => acceptedNamedType(name, state) + (COERCIBLE_TYPES.get(name) ?? '');
  const list = field.kind === Kind.FIELD_DEFINITION ? argumentsOf(field) : [];
  const args = list.length > 0 ? `, ${objectType(list, 'input', state, '  ')}` : '';
  return useHelper('$Property$', widenType(field.type, serialisable, state) + args, state);
}

/** Prints the properties required of a type listed in `mappers`: one for each field that has no `@resolver`. */
function requiredDataFields(type: TypeDefinitionNode, state: EmitState): string {
  const lines = dataFields(type, state.context).map((field) =>
    printProperty(field, field.type.kind !== Kind.NON_NULL_TYPE, mapperPropertyType(field, state), '  '),
  );
  return braces(lines, '');
}

function printResultBody(type: TypeDefinitionNode, state: EmitState): string {
  const { context } = state;
  const name = type.name.value;
  const possible = isAbstract(type) ? possibleTypes(name, context) : [];
  const needsTypename = isAbstract(type) && !requiresResolveType(context.supergraph, name);
  if (!hasMapper(name, context)) {
    const printMember = (member: string): string => {
      const result = resultReference(member, state);
      return needsTypename ? `(${result} & { __typename: '${member}' })` : result;
    };
    return printUnion(possible.map(printMember));
  }
  // `exactMappers` checks an object type's mapper once, so results need no check of their own.
  if (context.options.exactMappers && !isAbstract(type)) return ` ${sourceReference(name, state)}`;
  const parts = [
    sourceReference(name, state),
    ...(needsTypename ? [`{ __typename: ${quoteNames(possible).join(' | ') || 'never'} }`] : []),
    ...(type.kind === Kind.UNION_TYPE_DEFINITION ? [] : [requiredDataFields(type, state)]),
  ];
  return ` ${parts.filter((part) => part !== '{}').join(' & ')}`;
}

/** Declares `Name$Result`, the type that resolvers must return for a union, an interface or a mapped object type. */
export function declareResult(type: TypeDefinitionNode, state: EmitState): string {
  const [parameters, body] = printGeneric(state, () => printResultBody(type, state));
  return `export type ${type.name.value}$Result${parameters} =${body};`;
}
