import fc from 'fast-check';
import { githubSchema } from '../../../bench/workload.js';
import { dice, printTypes, randomTypes } from '../../../test/support/random-schema.js';
import { parseWithGraphqlJs } from '../parse-chunk.js';
import { splitDefinitions } from '../split.js';
import { fastParseTypes } from './types.js';

const INSERTIONS = [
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
const chunksOf = (text) => splitDefinitions(text).ends.map((end, index, ends) => text.slice(ends[index - 1] ?? 0, end));

/** Asserts that the fast path and graphql-js agree. Returns whether the fast path accepted the text. */
function compare(text) {
  const chunk = { text, definitions: [] };
  const nodes = fastParseTypes(chunk);
  if (nodes) expect([text, asText(nodes)]).toEqual([text, asText(parseWithGraphqlJs(chunk))]);
  return Boolean(nodes);
}

test("the fast path parses nearly all of GitHub's schema, into the same nodes as graphql-js", () => {
  const chunks = chunksOf(githubSchema());
  expect(chunks.filter(compare).length / chunks.length).toBeGreaterThan(0.98);
});

test('graphql-js parses any text that the fast path accepts, into the same nodes', () => {
  const counts = { true: 0, false: 0 };
  const property = fc.property(dice, (die) => {
    for (const text of chunksOf(printTypes(randomTypes(die)))) {
      for (let round = 0; round < 30; round++) {
        const at = die.below(text.length);
        const edited = text.slice(0, at) + die.pick(INSERTIONS) + text.slice(at + die.below(3));
        // Round-trip through UTF-8, because a file cannot hold half of a surrogate pair.
        counts[compare(Buffer.from(edited).toString())]++;
      }
    }
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(1000);
});
