import { isAbstractType, isLeafType, isObjectType, type GraphQLObjectType, type GraphQLSchema } from 'graphql';
import { isPlainObject } from '../objects.js';
import { isSubscription, tupleResolversIn } from '../wrapping.js';
import { directivesOn, directiveTargets, type Holder } from './applied-directives.js';
import { definedEntries } from './check-objects.js';
import { entryIn, type ResolverMap } from './interface-resolvers.js';

export type Unimplemented = 'warn' | 'throw' | 'ignore';

/** These do their job with no code of the user's, wherever they are. */
const SELF_SUFFICIENT: readonly string[] = ['resolver', 'deprecated', 'specifiedBy', 'oneOf'];
const MOST_PLACES = 10;

function listed(places: ReadonlySet<string>): string {
  const more = places.size - MOST_PLACES;
  return [...places].slice(0, MOST_PLACES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export function idleDirectives(schema: GraphQLSchema, directives: Record<string, unknown> | undefined): string[] {
  const given = new Map(definedEntries(directives));
  const idle = new Map<string, Set<string>>();
  for (const place of directiveTargets(schema)) {
    for (const name of directivesOn(place.holder).map((use) => use.name.value)) {
      const code = given.get(name);
      const acts = code === null || typeof code === 'function' || (code !== undefined && place.hasResolvers);
      if (!acts && !SELF_SUFFICIENT.includes(name))
        idle.set(name, (idle.get(name) ?? new Set<string>()).add(place.name));
    }
  }
  return [...idle].map(([name, places]) =>
    given.has(name)
      ? `@${name} is a { wrap }, which cannot act on ${listed(places)}. Move it to a field, or write it in the long form.`
      : `@${name} is on ${listed(places)}, but nothing implements it. Add it to "directives", as "${name}: null" if it needs no code.`,
  );
}

const isMarked = (holder: Holder | undefined): boolean =>
  holder !== undefined && directivesOn(holder).some((use) => use.name.value === 'resolver');

function markedFields(type: GraphQLObjectType): string[] {
  const declaring = [type, ...type.getInterfaces()];
  return Object.keys(type.getFields()).filter((name) => declaring.some((each) => isMarked(each.getFields()[name])));
}

export function* missingResolvers(schema: GraphQLSchema, maps: readonly ResolverMap[]): Generator<string> {
  for (const type of Object.values(schema.getTypeMap())) {
    if (isObjectType(type)) {
      for (const field of markedFields(type).filter((name) => !entryIn(maps, type.name, name)))
        yield `${type.name}.${field} is marked @resolver, but has no resolver. Run "axolotl resolvers", or remove the mark.`;
    } else if (isAbstractType(type) && isMarked(type) && !entryIn(maps, type.name, '__resolveType')) {
      if (schema.getPossibleTypes(type).every(({ name }) => entryIn(maps, name, '__isTypeOf'))) continue;
      yield `${type.name} is marked @resolver, but has no __resolveType. Add one, or an __isTypeOf to each of its members.`;
    }
  }
}

export function* plainSignatures(schema: GraphQLSchema, resolvers: ResolverMap): Generator<string> {
  for (const [type, fields] of definedEntries(resolvers)) {
    if (isLeafType(schema.getType(type))) continue;
    for (const [field, value] of definedEntries(fields)) {
      const functions = isSubscription(value) ? [value.subscribe, value.resolve] : [value];
      if (functions.flatMap(tupleResolversIn).some(({ length }) => length >= 3))
        yield `${type}.${field} declares three or more parameters, but is called with ([parent, args, context, info], args). Rewrite it, or pass its map through fromPlainResolvers.`;
    }
  }
}

export function contextFunctions(contexts: readonly unknown[]): string[] {
  return contexts
    .filter(isPlainObject)
    .flatMap((context) => Object.entries(Object.getOwnPropertyDescriptors(context)))
    .filter(([, { value }]) => typeof value === 'function')
    .map(
      ([key]) =>
        `context.${key} is a function that nothing calls for you, so a test of it is always true. Give "context" as a function that returns the values.`,
    );
}

const asText = (findings: readonly string[]): string =>
  [
    'Some of the schema or the code will not act as written:',
    ...findings.map((finding) => `  - ${finding}`),
    `The option "unimplemented" ('warn', 'throw' or 'ignore') says what start-up does about this.`,
  ].join('\n');

/** `doubts` may be meant, so they never stop start-up. */
export function report(mode: Unimplemented, faults: readonly string[], doubts: readonly string[]): void {
  if (mode === 'ignore') return;
  if (mode !== 'warn' && mode !== 'throw')
    throw new Error(`The option "unimplemented" is ${JSON.stringify(mode)}. Use 'warn', 'throw' or 'ignore'.`);
  const all = [...faults, ...doubts];
  if (mode === 'throw' && faults.length > 0) throw new Error(asText(all));
  // eslint-disable-next-line no-console -- there is no server yet, and so no logger
  if (all.length > 0) console.warn(asText(all));
}
