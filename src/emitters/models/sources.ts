import type { ObjectTypeDefinitionNode, TypeDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { isResolverField } from '../../merger/resolver-fields.js';
import { directiveOn, fieldsOf, findByName } from '../../sdl/nodes.js';
import { NO_ARRAY, NO_PROMISE } from './helpers.js';
import type { Imports } from './imports.js';
import { braces, OR_NOTHING, property } from './properties.js';
import {
  derivedReference,
  generic,
  isMapped,
  namedReference,
  parameterList,
  typeReference,
  type EmitState,
  type ModelsContext,
} from './scope.js';

export function isAbstract({ kind }: TypeDefinitionNode): boolean {
  return kind === Kind.UNION_TYPE_DEFINITION || kind === Kind.INTERFACE_TYPE_DEFINITION;
}

export const isSupergraphMode = ({ options }: ModelsContext): boolean => options.strict === 'supergraph';

/** What a resolver gets as its source for a type. */
export function sourceReference(name: string, scope: EmitState): string {
  const type = scope.project.supergraph.types.get(name);
  const hasSource =
    type && (type.kind === Kind.OBJECT_TYPE_DEFINITION || isAbstract(type) || isMapped(name, scope.project));
  return hasSource ? derivedReference(name, 'Source', scope) : namedReference(name, 'output', scope);
}

/** Whether a result of this type must be more than its source: have a `__typename`, or what its mapper may lack. */
export function hasResult(type: TypeDefinitionNode | undefined, project: ModelsContext): boolean {
  if (!type || !isSupergraphMode(project)) return false;
  return isAbstract(type) || (type.kind === Kind.OBJECT_TYPE_DEFINITION && isMapped(type.name.value, project));
}

/** What a resolver, or the data, gives for a type. */
export function resultReference(name: string, scope: EmitState): string {
  const { project } = scope;
  return hasResult(project.supergraph.types.get(name), project)
    ? derivedReference(name, 'Result', scope)
    : sourceReference(name, scope);
}

export function resultType(type: TypeNode, scope: EmitState): string {
  return typeReference(type, { named: (name) => resultReference(name, scope), orNull: OR_NOTHING, readonly: true });
}

/** The schema's shape, with the fields that have a resolver optional. */
export function declareObjectSource(type: ObjectTypeDefinitionNode, scope: EmitState): string {
  const { project } = scope;
  const name = type.name.value;
  const merged = fieldsOf(project.supergraph.types.get(name)!);
  const hasMark = (field: string): boolean =>
    isSupergraphMode(project)
      ? isResolverField(project.supergraph, name, field)
      : directiveOn(findByName(merged, field)!, 'resolver') !== undefined;

  const fields = fieldsOf(type);
  const required: string[] = [];
  const [parameters, body] = generic(scope, () => {
    const lines = fields.map((field) => {
      const nullable = field.type.kind !== Kind.NON_NULL_TYPE;
      const optional = nullable || hasMark(field.name.value);
      if (!optional) required.push(field.name.value);
      const text = resultType(field.type, scope) + (optional && !nullable ? ' | undefined' : '');
      return property(field, optional, text, '  ');
    });
    if (required.length === 0 && !findByName(fields, 'then')) lines.push(`  ${NO_PROMISE}\n`);
    if (isSupergraphMode(project) && required.every((field) => field === 'length')) lines.push(`  ${NO_ARRAY}\n`);
    return braces([`  __typename?: '${name}';\n`, ...lines], '');
  });
  // Without `object &`, TypeScript would refuse an object that has none of the optional keys.
  if (required.length === 0) return `export type ${name}$Source${parameters} = object & ${body};`;
  return `export interface ${name}$Source${parameters} ${body}`;
}

/** The source of a type that has a mapper. */
export function declareMapperSource(name: string, { project }: EmitState, imports: Imports): string {
  const mapper = project.options.mappers.get(name)!;
  return `export type ${name}$Source${parameterList(project, false)} = ${imports.userType(mapper.type, `${name}$Mapper`)};`;
}
