import type { DirectiveDefinitionNode } from 'graphql';
import { directiveConflict } from '../../diagnostics/messages/schema.js';
import { argumentsOf } from '../../sdl/nodes.js';
import { FIRST_DECLARED, type MergeContext } from '../context.js';
import { mergeAnnotations } from './annotations.js';
import { diffArguments, mergeArguments } from './arguments.js';

/** Merges the definitions of one directive. Their arguments must match, and their locations are combined. */
export function mergeDirective(
  parts: readonly DirectiveDefinitionNode[],
  context: MergeContext,
): DirectiveDefinitionNode {
  const [first, ...others] = parts;
  if (others.length === 0) return first;

  const name = first.name.value;
  const compatible = [first];
  for (const node of others) {
    const difference =
      first.repeatable === node.repeatable
        ? diffArguments(argumentsOf(first), argumentsOf(node), context.inputFieldTypes)
        : 'Only one of them is repeatable';
    const related = [{ label: FIRST_DECLARED, node: first }];
    if (difference) context.problems.push({ message: directiveConflict(name, difference), node, related });
    else compatible.push(node);
  }
  const locations = new Map(parts.flatMap((part) => part.locations).map((location) => [location.value, location]));
  return {
    ...first,
    description: mergeAnnotations(compatible, `@${name}`, context).description,
    arguments: mergeArguments(compatible.map(argumentsOf), `@${name}`, context),
    locations: [...locations.values()],
  };
}
