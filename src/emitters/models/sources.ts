import type { ObjectTypeDefinitionNode, TypeDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { directiveOn, fieldsOf, findByName } from '../../sdl/nodes.js';
import type { Imports } from './imports.js';
import { braces, OR_NOTHING, property } from './properties.js';
import { generic, namedReference, parameterList, typeReference, withParameter, type Scope } from './scope.js';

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

/** The schema's shape, with the fields that have a resolver optional. */
export function declareObjectSource(type: ObjectTypeDefinitionNode, scope: Scope): string {
  const name = type.name.value;
  const merged = fieldsOf(scope.project.supergraph.types.get(name)!);

  const fields = fieldsOf(type);
  let allOptional = true;

  const [parameters, body] = generic(scope, () => {
    const lines = fields.map((field) => {
      const nullable = field.type.kind !== Kind.NON_NULL_TYPE;
      const optional = nullable || directiveOn(findByName(merged, field.name.value)!, 'resolver') !== undefined;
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

/** The source of a type that has a mapper. */
export function declareMapperSource(name: string, { project }: Scope, imports: Imports): string {
  const mapper = project.options.mappers.get(name);
  if (!mapper) return '';
  return `export type ${name}$Source${parameterList(project, false)} = ${imports.userType(mapper.type, `${name}$Mapper`)};`;
}
