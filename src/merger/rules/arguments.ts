import type { InputValueDefinitionNode } from 'graphql';
import { byName } from '../../sdl/nodes.js';
import { printType, printValue } from '../../sdl/print.js';
import { unionByName } from '../combine-nodes.js';
import type { MergeContext } from '../context.js';
import { valueKey, type Inputs } from '../value-key.js';
import { annotatedByAll } from './annotations.js';

type Arguments = readonly InputValueDefinitionNode[];

/** Says how two defaults differ, to follow the word "default". */
export function defaultDifference(
  { defaultValue: first, type }: InputValueDefinitionNode,
  { defaultValue: second }: InputValueDefinitionNode,
  inputs: Inputs,
): string | undefined {
  if ((first && valueKey(first, type, inputs)) === (second && valueKey(second, type, inputs))) return undefined;
  return `is ${second ? printValue(second) : 'absent'} here but ${first ? printValue(first) : 'absent'} there`;
}

/** Says how two lists of arguments differ, their order aside. */
export function argumentsDifference(first: Arguments, second: Arguments, inputs: Inputs): string | undefined {
  if (first.length === 0 && second.length === 0) return undefined;
  const unmatched = byName(first);
  for (const argument of second) {
    const name = argument.name.value;
    const twin = unmatched.get(name);
    if (!twin) return `Only this one has the argument ${name}`;
    unmatched.delete(name);
    const [here, there] = [printType(argument.type), printType(twin.type)];
    if (here !== there) return `The argument ${name} is ${here} here but ${there} there`;
    const difference = defaultDifference(twin, argument, inputs);
    if (difference) return `The default of the argument ${name} ${difference}`;
  }
  const [missing] = unmatched.keys();
  return missing && `This one lacks the argument ${missing}`;
}

/** For lists that have no difference but in their descriptions and directives. */
export function mergeArguments(lists: Arguments[], owner: string, context: MergeContext): Arguments {
  const [first] = lists;
  // A name that is repeated within one list is left for validation to find.
  if (first.length === 0 || byName(first).size < first.length) return first;
  return unionByName(lists, (group) => annotatedByAll(group, `${owner}(${group[0].name.value}:)`, context));
}
