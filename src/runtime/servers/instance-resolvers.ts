import { isLeafType, type GraphQLNamedType, type GraphQLSchema } from 'graphql';
import type { AdapterObjects } from '../adapter.js';
import { isMethod, resolverEntries } from '../class-resolvers.js';
import { withSources } from '../map-copies.js';
import { isPlainObject } from '../objects.js';
import { guardedFunction } from '../wrapping.js';

type Resolvers = AdapterObjects<unknown, unknown>['resolvers'];

/** True for a class's helper method or data property, such as `this.db`, that is not a field of the type. */
function isHelper(type: GraphQLNamedType, fields: object, name: string, value: unknown): boolean {
  if (name.startsWith('__') || ('getFields' in type && name in type.getFields())) return false;
  if (guardedFunction(value)) return isMethod(value);
  return withSources(fields).some((source) => !isPlainObject(source) && Object.hasOwn(source, name));
}

/** Copies each type's resolvers to a plain object. A class instance gives its bound methods, without its helpers. */
export function flattenInstances(schema: GraphQLSchema, resolvers: Resolvers | undefined): Resolvers {
  const types = Object.entries(resolvers ?? {}).map(([typeName, fields]) => {
    const type = schema.getType(typeName);
    if (!type || !fields || isLeafType(type)) return [typeName, fields];
    const entries = resolverEntries(fields).filter(([name, value]) => !isHelper(type, fields, name, value));
    return [typeName, Object.fromEntries(entries)];
  });
  return Object.fromEntries(types) as Resolvers;
}
