import { findCallsAndConstructions } from './find-calls.js';
import { evaluate, mergeLastWins } from './evaluate.js';
import { asObject, type Scope, type Value } from './values.js';

/** The functions and classes of server libraries that take a `resolvers` option. */
export const TAKES_RESOLVERS =
  /\b(ApolloServer|GraphQLServer|createSchema|makeExecutableSchema|addResolversToSchema|buildSubgraphSchema|createApplication)\b/;

const flatten = (value: Value): Value[] => (value.kind === 'array' ? value.items.flatMap(flatten) : [value]);

/** Merges a list of resolver maps, as servers do. Any other value is returned unchanged. */
export function mergeIfList(value: Value): Value {
  return value.kind === 'array' ? mergeLastWins(flatten(value).map(asObject)) : value;
}

/** Returns the maps in `{ resolvers }`, in a list of those, or in the `{ modules }` of GraphQL Modules. */
function resolversIn(options: Value): Value[] {
  if (options.kind === 'array') return options.items.flatMap(resolversIn);
  if (options.kind === 'call' && options.name === 'createModule') return options.parts.flatMap(resolversIn);
  if (options.kind === 'call') return [{ kind: 'unknown', position: options.position }];
  if (options.kind !== 'object') return [options];
  const modules = options.properties.get('modules');
  const resolvers = options.properties.get('resolvers');
  return resolvers ? [resolvers.value()] : modules ? resolversIn(modules.value()) : [];
}

/** Returns the resolvers of each call in a file such as `new ApolloServer({ typeDefs, resolvers })`. */
export function resolversGivenToServers(fileScope: Scope): Value[] {
  if (!TAKES_RESOLVERS.test(fileScope.file.text)) return [];
  return findCallsAndConstructions(fileScope, TAKES_RESOLVERS).flatMap(({ node, scope }) => {
    const options = node.arguments.length > 0 ? evaluate(node.arguments[0], scope) : undefined;
    const items = options?.kind === 'object' || options?.kind === 'array' ? resolversIn(options) : [];
    return items.length > 0 ? mergeIfList({ kind: 'array', items }) : [];
  });
}
