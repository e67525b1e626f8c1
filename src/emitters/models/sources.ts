import type { ObjectTypeDefinitionNode, TypeDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { isResolverField } from '../../merger/resolver-fields.js';
import { fieldsOf, findByName, findDirective } from '../../sdl/nodes.js';
import {
  derivedReference,
  hasMapper,
  namedReference,
  parameterList,
  printGeneric,
  typeReference,
  type EmitState,
  type ModelsContext,
} from './emit-state.js';
import { NO_ARRAY, NO_PROMISE } from './helpers.js';
import type { ImportSet } from './imports.js';
import { braces, OR_NULLISH, printProperty } from './properties.js';

export function isAbstract({ kind }: TypeDefinitionNode): boolean {
  return kind === Kind.UNION_TYPE_DEFINITION || kind === Kind.INTERFACE_TYPE_DEFINITION;
}

export const isSupergraphMode = ({ options }: ModelsContext): boolean => options.strict === 'supergraph';

/** Prints the type of the `source` (parent) argument that the resolvers of the named type receive. */
export function sourceReference(name: string, state: EmitState): string {
  const type = state.context.supergraph.types.get(name);
  const hasSource =
    type && (type.kind === Kind.OBJECT_TYPE_DEFINITION || isAbstract(type) || hasMapper(name, state.context));
  return hasSource ? derivedReference(name, 'Source', state) : namedReference(name, 'output', state);
}

/** Whether a `Name$Result` type is generated. It adds `__typename`, or fields that the type in `mappers` may lack. */
export function hasResultType(type: TypeDefinitionNode | undefined, context: ModelsContext): boolean {
  if (!type || !isSupergraphMode(context)) return false;
  return isAbstract(type) || (type.kind === Kind.OBJECT_TYPE_DEFINITION && hasMapper(type.name.value, context));
}

/** Prints the type of a value that a resolver or a parent object supplies for the named type. */
export function resultReference(name: string, state: EmitState): string {
  const { context } = state;
  return hasResultType(context.supergraph.types.get(name), context)
    ? derivedReference(name, 'Result', state)
    : sourceReference(name, state);
}

export function resultType(type: TypeNode, state: EmitState): string {
  return typeReference(type, { named: (name) => resultReference(name, state), orNull: OR_NULLISH, readonly: true });
}

/** True if a field has `@resolver`, in any module. It is then optional on `Name$Source`. */
export function hasResolver(type: string, field: string, context: ModelsContext): boolean {
  if (isSupergraphMode(context)) return isResolverField(context.supergraph, type, field);
  return findDirective(findByName(fieldsOf(context.supergraph.types.get(type)!), field)!, 'resolver') !== undefined;
}

/** Declares `Name$Source` for an object type without a mapper. Resolver fields and nullable fields are optional. */
export function declareObjectSource(type: ObjectTypeDefinitionNode, state: EmitState): string {
  const { context } = state;
  const name = type.name.value;
  const fields = fieldsOf(type);
  const required: string[] = [];
  const [parameters, body] = printGeneric(state, () => {
    const lines = fields.map((field) => {
      const nullable = field.type.kind !== Kind.NON_NULL_TYPE;
      const optional = nullable || hasResolver(name, field.name.value, context);
      if (!optional) required.push(field.name.value);
      const text = resultType(field.type, state) + (optional && !nullable ? ' | undefined' : '');
      return printProperty(field, optional, text, '  ');
    });
    if (required.length === 0 && !findByName(fields, 'then')) lines.push(`  ${NO_PROMISE}\n`);
    if (isSupergraphMode(context) && required.every((field) => field === 'length')) lines.push(`  ${NO_ARRAY}\n`);
    return braces([`  __typename?: '${name}';\n`, ...lines], '');
  });
  // Without `object &`, TypeScript would reject an object that has none of the optional keys.
  if (required.length === 0) return `export type ${name}$Source${parameters} = object & ${body};`;
  return `export interface ${name}$Source${parameters} ${body}`;
}

/** Declares `Name$Source` as an alias of the mapper type in the config. */
export function declareMapperSource(name: string, { context }: EmitState, imports: ImportSet): string {
  const mapper = context.options.mappers.get(name)!;
  return `export type ${name}$Source${parameterList(context, false)} = ${imports.userType(mapper.type, `${name}$Mapper`)};`;
}
