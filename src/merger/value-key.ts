import type { ConstValueNode, DefinitionNode, InputValueDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { findByName } from '../sdl/nodes.js';
import { printValue } from '../sdl/print.js';
import { addTo } from '../utils/lists.js';

/** The type of a field of an input. */
export type InputFields = (input: string, field: string) => TypeNode | undefined;

/** The fields of the project's inputs. */
export interface Inputs {
  typeOf: InputFields;
  /** Each call of `typeOf` so far. */
  asked: { input: string; field: string; answer: TypeNode | undefined }[];
}

/** Few merges ask, so the fields are gathered at the first question. */
export function inputFieldsIn(definitions: readonly DefinitionNode[]): InputFields {
  let fields: Map<string, InputValueDefinitionNode[]> | undefined;
  function gather(): Map<string, InputValueDefinitionNode[]> {
    const found = new Map<string, InputValueDefinitionNode[]>();
    for (const node of definitions) {
      if (node.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION || node.kind === Kind.INPUT_OBJECT_TYPE_EXTENSION)
        node.fields?.forEach((field) => addTo(found, node.name.value, field));
    }
    return found;
  }
  return (input, field) => findByName((fields ??= gather()).get(input) ?? [], field)?.type;
}

/** The first that has the field answers. */
export function inputsAmong(sources: readonly InputFields[]): Inputs {
  const asked: Inputs['asked'] = [];
  const answers = new Map<string, TypeNode | undefined>();
  function typeOf(input: string, field: string): TypeNode | undefined {
    const key = `${input}.${field}`;
    if (!answers.has(key)) answers.set(key, sources.find((source) => source(input, field))?.(input, field));
    const answer = answers.get(key);
    asked.push({ input, field, answer });
    return answer;
  }
  return { typeOf, asked };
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
