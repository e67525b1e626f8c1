import type { TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Message } from '../../diagnostics/diagnostic.js';
import { fieldConflict, fieldRepeated, rootNullability } from '../../diagnostics/messages/schema.js';
import { argumentsOf, type Field } from '../../sdl/nodes.js';
import { printType } from '../../sdl/print.js';
import { withChanges } from '../combine-nodes.js';
import { FIRST_DECLARED, type MergeContext } from '../context.js';
import { withAnnotations } from './annotations.js';
import { diffArguments, diffDefaults, mergeArguments } from './arguments.js';
import { mergeNullability } from './root-nullability.js';

function diffIgnoringType(first: Field, second: Field, { inputFieldTypes }: MergeContext): string | undefined {
  if (first.kind === Kind.FIELD_DEFINITION || second.kind === Kind.FIELD_DEFINITION)
    return diffArguments(argumentsOf(first), argumentsOf(second), inputFieldTypes);
  const difference = diffDefaults(first, second, inputFieldTypes);
  return difference && `The default ${difference}`;
}

/** Merges the declarations of one field. A declaration that conflicts with the first is reported and skipped. */
export function mergeField(group: readonly Field[], owner: string, context: MergeContext): Field {
  const [first] = group;
  const coordinate = `${owner}.${first.name.value}`;
  const there = printType(first.type);
  const isSharedRoot = context.federated && context.rootNames.includes(owner);
  const report = (message: Message, node: Field): void =>
    void context.problems.push({ message, node, related: [{ label: FIRST_DECLARED, node: first }] });

  let type: TypeNode = first.type;
  const compatible = [first];
  const mismatches: Field[] = [];
  for (const other of group.slice(1)) {
    const here = printType(other.type);
    const common = here === there ? type : isSharedRoot && mergeNullability(type, other.type);
    const difference = common ? diffIgnoringType(first, other, context) : `It is ${here} here but ${there} there`;
    if (!common || difference) {
      report(fieldConflict(coordinate, difference!, context.federated), other);
      continue;
    }
    if (here !== there) mismatches.push(other);
    else if (context.withinFile) report(fieldRepeated(coordinate), other);
    type = common;
    compatible.push(other);
  }
  for (const other of mismatches)
    report(rootNullability(coordinate, there, printType(other.type), printType(type)), other);

  const merged = withChanges(withAnnotations(compatible, coordinate, context), { type });
  if (merged.kind !== Kind.FIELD_DEFINITION) return merged;
  return withChanges(merged, { arguments: mergeArguments(compatible.map(argumentsOf), coordinate, context) });
}
