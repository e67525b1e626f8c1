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

const WRAPPABLE: readonly string[] = ['OBJECT', 'INTERFACE', 'FIELD_DEFINITION'];

function fieldProblem(type: GraphQLNamedType, name: string, resolver: unknown): string | undefined {
  const subject = `${type.name}.${name}`;
  if (isEnumType(type)) return type.getValue(name) ? undefined : `${subject} is mapped, but the enum has no such value`;
  if (name === RESOLVE_REFERENCE && !isEntity(type)) return `${subject} is given, but ${type.name} has no @key`;
  const isHook = name === RESOLVE_REFERENCE || name === (isAbstractType(type) ? '__resolveType' : '__isTypeOf');
  const isField = (isObjectType(type) || isInterfaceType(type)) && name in type.getFields();
  if (!isHook && !isField) return `${subject} has a resolver, but the schema has no such field`;
  if (typeof resolver === 'function' || isSubscription(resolver)) return undefined;
  return `the resolver of ${subject} is neither a function nor a subscription`;
}

function* problemsOf(schema: GraphQLSchema, objects: AdapterObjects<unknown, unknown>): Generator<string | undefined> {
  for (const [name, fields] of definedEntries(objects.resolvers)) {
    const type = schema.getType(name);
    if (!type) yield `${name} has resolvers, but the schema has no such type`;
    else if (!isScalarType(type))
      yield* definedEntries(fields).map(([field, value]) => fieldProblem(type, field, value));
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
    else if (!declared.locations.some((location) => WRAPPABLE.includes(location))) {
      yield `@${name} is a { wrap }, which would never run: the schema allows it on no type or field`;
    }
  }
}

export function definedEntries<T>(object: Record<string, T> | undefined): [string, T][] {
  return Object.entries(object ?? {}).filter(([, value]) => value !== undefined);
}

/** Stops start-up for code that the schema has no place for: it would never run, and nobody would be told. */
export function checkObjects(schema: GraphQLSchema, objects: AdapterObjects<unknown, unknown>): void {
  const problems = [...problemsOf(schema, objects)].filter(Boolean).map((problem) => `  - ${problem}\n`);
  if (problems.length === 0) return;
  throw new Error(
    `The code does not match the schema:\n${problems.join('')}Correct or remove these, or declare them and run "axolotl build".`,
  );
}
