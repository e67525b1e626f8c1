import type { DirectiveDefinitionNode } from 'graphql';
import { directiveConflict } from '../../diagnostics/messages/schema.js';
import { argumentsOf } from '../../sdl/nodes.js';
import { FIRST_DECLARED, type MergeContext } from '../context.js';
import { mergeAnnotations } from './annotations.js';
import { argumentsDifference, mergeArguments } from './arguments.js';

function difference(
  first: DirectiveDefinitionNode,
  second: DirectiveDefinitionNode,
  { inputs }: MergeContext,
): string | undefined {
  if (first.repeatable !== second.repeatable) return 'Only one of them is repeatable';
  return argumentsDifference(argumentsOf(first), argumentsOf(second), inputs);
}

/** Declarations of one directive must agree in their arguments. Their locations add up. */
export function mergeDirective(
  parts: readonly DirectiveDefinitionNode[],
  context: MergeContext,
): DirectiveDefinitionNode {
  const [first, ...others] = parts;
  if (others.length === 0) return first;

  const name = first.name.value;
  const agreeing = [first];
  for (const node of others) {
    const found = difference(first, node, context);
    const related = [{ label: FIRST_DECLARED, node: first }];
    if (found) context.problems.push({ message: directiveConflict(name, found), node, related });
    else agreeing.push(node);
  }
  const locations = new Map(parts.flatMap((part) => part.locations).map((location) => [location.value, location]));
  return {
    ...first,
    description: mergeAnnotations(agreeing, `@${name}`, context).description,
    arguments: mergeArguments(agreeing.map(argumentsOf), `@${name}`, context),
    locations: [...locations.values()],
  };
}
