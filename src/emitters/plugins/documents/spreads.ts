import type { DefinitionNode, FragmentSpreadNode, SelectionSetNode } from 'graphql';

// A chain of fragments may be deeper than the call stack allows, so this file never follows spreads recursively.

export interface Spread {
  node: FragmentSpreadNode;
  /** How many selection sets enclose the spread within its definition. */
  level: number;
}

/** Maps each definition to its fragment spreads. Spreads of unknown fragments are omitted. */
export type SpreadGraph = Map<DefinitionNode, (Spread & { target: DefinitionNode })[]>;

export function spreadsIn(node: { kind: string; selectionSet?: SelectionSetNode }, level = 1): Spread[] {
  return (node.selectionSet?.selections ?? []).flatMap((selection) =>
    selection.kind === 'FragmentSpread' ? { node: selection, level } : spreadsIn(selection, level + 1),
  );
}

export function buildSpreadGraph(definitions: readonly DefinitionNode[]): SpreadGraph {
  const fragments = new Map<string, DefinitionNode>();
  for (const node of definitions) if (node.kind === 'FragmentDefinition') fragments.set(node.name.value, node);
  return new Map(
    definitions.map((definition) => [
      definition,
      spreadsIn(definition).flatMap((spread) => {
        const target = fragments.get(spread.node.name.value);
        return target ? { ...spread, target } : [];
      }),
    ]),
  );
}

/** Returns `start` and every fragment that it spreads, directly or transitively. */
export function reachableFrom(start: DefinitionNode, graph: SpreadGraph): DefinitionNode[] {
  const reached = new Set([start]);
  for (const definition of reached) for (const { target } of graph.get(definition)!) reached.add(target);
  return [...reached];
}

/** Returns how deeply each definition nests fragment spreads, counted in selection sets, or the first cycle found. */
export function measureDepths(
  starts: readonly DefinitionNode[],
  graph: SpreadGraph,
): { depths: Map<DefinitionNode, number> } | { cycle: FragmentSpreadNode[] } {
  const depths = new Map<DefinitionNode, number>();
  for (const start of starts) {
    const path = [{ definition: start, taken: 0 }];
    const entered = new Map([[start, 0]]);
    while (path.length > 0) {
      const step = path.at(-1)!;
      const spreads = graph.get(step.definition)!;
      const next = spreads[step.taken++]?.target;
      if (!next) {
        const depth = spreads.reduce((max, { level, target }) => Math.max(max, level + depths.get(target)!), 0);
        depths.set(step.definition, depth);
        path.pop();
      } else if (!depths.has(next)) {
        const index = entered.get(next);
        if (index !== undefined) {
          return { cycle: path.slice(index).map(({ definition, taken }) => graph.get(definition)![taken - 1].node) };
        }
        entered.set(next, path.push({ definition: next, taken: 0 }) - 1);
      }
    }
  }
  return { depths };
}
