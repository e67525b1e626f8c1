import fc from 'fast-check';
import { buildSchema, validateSchema } from 'graphql';
import { dice, printTypes, randomTypes } from '../../test/support/random-schema.js';
import { merge } from '../merger/merge.js';
import { parseFile } from '../parser/parse-file.js';
import { validate } from './validate.js';

const SPLICES = [
  ...[
    '@tag',
    '@tag(n: 1, n: 2)',
    '@tag(m: 1)',
    '@nope',
    '@oneOf',
    '@deprecated',
    '@deprecated @deprecated',
    '@skip(if: true)',
  ],
  ...['@specifiedBy', '@specifiedBy(url: "u")', '@deprecated(reason: 1)', '!', '= { i0: 1, i0: 2 }', '= {}'],
  ...['Obj0', 'In0', 'In0!', 'If0', 'Un0', 'En0', 'Nope', 'V0', 'a', '__x', '__Type', '& If0', '| Obj0', 'a: Int'],
];

/** Matches the graphql-js errors for the few mistakes that the merger fixes. */
const TOLERATED_ERRORS = /There can be only one type named|can only be defined once|Unknown directive "@resolver"/;

function graphqlJsErrors(sdl) {
  try {
    return validateSchema(buildSchema(sdl)).map(({ message }) => message);
  } catch (error) {
    return [error.message];
  }
}

async function ourErrors(text) {
  const file = parseFile({ path: 'schema.graphql', text });
  const problems = [];
  if (file.diagnostics.length === 0) await validate(merge([{ models: '', files: [file] }], false, problems), problems);
  return [...file.diagnostics, ...problems.map(({ message }) => message)].filter(
    ({ severity }) => severity === 'error',
  );
}

test('a schema is rejected exactly when graphql-js rejects it', async () => {
  const verdicts = { accepted: 0, invalid: 0 };
  const property = fc.asyncProperty(dice, async (die) => {
    const valid = printTypes(randomTypes(die));
    const words = [...valid.matchAll(/\w+/g)];
    for (let round = 0; round < 25; round++) {
      const { 0: word, index } = die.pick(words);
      const sdl = `${valid.slice(0, index)}${die.chance(50) ? word : ''} ${die.pick(SPLICES)} ${valid.slice(index + word.length)}`;
      const theirs = graphqlJsErrors(sdl);
      if (
        theirs.some(
          (message) => TOLERATED_ERRORS.test(message) && !message.startsWith('Enum') && !message.startsWith('Argument'),
        )
      )
        continue;
      expect({ sdl, rejected: (await ourErrors(sdl)).length > 0 }).toEqual({ sdl, rejected: theirs.length > 0 });
      if (!theirs[0]?.startsWith('Syntax')) verdicts[theirs.length > 0 ? 'invalid' : 'accepted']++;
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 100 });
  expect(Math.min(verdicts.accepted, verdicts.invalid)).toBeGreaterThan(100);
});
