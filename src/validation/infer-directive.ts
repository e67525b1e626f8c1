import type { ConstDirectiveNode, ConstValueNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { TypeMap } from '../merger/supergraph.js';
import { enumValuesOf } from '../sdl/nodes.js';
import { addTo } from '../utils/lists.js';

export interface DirectiveUse {
  use: ConstDirectiveNode;
  /** The directive location, such as `FIELD_DEFINITION`. */
  location: string;
  /** The schema element that the directive is applied to. */
  coordinate: string;
}

const capitalize = (name: string): string => name[0].toUpperCase() + name.slice(1);

/** Returns a type that accepts all of the values. `declareScalar` is called if the schema has no such type. */
function inferType(all: readonly ConstValueNode[], types: TypeMap, declareScalar: () => string): string {
  const values = all.filter(({ kind }) => kind !== Kind.NULL);
  if (values.some(({ kind }) => kind === Kind.LIST)) {
    const items = values.flatMap((value) => (value.kind === Kind.LIST ? value.values : [value]));
    return `[${inferType(items, types, declareScalar)}]`;
  }
  if (values.every(({ kind }) => kind === Kind.STRING)) return 'String';
  if (values.every(({ kind }) => kind === Kind.BOOLEAN)) return 'Boolean';
  // GraphQL's Int has 32 bits.
  if (values.every((value) => value.kind === Kind.INT && Math.abs(Number(value.value)) < 2 ** 31)) return 'Int';
  if (values.every(({ kind }) => kind === Kind.INT || kind === Kind.FLOAT)) return 'Float';
  const enums = [...types].filter(([, type]) =>
    values.every(
      (value) => value.kind === Kind.ENUM && enumValuesOf(type).some(({ name }) => name.value === value.value),
    ),
  );
  return enums.length === 1 ? enums[0][0] : declareScalar();
}

/** Returns one line of SDL that declares a directive, and any scalars that it needs, so that all its uses are valid. */
export function inferDirectiveDeclaration(name: string, uses: readonly DirectiveUse[], types: TypeMap): string {
  const valuesByArgument = new Map<string, ConstValueNode[]>();
  for (const argument of uses.flatMap(({ use }) => use.arguments ?? []))
    addTo(valuesByArgument, argument.name.value, argument.value);

  const scalars: string[] = [];
  function declareScalar(argument: string): string {
    let scalar = capitalize(name) + capitalize(argument);
    while (types.has(scalar) || scalars.includes(scalar)) scalar += 'Value';
    scalars.push(scalar);
    return scalar;
  }
  const args = [...valuesByArgument].map(
    ([argument, values]) => `${argument}: ${inferType(values, types, () => declareScalar(argument))}`,
  );
  const isRepeatable = new Set(uses.map(({ coordinate }) => coordinate)).size < uses.length;
  return [
    `directive @${name}${args.length > 0 ? `(${args.join(', ')})` : ''}`,
    ...(isRepeatable ? ['repeatable'] : []),
    `on ${[...new Set(uses.map(({ location }) => location))].join(' | ')}`,
    ...scalars.map((scalar) => `scalar ${scalar}`),
  ].join(' ');
}
