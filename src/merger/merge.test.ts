import fc from 'fast-check';
import { buildSchema, validateSchema } from 'graphql';
import { canonical } from '../../test/support/canonical.js';
import { federated } from '../../test/support/project.js';
import { deal, dice, printTypes, randomTypes } from '../../test/support/random-schema.js';
import { build } from '../commands/build/build.js';

test('a valid schema, split across modules in any order, merges back into the original', async () => {
  const property = fc.asyncProperty(dice, async (die) => {
    const types = randomTypes(die);
    const original = printTypes(types);
    expect(validateSchema(buildSchema(original))).toEqual([]);

    const p = federated({ ...deal(types, 1 + die.below(5), die) });
    expect((await build({ cwd: p.dir })).diagnostics).toEqual([]);
    expect(canonical(p.read('schema.graphql'))).toBe(canonical(original));
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
});
