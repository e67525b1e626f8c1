import { Kind } from 'graphql/language/kinds.js';
import type { Entity, FieldSetSelection } from '../../merger/supergraph.js';
import { BUILT_IN_SCALARS } from '../../sdl/nodes.js';
import { namedReference, typeReference, type EmitState } from './scope.js';

export const RESOLVE_REFERENCE = '__resolveReference';

/** A reference is JSON from the router, which no custom scalar has parsed. */
function leafType(name: string, scope: EmitState): string {
  const isEnum = scope.project.supergraph.types.get(name)?.kind === Kind.ENUM_TYPE_DEFINITION;
  return isEnum || BUILT_IN_SCALARS.has(name) ? namedReference(name, 'output', scope) : 'unknown';
}

function shapeOf(selected: readonly FieldSetSelection[], scope: EmitState, optional = ''): string {
  const properties = selected.map(({ field, within }) => {
    const named = (name: string): string => (within ? shapeOf(within, scope) : leafType(name, scope));
    return `{ ${field.name.value}${optional}: ${typeReference(field.type, { named, orNull: ' | null' })} }`;
  });
  // A field may be selected twice, which one object type would not allow.
  return properties.join(' & ') || '{}';
}

/** What `__resolveReference` is given: the fields of one key, and at times those that a `@requires` names. */
export function referenceType(name: string, { keys, required }: Entity, scope: EmitState): string {
  const shapes = keys.map((key) => shapeOf(key, scope));
  const key = shapes.length > 1 ? `(${shapes.map((shape) => `(${shape})`).join(' | ')})` : shapes[0];
  return [`{ __typename: '${name}' }`, key, ...required.map((fields) => shapeOf(fields, scope, '?'))].join(' & ');
}
