import type { ConstValueNode, InputObjectTypeDefinitionNode, InputValueDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Message } from '../../diagnostics/diagnostic.js';
import { defaultValueCycle, requiredInputCycle } from '../../diagnostics/messages/schema.js';
import type { TypeMap } from '../../merger/supergraph.js';
import { findByName, namedTypeOf } from '../../sdl/nodes.js';
import type { ValidationContext } from '../context.js';

type Input = InputObjectTypeDefinitionNode;

/** Returns the input types that a field depends on. */
type GetInputs = (field: InputValueDefinitionNode, types: TypeMap) => Input[];

interface SearchFrame {
  input: Input;
  edges: { field: InputValueDefinitionNode; to: Input }[];
  nextEdge: number;
}

function inputOf(type: TypeNode, types: TypeMap): Input | undefined {
  const named = types.get(namedTypeOf(type).name.value);
  return named?.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION ? named : undefined;
}

function inputTypesInValue(value: ConstValueNode | undefined, type: TypeNode, types: TypeMap): Input[] {
  if (value?.kind === Kind.LIST) return value.values.flatMap((item) => inputTypesInValue(item, type, types));
  const input = value?.kind === Kind.OBJECT && inputOf(type, types);
  if (!input) return [];
  const nested = value.fields.flatMap((given) => {
    const field = findByName(input.fields ?? [], given.name.value);
    return field ? inputTypesInValue(given.value, field.type, types) : [];
  });
  return [input, ...nested];
}

const nonNullInputs: GetInputs = ({ type }, types) => {
  const input = type.kind === Kind.NON_NULL_TYPE && type.type.kind === Kind.NAMED_TYPE && inputOf(type, types);
  return input ? [input] : [];
};

const defaultInputs: GetInputs = (field, types) => inputTypesInValue(field.defaultValue, field.type, types);

/** Returns the input types in depth-first post-order. Avoids recursion, since a long chain could overflow the stack. */
function walk(types: TypeMap, getInputs: GetInputs, onCycle?: (path: SearchFrame[], from: number) => void): Input[] {
  const finished = new Set<Input>();
  const positions = new Map<Input, number>();
  const path: SearchFrame[] = [];

  function enter(input: Input): void {
    const edges: SearchFrame['edges'] = [];
    input.fields?.forEach((field) => getInputs(field, types).forEach((to) => edges.push({ field, to })));
    positions.set(input, path.length);
    path.push({ input, edges, nextEdge: 0 });
  }

  for (const type of types.values()) {
    if (type.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION && !finished.has(type)) enter(type);
    for (let frame = path.at(-1); frame; frame = path.at(-1)) {
      const next = frame.edges[frame.nextEdge++]?.to;
      if (!next) finished.add(path.pop()!.input);
      else if (finished.has(next)) continue;
      else if (positions.has(next)) onCycle?.(path, positions.get(next)!);
      else enter(next);
    }
  }
  return [...finished];
}

/** Sorts input types so that each follows its dependencies. This order keeps graphql-js's recursion shallow. */
export function sortInputsByDependency(types: TypeMap): Input[] {
  return walk(types, (field) => [...nonNullInputs(field, types), ...defaultInputs(field, types)]);
}

export function checkInputCycles({ supergraph, dirtyTypes, report }: ValidationContext): void {
  if (![...dirtyTypes.values()].some(({ kind }) => kind === Kind.INPUT_OBJECT_TYPE_DEFINITION)) return;
  const MAX_SHOWN = 10;
  const fieldOf = ({ edges, nextEdge }: SearchFrame): InputValueDefinitionNode => edges[nextEdge - 1].field;
  const reportAs = (message: (path: string) => Message) => (path: SearchFrame[], from: number) => {
    const shown = path.slice(from, from + MAX_SHOWN);
    const names = shown.map((frame) => `${frame.input.name.value}.${fieldOf(frame).name.value}`);
    const rest = path.length - from > MAX_SHOWN ? ['…'] : [];
    report(message([...names, ...rest, path[from].input.name.value].join(' → ')), fieldOf(path.at(-1)!));
  };
  walk(supergraph.types, nonNullInputs, reportAs(requiredInputCycle));
  walk(supergraph.types, defaultInputs, reportAs(defaultValueCycle));
}
