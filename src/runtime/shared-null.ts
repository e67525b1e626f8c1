// A merged resolver can be served by several adapters, so it looks up the `sharedNull` option in each call's input.
import type { GraphQLResolveInfo } from 'graphql';
import type { Unimplemented } from './findings.js';
import { globalState } from './global-state.js';

export type SharedNull = 'skip' | 'wins';

/** Called if only some of a field's resolvers return a value. Returns true if the field is then null. */
export type NullRule = (coordinate: string, results: readonly unknown[]) => boolean;

/** The key of the rule in a schema's `extensions`, which survive when a plugin copies the schema. */
export const NULL_RULE = 'axolotlSharedNull';

const rulesByContext = globalState('nullRules', () => new WeakMap<object, NullRule>());

export function createNullRule(option: SharedNull | undefined, unimplemented: Unimplemented): NullRule {
  if (option !== undefined && option !== 'skip' && option !== 'wins')
    throw new Error(`The option "sharedNull" is ${JSON.stringify(option)}. Use 'skip' or 'wins'.`);
  if (option || unimplemented === 'ignore') return () => option === 'wins';
  const warned = new Set<string>();
  return (coordinate, results) => {
    // A resolver that only checks access returns undefined, which is no reason to warn.
    if (!results.includes(null) || warned.has(coordinate)) return false;
    warned.add(coordinate);
    // eslint-disable-next-line no-console -- a resolver has no access to the server's logger
    console.warn(
      `One resolver of ${coordinate} returned null, but another returned a value, which was served. Set the adapter option "sharedNull" to 'wins' to make the field null, or to 'skip' to keep serving the value.`,
    );
    return false;
  };
}

/** Lets `findNullRule` work inside a user's wrapper that passes on `[source, args, context]` without `info`. */
export function setNullRule(context: unknown, rule: NullRule): void {
  if (typeof context === 'object' && context !== null) rulesByContext.set(context, rule);
}

export function findNullRule(input: unknown): NullRule | undefined {
  if (!Array.isArray(input)) return undefined;
  const [, , context, info] = input as [unknown, unknown, object, Partial<GraphQLResolveInfo> | undefined];
  return (info?.schema?.extensions?.[NULL_RULE] as NullRule | undefined) ?? rulesByContext.get(context);
}
