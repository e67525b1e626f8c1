import fc from 'fast-check';
import { githubSchema } from '../../../bench/workload.js';
import { dice, printTypes, randomTypes } from '../../../test/support/random-schema.js';
import { readWithGraphqlJs } from '../parse-chunk.js';
import { split } from '../split.js';
import { readPlainTypes } from './types.js';

const SPLICES = [
  ...'"\\#,!&|=:@$.-0 \n\t()[]{}\u2028\ufeff\u00a0é',
  ...[
    '"""',
    '""',
    '"""  """',
    '""" a """',
    '"""\n  a\n    b\n"""',
    '"""\n \t a b \n  """',
    '"""\n a\u2028b\n"""',
    '\\"""',
    '# a\u2028b\n',
    'implements',
    'implementsX',
  ],
  ...['null', 'true', 'extend', ' = 01', ' = 1e3', ' = 1a', ' = -0', ' = [[], {a: null}]', ' = {}', '@a(b: C)', '@a()'],
];

const asText = (nodes) => JSON.stringify(nodes, (key, value) => (key === 'chunk' ? undefined : value));
const piecesOf = (text) => split(text).ends.map((end, index, ends) => text.slice(ends[index - 1] ?? 0, end));

/** Whether the text was plain. */
function compare(text) {
  const chunk = { text, definitions: [] };
  const plain = readPlainTypes(chunk);
  if (plain) expect([text, asText(plain)]).toEqual([text, asText(readWithGraphqlJs(chunk))]);
  return Boolean(plain);
}

test("nearly all of GitHub's schema is plain, and is read as graphql-js reads it", () => {
  const chunks = piecesOf(githubSchema());
  expect(chunks.filter(compare).length / chunks.length).toBeGreaterThan(0.98);
});

test('whatever text is taken as plain, graphql-js accepts too and reads into the same nodes', () => {
  const counts = { true: 0, false: 0 };
  const property = fc.property(dice, (die) => {
    for (const text of piecesOf(printTypes(randomTypes(die)))) {
      for (let round = 0; round < 30; round++) {
        const at = die.below(text.length);
        const edited = text.slice(0, at) + die.pick(SPLICES) + text.slice(at + die.below(3));
        // As if read from a file, which cannot hold half of a surrogate pair.
        counts[compare(Buffer.from(edited).toString())]++;
      }
    }
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(1000);
});
