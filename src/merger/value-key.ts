import type { ConstValueNode, DefinitionNode, InputValueDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { findByName } from '../sdl/nodes.js';
import { printValue } from '../sdl/print.js';
import { addTo } from '../utils/lists.js';

/** Returns the type of a field of an input type, or undefined if there is no such field. */
export type InputFieldLookup = (input: string, field: string) => TypeNode | undefined;

/** Looks up the field types of the project's input types, and records each lookup for cache invalidation. */
export interface InputFieldTypes {
  fieldType: InputFieldLookup;
  /** Every call of `fieldType` so far, with its result. */
  lookups: { input: string; field: string; type: TypeNode | undefined }[];
}

/** Creates a lookup that indexes the input fields on first use, because most merges never need them. */
export function createInputFieldLookup(definitions: readonly DefinitionNode[]): InputFieldLookup {
  let fields: Map<string, InputValueDefinitionNode[]> | undefined;
  function collectFields(): Map<string, InputValueDefinitionNode[]> {
    const found = new Map<string, InputValueDefinitionNode[]>();
    for (const node of definitions) {
      if (node.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION || node.kind === Kind.INPUT_OBJECT_TYPE_EXTENSION)
        node.fields?.forEach((field) => addTo(found, node.name.value, field));
    }
    return found;
  }
  return (input, field) => findByName((fields ??= collectFields()).get(input) ?? [], field)?.type;
}

/** Combines the lookups of several modules. The first lookup that finds the field wins. */
export function combineInputLookups(sources: readonly InputFieldLookup[]): InputFieldTypes {
  const lookups: InputFieldTypes['lookups'] = [];
  const results = new Map<string, TypeNode | undefined>();
  function fieldType(input: string, field: string): TypeNode | undefined {
    const key = `${input}.${field}`;
    if (!results.has(key)) results.set(key, sources.find((source) => source(input, field))?.(input, field));
    const type = results.get(key);
    lookups.push({ input, field, type });
    return type;
  }
  return { fieldType, lookups };
}

/**
 * Returns a key that is equal for equivalent values, such as `{ a: 1, b: 2 }` and `{ b: 2, a: 1.0 }`. `7` and `[7]` are
 * equivalent for a list type, but not for a custom scalar.
 */
export function valueKey(
  value: ConstValueNode,
  declared: TypeNode | undefined,
  inputFieldTypes: InputFieldTypes,
): string {
  const type = declared?.kind === Kind.NON_NULL_TYPE ? declared.type : declared;
  const itemType = type?.kind === Kind.LIST_TYPE ? type.type : undefined;
  if (value.kind === Kind.LIST)
    return `[${value.values.map((item) => valueKey(item, itemType, inputFieldTypes)).join()}]`;
  if (itemType && value.kind !== Kind.NULL) return `[${valueKey(value, itemType, inputFieldTypes)}]`;
  if (value.kind === Kind.FLOAT) return String(Number(value.value));
  if (value.kind !== Kind.OBJECT) return printValue(value);
  const fields = value.fields.map(({ name, value: inner }) => {
    const innerType =
      type?.kind === Kind.NAMED_TYPE ? inputFieldTypes.fieldType(type.name.value, name.value) : undefined;
    return `${name.value}:${valueKey(inner, innerType, inputFieldTypes)}`;
  });
  return `{${fields.sort().join()}}`;
}
