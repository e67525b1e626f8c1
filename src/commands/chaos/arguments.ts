import type { FieldDefinitionNode, InputValueDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { BUILT_IN_SCALARS, findByName, valuesOf } from '../../sdl/nodes.js';
import type { Dice } from './random.js';
import { scalarValue } from './scalars.js';
import type { Schema } from './schema.js';

export interface Argument {
  definition: InputValueDefinitionNode;
  value: unknown;
  /** It holds a value of a custom scalar, which the server may well not accept. */
  guessed: boolean;
}

/** From this many input objects down, a value holds only what it must. */
const FREE_DEPTH = 3;

export function isRequired({ type, defaultValue }: InputValueDefinitionNode): boolean {
  return type.kind === Kind.NON_NULL_TYPE && !defaultValue;
}

/**
 * Nothing comes back if a required input has no finite value, as with a `@oneOf` that holds only itself.
 * @param varied also give some of the optional arguments and input fields
 */
export function argumentsFor(
  field: FieldDefinitionNode,
  schema: Schema,
  dice: Dice,
  varied: boolean,
): Argument[] | undefined {
  let guessed = false;
  const wanted = (input: InputValueDefinitionNode, depth: number): boolean =>
    isRequired(input) || (varied && depth < FREE_DEPTH && dice.below(3) === 0);

  function objectOf(fields: readonly InputValueDefinitionNode[], oneOf: boolean, within: string[]): object | undefined {
    const entries: [string, unknown][] = [];
    for (const input of oneOf ? dice.some(fields, Infinity) : fields.filter((one) => wanted(one, within.length))) {
      const value = valueOf(input.type, input.name.value, within);
      if (value === undefined && isRequired(input)) return undefined;
      if (value === undefined) continue;
      entries.push([input.name.value, value]);
      if (oneOf) break;
    }
    return oneOf && entries.length === 0 ? undefined : Object.fromEntries(entries);
  }

  function valueOf(type: TypeNode, label: string, within: string[]): unknown {
    if (type.kind === Kind.NON_NULL_TYPE) return valueOf(type.type, label, within);
    if (type.kind === Kind.LIST_TYPE) {
      const length = within.length >= FREE_DEPTH ? 0 : varied ? dice.below(3) : 1;
      return Array.from({ length }, () => valueOf(type.type, label, within)).filter((item) => item !== undefined);
    }
    const name = type.name.value;
    const named = schema.types.get(name);
    if (named?.kind === Kind.ENUM_TYPE_DEFINITION) return dice.some(valuesOf(named), 1)[0]?.name.value;
    if (named?.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) {
      if (within.length >= FREE_DEPTH && within.includes(name)) return undefined;
      return objectOf(named.fields ?? [], !!findByName(named.directives ?? [], 'oneOf'), [...within, name]);
    }
    guessed ||= !BUILT_IN_SCALARS.has(name);
    return scalarValue(name, label, dice);
  }

  const given: Argument[] = [];
  for (const definition of field.arguments ?? []) {
    // Many connections refuse a call with no page size, although the schema lets it be left out.
    const isPageSize = definition.name.value === 'first' && !definition.defaultValue;
    if (!isPageSize && !wanted(definition, 0)) continue;
    guessed = false;
    const value = valueOf(definition.type, definition.name.value, []);
    if (value !== undefined) given.push({ definition, value, guessed });
    else if (isRequired(definition)) return undefined;
  }
  return given;
}
