import type { ConstValueNode, DefinitionNode, InputValueDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { addTo } from '../lists.js';
import { findByName } from '../sdl/nodes.js';
import { printValue } from '../sdl/print.js';

/** The fields of the project's inputs. Few merges ask, so they are gathered at the first question. */
export interface Inputs {
  typeOf(input: string, field: string): TypeNode | undefined;
  /** How often `typeOf` was called. */
  questions: number;
}

export function inputsAmong(written: readonly (readonly DefinitionNode[])[]): Inputs {
  let fields: Map<string, InputValueDefinitionNode[]> | undefined;
  function gather(): Map<string, InputValueDefinitionNode[]> {
    const found = new Map<string, InputValueDefinitionNode[]>();
    for (const node of written.flat()) {
      if (node.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION || node.kind === Kind.INPUT_OBJECT_TYPE_EXTENSION)
        node.fields?.forEach((field) => addTo(found, node.name.value, field));
    }
    return found;
  }
  const inputs: Inputs = {
    questions: 0,
    typeOf(input, field) {
      inputs.questions++;
      return findByName((fields ??= gather()).get(input) ?? [], field)?.type;
    },
  };
  return inputs;
}

/**
 * The same text for values that mean the same: `{ a: 1, b: 2 }` and `{ b: 2, a: 1.0 }`, or `7` and `[7]` where the type
 * is a list. To a custom scalar those last two differ.
 */
export function valueKey(value: ConstValueNode, declared: TypeNode | undefined, inputs: Inputs): string {
  const type = declared?.kind === Kind.NON_NULL_TYPE ? declared.type : declared;
  const itemType = type?.kind === Kind.LIST_TYPE ? type.type : undefined;
  if (value.kind === Kind.LIST) return `[${value.values.map((item) => valueKey(item, itemType, inputs)).join()}]`;
  if (itemType && value.kind !== Kind.NULL) return `[${valueKey(value, itemType, inputs)}]`;
  if (value.kind === Kind.FLOAT) return String(Number(value.value));
  if (value.kind !== Kind.OBJECT) return printValue(value);
  const fields = value.fields.map(({ name, value: inner }) => {
    const fieldType = type?.kind === Kind.NAMED_TYPE ? inputs.typeOf(type.name.value, name.value) : undefined;
    return `${name.value}:${valueKey(inner, fieldType, inputs)}`;
  });
  return `{${fields.sort().join()}}`;
}
