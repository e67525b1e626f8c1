import type { InputValueDefinitionNode } from 'graphql';
import { byName } from '../../sdl/nodes.js';
import { printType, printValue } from '../../sdl/print.js';
import { unionByName } from '../combine-nodes.js';
import type { MergeContext } from '../context.js';
import { valueKey, type InputFieldTypes } from '../value-key.js';
import { withAnnotations } from './annotations.js';

type Arguments = readonly InputValueDefinitionNode[];

/** Describes how two default values differ, as in `is 2 here but 1 there`. Returns undefined if they match. */
export function diffDefaults(
  { defaultValue: first, type }: InputValueDefinitionNode,
  { defaultValue: second }: InputValueDefinitionNode,
  inputFieldTypes: InputFieldTypes,
): string | undefined {
  const firstKey = first && valueKey(first, type, inputFieldTypes);
  if (firstKey === (second && valueKey(second, type, inputFieldTypes))) return undefined;
  return `is ${second ? printValue(second) : 'absent'} here but ${first ? printValue(first) : 'absent'} there`;
}

/** Describes the first difference between two argument lists, ignoring order. Returns undefined if they match. */
export function diffArguments(
  first: Arguments,
  second: Arguments,
  inputFieldTypes: InputFieldTypes,
): string | undefined {
  if (first.length === 0 && second.length === 0) return undefined;
  const unmatched = byName(first);
  for (const argument of second) {
    const name = argument.name.value;
    const match = unmatched.get(name);
    if (!match) return `Only this one has the argument ${name}`;
    unmatched.delete(name);
    const [here, there] = [printType(argument.type), printType(match.type)];
    if (here !== there) return `The argument ${name} is ${here} here but ${there} there`;
    const difference = diffDefaults(match, argument, inputFieldTypes);
    if (difference) return `The default of the argument ${name} ${difference}`;
  }
  const [missing] = unmatched.keys();
  return missing && `This one lacks the argument ${missing}`;
}

/** Merges argument lists that differ only in their descriptions and directives. */
export function mergeArguments(lists: Arguments[], owner: string, context: MergeContext): Arguments {
  const [first] = lists;
  // Keep a duplicate name within one list, so that validation reports it.
  if (first.length === 0 || byName(first).size < first.length) return first;
  return unionByName(lists, (group) => withAnnotations(group, `${owner}(${group[0].name.value}:)`, context));
}
