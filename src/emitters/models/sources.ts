import type { ObjectTypeDefinitionNode, TypeDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { directiveOn, fieldsOf, membersOf } from '../../sdl/nodes.js';
import { unionOf } from './declarations.js';
import type { Imports } from './imports.js';
import { braces, OR_NOTHING, property } from './properties.js';
import {
  generic,
  namedReference,
  parameterList,
  typeReference,
  withParameter,
  type Project,
  type Scope,
} from './scope.js';

/** What resolvers pass around for a type: what one returns, and what the next gets as its source. */
export function sourceReference(name: string, scope: Scope): string {
  const type = scope.project.supergraph.types.get(name);
  if (!type || !(type.kind === Kind.OBJECT_TYPE_DEFINITION || isAbstract(type))) {
    return namedReference(name, 'output', scope);
  }
  scope.types.set(`${name}$Source`, name);
  return withParameter(`${name}$Source`, scope);
}

export function resultType(type: TypeNode, scope: Scope): string {
  return typeReference(type, { named: (name) => sourceReference(name, scope), orNull: OR_NOTHING, readonly: true });
}

export function isAbstract({ kind }: TypeDefinitionNode): boolean {
  return kind === Kind.UNION_TYPE_DEFINITION || kind === Kind.INTERFACE_TYPE_DEFINITION;
}

/** Taken from the supergraph, since a value that another module made may be any of them. */
export function possibleTypes(name: string, project: Project): string[] {
  const members = membersOf(project.supergraph.types.get(name)!).map((member) => member.name.value);
  return project.implementations.get(name) ?? members;
}

/** The schema's shape, with the fields that have a resolver optional. */
export function declareObjectSource(type: ObjectTypeDefinitionNode, scope: Scope): string {
  const name = type.name.value;
  const merged = fieldsOf(scope.project.supergraph.types.get(name)!);
  const marked = new Set(merged.filter((field) => directiveOn(field, 'resolver')).map((field) => field.name.value));
  const fields = fieldsOf(type);
  let allOptional = true;

  const [parameters, body] = generic(scope, () => {
    const lines = fields.map((field) => {
      const nullable = field.type.kind !== Kind.NON_NULL_TYPE;
      const optional = nullable || marked.has(field.name.value);
      allOptional &&= optional;
      return property(
        field,
        optional,
        resultType(field.type, scope) + (optional && !nullable ? ' | undefined' : ''),
        '  ',
      );
    });
    // Any object fits a type with no required field. A promise must not, or async results would go unchecked.
    if (allOptional && !fields.some((field) => field.name.value === 'then')) lines.push('  then?: never;\n');
    return braces([`  __typename?: '${name}';\n`, ...lines], '');
  });
  // Without `object &`, TypeScript would refuse an object that has none of the optional keys.
  if (allOptional) return `export type ${name}$Source${parameters} = object & ${body};`;
  return `export interface ${name}$Source${parameters} ${body}`;
}

/** The sources that are other types' names: the members of a union or an interface, or a mapper. */
export function declareAliasSource(type: TypeDefinitionNode, scope: Scope, imports: Imports): string {
  const { project } = scope;
  const name = type.name.value;
  const mapper = project.options.mappers.get(name);
  if (mapper)
    return `export type ${name}$Source${parameterList(project, false)} = ${imports.userType(mapper.type, `${name}$Mapper`)};`;
  if (!isAbstract(type)) return '';
  const [parameters, body] = generic(scope, () =>
    unionOf(possibleTypes(name, project).map((member) => sourceReference(member, scope))),
  );
  return `export type ${name}$Source${parameters} =${body};`;
}
