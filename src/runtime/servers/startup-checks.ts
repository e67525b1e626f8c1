import { isAbstractType, isLeafType, isObjectType, type GraphQLObjectType, type GraphQLSchema } from 'graphql';
import { isPlainObject } from '../objects.js';
import { findTupleResolvers, isSubscription } from '../wrapping.js';
import { directivesOn, directiveTargets, type DirectiveHolder } from './applied-directives.js';
import { definedEntries } from './check-objects.js';
import { findResolver, type ResolversByType } from './interface-resolvers.js';

/** Directives that work without an implementation from the user. */
const BUILT_IN_DIRECTIVES: readonly string[] = ['resolver', 'deprecated', 'specifiedBy', 'oneOf'];
const MAX_LISTED = 10;

function formatList(labels: ReadonlySet<string>): string {
  const more = labels.size - MAX_LISTED;
  return [...labels].slice(0, MAX_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** @param optional the directives that need no implementation, because a gateway acts on them */
export function checkDirectives(
  schema: GraphQLSchema,
  directives: Record<string, unknown> | undefined,
  optional: readonly string[] = [],
): string[] {
  const implementations = new Map([...optional.map((name) => [name, null] as const), ...definedEntries(directives)]);
  const unimplemented = new Map<string, Set<string>>();
  for (const target of directiveTargets(schema)) {
    for (const name of directivesOn(target.element).map((node) => node.name.value)) {
      const handler = implementations.get(name);
      const works = handler === null || typeof handler === 'function' || (handler !== undefined && target.hasResolvers);
      if (!works && !BUILT_IN_DIRECTIVES.includes(name))
        unimplemented.set(name, (unimplemented.get(name) ?? new Set<string>()).add(target.label));
    }
  }
  return [...unimplemented].map(([name, labels]) =>
    implementations.has(name)
      ? `@${name} uses { wrap }, which has no effect on ${formatList(labels)}. Move it to a field, or implement it as a function that returns a schema mapper.`
      : `@${name} is on ${formatList(labels)}, but nothing implements it. Add it to "directives", as "${name}: null" if it needs no code.`,
  );
}

/** True if the element has `@resolver`. */
const needsResolver = (element: DirectiveHolder = {}): boolean =>
  directivesOn(element).some((node) => node.name.value === 'resolver');

function resolverFields(type: GraphQLObjectType): string[] {
  const owners = [type, ...type.getInterfaces()];
  return Object.keys(type.getFields()).filter((name) => owners.some((each) => needsResolver(each.getFields()[name])));
}

export function* checkResolvers(schema: GraphQLSchema, maps: readonly ResolversByType[]): Generator<string> {
  for (const type of Object.values(schema.getTypeMap())) {
    if (isObjectType(type)) {
      for (const field of resolverFields(type).filter((name) => !findResolver(maps, type.name, name)))
        yield `${type.name}.${field} has @resolver, but no resolver. Run "axolotl resolvers", or remove @resolver.`;
    } else if (isAbstractType(type) && needsResolver(type) && !findResolver(maps, type.name, '__resolveType')) {
      if (schema.getPossibleTypes(type).every(({ name }) => findResolver(maps, name, '__isTypeOf'))) continue;
      yield `${type.name} has @resolver, but no __resolveType. Add one, or add __isTypeOf to each of its members.`;
    }
  }
}

export function* checkSignatures(schema: GraphQLSchema, resolvers: ResolversByType): Generator<string> {
  for (const [type, fields] of definedEntries(resolvers)) {
    if (isLeafType(schema.getType(type))) continue;
    for (const [field, value] of definedEntries(fields)) {
      const functions = isSubscription(value) ? [value.subscribe, value.resolve] : [value];
      if (functions.flatMap(findTupleResolvers).some(({ length }) => length >= 3))
        yield `${type}.${field} declares three or more parameters, but is called with ([parent, args, context, info], args). Rewrite it, or pass its map through fromPlainResolvers.`;
    }
  }
}

export function* checkContexts(contexts: readonly unknown[]): Generator<string> {
  for (const context of contexts.filter(isPlainObject)) {
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(context))) {
      if (typeof value === 'function')
        yield `context.${key} is a function. It is not called automatically, so it is always truthy. Make "context" a function that returns the values.`;
    }
  }
}
