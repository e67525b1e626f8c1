import type { DefinitionNode, GraphQLError, ValidationRule } from 'graphql';
import { reachedFrom, type SpreadGraph } from './spreads.js';

/** Gives nothing if graphql gives up. */
export type Attempt = (
  definitions: readonly DefinitionNode[],
  rules: readonly ValidationRule[],
) => readonly GraphQLError[] | undefined;

const ACROSS_DEFINITIONS = /^(Unique(Operation|Fragment)Names|LoneAnonymousOperation)/;
/** Each costs as much work as graphql allows, and one chain may be behind them all. */
const MOST_GIVEN_UP = 10;

/** Operations, then fragments that nothing spreads. Any other that these do not reach hangs on a circle. */
function outermostFirst(graph: SpreadGraph): DefinitionNode[] {
  const spread = new Set([...graph.values()].flat().map(({ target }) => target));
  const rank = (node: DefinitionNode): number => (node.kind === 'OperationDefinition' ? 0 : spread.has(node) ? 2 : 1);
  return [...graph.keys()].sort((a, b) => rank(a) - rank(b));
}

/**
 * Checks each operation with its own fragments, as a server would get it. graphql limits the work of one call, so it may
 * give up on many documents together of which it accepts each.
 */
export function validateInParts(
  graph: SpreadGraph,
  rules: readonly ValidationRule[],
  attempt: Attempt,
): { errors: GraphQLError[]; givenUp: DefinitionNode[] } {
  const across = rules.filter(({ name }) => ACROSS_DEFINITIONS.test(name));
  const within = rules.filter((rule) => !across.includes(rule));
  const errors = [attempt([...graph.keys()], across) ?? []];
  const givenUp: DefinitionNode[] = [];
  const checked = new Set<DefinitionNode>();
  for (const root of outermostFirst(graph)) {
    if (checked.has(root)) continue;
    const part = reachedFrom(root, graph);
    part.forEach((definition) => checked.add(definition));
    const found = attempt(part, within);
    if (found) errors.push(found);
    else if (givenUp.push(root) === MOST_GIVEN_UP) break;
  }
  return { errors: errors.flat(), givenUp };
}
