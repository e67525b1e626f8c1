import Ajv from 'ajv';
import fc from 'fast-check';
import schema from '../../codegen.schema.json' with { type: 'json' };
import { dice } from '../../test/support/random-schema.js';
import { parseJson } from './json-file.js';
import { validateConfig } from './validate-config.js';

/** Generates a random value that usually matches the JSON Schema `shape`, and sometimes does not. */
function valueFor(shape, die) {
  if (die.chance(6) || !(shape.type || shape.enum || shape.anyOf))
    return die.pick([null, 1, '', 'x', true, [], {}, [1], { x: 1 }]);
  if (shape.anyOf) return valueFor(die.pick(shape.anyOf), die);
  if (shape.enum) return die.pick(shape.enum);
  if (shape.type === 'array') return Array.from({ length: die.below(3) }, () => valueFor(shape.items ?? {}, die));
  if (shape.type !== 'object') return shape.type === 'string' ? 'text' : true;
  const properties = Object.entries(shape.properties ?? { Name: shape.additionalProperties ?? {} });
  const chosen = properties.filter(([key]) => die.chance(shape.required?.includes(key) ? 90 : 35));
  return Object.fromEntries(chosen.map(([key, inner]) => [key, valueFor(inner, die)]));
}

test('a config is accepted exactly when a JSON Schema validator accepts it under codegen.schema.json', () => {
  const accepts = new Ajv({ strict: false }).compile(schema);
  const verdicts = [];
  const property = fc.property(dice, (die) => {
    const config = valueFor(schema, die);
    const ours = validateConfig(parseJson({ path: 'axolotl.json', text: JSON.stringify(config) }, []));
    verdicts.push(accepts(config));
    expect({ config, accepted: ours.length === 0 }).toEqual({ config, accepted: verdicts.at(-1) });
  });
  fc.assert(property, { seed: 4, numRuns: 1000 });
  expect(new Set(verdicts).size).toBe(2);
});

test('every config key has a description for editors to show', () => {
  expect(Object.keys(schema.properties).filter((key) => !schema.properties[key].description)).toEqual([]);
});
