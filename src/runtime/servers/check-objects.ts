import {
  isAbstractType,
  isEnumType,
  isInterfaceType,
  isObjectType,
  isScalarType,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import type { AdapterObjects } from '../adapter.js';
import { isSubscription } from '../wrapping.js';
import { isEntity, RESOLVE_REFERENCE } from './entity-references.js';

const WRAP_LOCATIONS: readonly string[] = ['OBJECT', 'INTERFACE', 'FIELD_DEFINITION'];

function checkField(type: GraphQLNamedType, name: string, resolver: unknown): string | undefined {
  const path = `${type.name}.${name}`;
  if (isEnumType(type)) return type.getValue(name) ? undefined : `${path} is not a value of the enum`;
  if (name === RESOLVE_REFERENCE && !isEntity(type)) return `${path} is defined, but ${type.name} has no @key`;
  const isHook = name === RESOLVE_REFERENCE || name === (isAbstractType(type) ? '__resolveType' : '__isTypeOf');
  const isField = (isObjectType(type) || isInterfaceType(type)) && name in type.getFields();
  if (!isHook && !isField) return `${path} has a resolver, but the schema has no such field`;
  if (typeof resolver === 'function' || isSubscription(resolver)) return undefined;
  return `the resolver of ${path} is neither a function nor a subscription`;
}

function* findErrors(schema: GraphQLSchema, objects: AdapterObjects<unknown, unknown>): Iterable<string | undefined> {
  for (const [name, fields] of definedEntries(objects.resolvers)) {
    const type = schema.getType(name);
    if (!type) yield `${name} has resolvers, but the schema has no such type`;
    else if (!isScalarType(type)) yield* definedEntries(fields).map(([field, value]) => checkField(type, field, value));
  }
  for (const [name] of definedEntries(objects.scalars)) {
    if (!isScalarType(schema.getType(name)))
      yield `the scalar ${name} is implemented, but the schema has no such scalar`;
  }
  for (const [name, directive] of definedEntries(objects.directives)) {
    const declared = schema.getDirective(name);
    if (!declared) yield `@${name} is implemented, but the schema does not declare it`;
    else if (directive === null || typeof directive === 'function') continue;
    else if (typeof (directive as { wrap?: unknown }).wrap !== 'function')
      yield `@${name} is neither a function nor { wrap }`;
    else if (!declared.locations.some((location) => WRAP_LOCATIONS.includes(location))) {
      yield `@${name} uses { wrap }, which would never run: the schema does not allow it on a type or a field`;
    }
  }
}

export function definedEntries<T>(object: Record<string, T> | undefined): [string, T][] {
  return Object.entries(object ?? {}).filter(([, value]) => value !== undefined);
}

/** Throws if a resolver, scalar or directive does not match the schema. Otherwise it would silently never run. */
export function assertMatchesSchema(schema: GraphQLSchema, objects: AdapterObjects<unknown, unknown>): void {
  const problems = [...findErrors(schema, objects)].filter(Boolean).map((problem) => `  - ${problem}\n`);
  if (problems.length === 0) return;
  const fix = 'Fix or remove these, or add them to the schema and run "axolotl build".';
  throw new Error(`The code does not match the schema:\n${problems.join('')}${fix}`);
}
