import type { TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Message } from '../../diagnostics/diagnostic.js';
import { fieldConflict, fieldRepeated, rootNullability } from '../../diagnostics/messages/schema.js';
import { argumentsOf, type Field } from '../../sdl/nodes.js';
import { printType } from '../../sdl/print.js';
import { changed } from '../combine-nodes.js';
import { FIRST_DECLARED, type MergeContext } from '../context.js';
import { annotatedByAll } from './annotations.js';
import { argumentsDifference, defaultDifference, mergeArguments } from './arguments.js';
import { loosest } from './root-nullability.js';

function differenceBesideType(first: Field, second: Field, { inputs }: MergeContext): string | undefined {
  if (first.kind === Kind.FIELD_DEFINITION || second.kind === Kind.FIELD_DEFINITION)
    return argumentsDifference(argumentsOf(first), argumentsOf(second), inputs);
  const inDefault = defaultDifference(first, second, inputs);
  return inDefault && `The default ${inDefault}`;
}

/** Makes one field of several declarations. Those that conflict with the first are reported and left out. */
export function mergeField(group: readonly Field[], owner: string, context: MergeContext): Field {
  const [first] = group;
  const subject = `${owner}.${first.name.value}`;
  const there = printType(first.type);
  const mayLoosen = context.federated && context.rootNames.includes(owner);
  const report = (message: Message, node: Field): void =>
    void context.problems.push({ message, node, related: [{ label: FIRST_DECLARED, node: first }] });

  let type: TypeNode = first.type;
  const agreeing = [first];
  const loosening: Field[] = [];
  for (const other of group.slice(1)) {
    const here = printType(other.type);
    const common = here === there ? type : mayLoosen && loosest(type, other.type);
    const difference = common ? differenceBesideType(first, other, context) : `It is ${here} here but ${there} there`;
    if (!common || difference) {
      report(fieldConflict(subject, difference!, context.federated), other);
      continue;
    }
    if (here !== there) loosening.push(other);
    else if (context.withinFile) report(fieldRepeated(subject), other);
    type = common;
    agreeing.push(other);
  }
  for (const other of loosening) report(rootNullability(subject, there, printType(other.type), printType(type)), other);

  const merged = changed(annotatedByAll(agreeing, subject, context), { type });
  if (merged.kind !== Kind.FIELD_DEFINITION) return merged;
  return changed(merged, { arguments: mergeArguments(agreeing.map(argumentsOf), subject, context) });
}
