import type { FieldDefinitionNode, InputObjectTypeDefinitionNode, InputValueDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { BUILT_IN_SCALARS, enumValuesOf, findByName } from '../../sdl/nodes.js';
import type { Random } from './random.js';
import type { SchemaIndex } from './schema.js';

type ValueFactory = (random: Random) => unknown;

const WORDS = ['an', 'the', 'river', 'Mary', 'axolotl', 'two words', 'żółw'];

const date = (random: Random): string => `20${20 + random.below(15)}-0${1 + random.below(9)}-${10 + random.below(18)}`;
const time = (random: Random): string => `${10 + random.below(14)}:${10 + random.below(50)}:00`;
const smallInt = (random: Random): number => 1 + random.below(5);
const word: ValueFactory = (random) => random.pick(WORDS);
const email: ValueFactory = (random) => `user${random.below(1000)}@example.com`;
// A server may fetch a URL that it receives, so use `.invalid`, which never resolves.
const url: ValueFactory = (random) => `https://example.invalid/${random.below(1000)}`;

const BUILT_IN_FACTORIES = new Map<string, ValueFactory>([
  ['Int', smallInt],
  ['Float', (random) => smallInt(random) + 0.5],
  ['Boolean', (random) => random.below(2) === 0],
  ['ID', (random) => String(smallInt(random))],
]);

/** Factories for well-known custom scalars, matched by scalar name. The first match wins. */
const CUSTOM_SCALARS: [RegExp, ValueFactory][] = [
  [/^(aws|unix)?timestamp$/i, (random) => 1_700_000_000 + random.below(1_000_000)],
  [/^localdatetime$/i, (random) => `${date(random)}T${time(random)}`],
  [/date_?time|timestamp|instant/i, (random) => `${date(random)}T${time(random)}Z`],
  [/(date|day)$/i, date],
  [/^localtime$/i, time],
  [/time$/i, (random) => `${time(random)}Z`],
  [/duration/i, (random) => `P${smallInt(random)}D`],
  [/email/i, email],
  [/ur[li]$/i, url],
  [/[ug]uid/i, (random) => `00000000-0000-4000-8000-${String(random.below(1e9)).padStart(12, '0')}`],
  [/objectid$/i, (random) => String(random.below(1e9)).padStart(24, '0')],
  [/^awsjson$|jsonstring/i, (random) => JSON.stringify({ key: word(random) })],
  [/json|^(object|map)$/i, (random) => ({ key: word(random) })],
  [/phone/i, (random) => `+1202555010${random.below(10)}`],
  [/^(Negative|NonPositive)(Int|Float)$/, (random) => -smallInt(random)],
  [/(Int|Float|Long|Decimal)\d*$|^bigint$/, smallInt],
];

/** `inputName` is the name of the argument or input field. A `String` named `email` gets an email address. */
function randomScalar(type: string, inputName: string, random: Random): unknown {
  if (type === 'String') return (/email$/i.test(inputName) ? email : /ur[li]$/i.test(inputName) ? url : word)(random);
  return (BUILT_IN_FACTORIES.get(type) ?? CUSTOM_SCALARS.find(([name]) => name.test(type))?.[1] ?? word)(random);
}

export interface GeneratedArgument {
  definition: InputValueDefinitionNode;
  value: unknown;
  /** True if the value contains a made-up custom scalar, which the server may reject. */
  guessed: boolean;
}

/** Input objects nested this deep get only their required fields. */
const MAX_OPTIONAL_DEPTH = 3;

export function isRequired({ type, defaultValue }: InputValueDefinitionNode): boolean {
  return type.kind === Kind.NON_NULL_TYPE && !defaultValue;
}

/**
 * Returns undefined if a required input has no finite value, such as a `@oneOf` whose only field is of its own type.
 * @param withOptional also fill in some of the optional arguments and input fields
 */
export function generateArguments(
  field: FieldDefinitionNode,
  schema: SchemaIndex,
  random: Random,
  withOptional: boolean,
): GeneratedArgument[] | undefined {
  let guessed = false;
  const shouldInclude = (input: InputValueDefinitionNode, depth: number): boolean =>
    isRequired(input) || (withOptional && depth < MAX_OPTIONAL_DEPTH && random.below(3) === 0);

  function generateObject(type: InputObjectTypeDefinitionNode, parents: string[]): object | undefined {
    const { fields = [], directives = [] } = type;
    const oneOf = !!findByName(directives, 'oneOf');
    const inputs = oneOf ? random.sample(fields, Infinity) : fields.filter((f) => shouldInclude(f, parents.length));
    const entries: [string, unknown][] = [];
    for (const input of inputs) {
      const value = generateValue(input.type, input.name.value, parents);
      if (value === undefined && isRequired(input)) return undefined;
      if (value === undefined) continue;
      entries.push([input.name.value, value]);
      if (oneOf) break;
    }
    return oneOf && entries.length === 0 ? undefined : Object.fromEntries(entries);
  }

  function generateValue(type: TypeNode, inputName: string, parents: string[]): unknown {
    if (type.kind === Kind.NON_NULL_TYPE) return generateValue(type.type, inputName, parents);
    if (type.kind === Kind.LIST_TYPE) {
      const length = parents.length >= MAX_OPTIONAL_DEPTH ? 0 : withOptional ? random.below(3) : 1;
      const items = Array.from({ length }, () => generateValue(type.type, inputName, parents));
      return items.filter((item) => item !== undefined);
    }
    const name = type.name.value;
    const named = schema.types.get(name);
    if (named?.kind === Kind.ENUM_TYPE_DEFINITION) return random.sample(enumValuesOf(named), 1)[0]?.name.value;
    if (named?.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) {
      if (parents.length >= MAX_OPTIONAL_DEPTH && parents.includes(name)) return undefined;
      return generateObject(named, [...parents, name]);
    }
    guessed ||= !BUILT_IN_SCALARS.has(name);
    return randomScalar(name, inputName, random);
  }

  const args: GeneratedArgument[] = [];
  for (const definition of field.arguments ?? []) {
    // Many Relay connections reject a call without `first`, even though the schema makes it optional.
    const isPageSize = definition.name.value === 'first' && !definition.defaultValue;
    if (!isPageSize && !shouldInclude(definition, 0)) continue;
    guessed = false;
    const value = generateValue(definition.type, definition.name.value, []);
    if (value !== undefined) args.push({ definition, value, guessed });
    else if (isRequired(definition)) return undefined;
  }
  return args;
}
