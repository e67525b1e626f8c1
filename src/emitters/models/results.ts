import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { requiresResolveType } from '../../merger/resolver-fields.js';
import { possibleTypes, quoted } from './abstract-types.js';
import { unmarkedFields } from './accepted-results.js';
import { unionOf } from './declarations.js';
import { generic, isMapped, type EmitState } from './scope.js';
import { isAbstract, resultReference, sourceReference } from './sources.js';

function bodyOf(type: TypeDefinitionNode, scope: EmitState): string {
  const { project } = scope;
  const name = type.name.value;
  const possible = isAbstract(type) ? possibleTypes(name, project) : [];
  const needsName = isAbstract(type) && !requiresResolveType(project.supergraph, name);
  if (!isMapped(name, project)) {
    const named = (member: string): string => `(${resultReference(member, scope)} & { __typename: '${member}' })`;
    return unionOf(possible.map((member) => (needsName ? named(member) : resultReference(member, scope))));
  }
  const parts = [
    sourceReference(name, scope),
    ...(needsName ? [`{ __typename: ${quoted(possible).join(' | ') || 'never'} }`] : []),
    ...(type.kind === Kind.UNION_TYPE_DEFINITION ? [] : [unmarkedFields(type, scope)]),
  ];
  return ` ${parts.filter((part) => part !== '{}').join(' & ')}`;
}

/** What must be given for a union, an interface, or an object that has a mapper. */
export function declareResult(type: TypeDefinitionNode, scope: EmitState): string {
  const [parameters, body] = generic(scope, () => bodyOf(type, scope));
  return `export type ${type.name.value}$Result${parameters} =${body};`;
}
