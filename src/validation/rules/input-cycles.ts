import type { ConstValueNode, InputObjectTypeDefinitionNode, InputValueDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Message } from '../../diagnostics/diagnostic.js';
import { defaultCycle, requiredCycle } from '../../diagnostics/messages/schema.js';
import type { Declarations } from '../../merger/supergraph.js';
import { findByName, namedTypeOf } from '../../sdl/nodes.js';
import type { ValidationContext } from '../context.js';

type Input = InputObjectTypeDefinitionNode;
type Types = Declarations['types'];

/** The inputs that a field cannot do without. */
type Needs = (field: InputValueDefinitionNode, types: Types) => Input[];

interface Step {
  input: Input;
  edges: { field: InputValueDefinitionNode; to: Input }[];
  taken: number;
}

function inputOf(type: TypeNode, types: Types): Input | undefined {
  const named = types.get(namedTypeOf(type).name.value);
  return named?.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION ? named : undefined;
}

function inputsIn(value: ConstValueNode | undefined, type: TypeNode, types: Types): Input[] {
  if (value?.kind === Kind.LIST) return value.values.flatMap((item) => inputsIn(item, type, types));
  const input = value?.kind === Kind.OBJECT && inputOf(type, types);
  if (!input) return [];
  const nested = value.fields.flatMap((given) => {
    const field = findByName(input.fields ?? [], given.name.value);
    return field ? inputsIn(given.value, field.type, types) : [];
  });
  return [input, ...nested];
}

const required: Needs = ({ type }, types) => {
  const input = type.kind === Kind.NON_NULL_TYPE && type.type.kind === Kind.NAMED_TYPE && inputOf(type, types);
  return input ? [input] : [];
};

const inDefault: Needs = (field, types) => inputsIn(field.defaultValue, field.type, types);

/** A depth-first walk with a stack of its own, since a chain of inputs may be longer than the call stack. */
function walk(types: Types, needs: Needs, onCycle?: (path: Step[], from: number) => void): Input[] {
  const finished = new Set<Input>();
  const positions = new Map<Input, number>();
  const path: Step[] = [];

  function enter(input: Input): void {
    const edges: Step['edges'] = [];
    input.fields?.forEach((field) => needs(field, types).forEach((to) => edges.push({ field, to })));
    positions.set(input, path.length);
    path.push({ input, edges, taken: 0 });
  }

  for (const type of types.values()) {
    if (type.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION && !finished.has(type)) enter(type);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const next = step.edges[step.taken++]?.to;
      if (!next) finished.add(path.pop()!.input);
      else if (finished.has(next)) continue;
      else if (positions.has(next)) onCycle?.(path, positions.get(next)!);
      else enter(next);
    }
  }
  return [...finished];
}

/** Each input after those that it needs. Given to graphql-js in this order, its recursion stays shallow. */
export function inputsLeavesFirst(types: Types): Input[] {
  return walk(types, (field) => [...required(field, types), ...inDefault(field, types)]);
}

export function checkInputCycles({ supergraph, dirtyTypes: suspects, report }: ValidationContext): void {
  if (![...suspects.values()].some(({ kind }) => kind === Kind.INPUT_OBJECT_TYPE_DEFINITION)) return;
  const SHOWN = 10;
  const fieldOf = ({ edges, taken }: Step): InputValueDefinitionNode => edges[taken - 1].field;
  const reportAs = (message: (path: string) => Message) => (path: Step[], from: number) => {
    const names = path.slice(from, from + SHOWN).map((step) => `${step.input.name.value}.${fieldOf(step).name.value}`);
    const rest = path.length - from > SHOWN ? ['…'] : [];
    report(message([...names, ...rest, path[from].input.name.value].join(' → ')), fieldOf(path.at(-1)!));
  };
  walk(supergraph.types, required, reportAs(requiredCycle));
  walk(supergraph.types, inDefault, reportAs(defaultCycle));
}
