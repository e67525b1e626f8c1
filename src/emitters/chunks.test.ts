import fc from 'fast-check';
import { byteLength, contentToString, isSameContent, toBuffers } from './chunks.js';

const parts = fc.array(fc.tuple(fc.constantFrom('', 'a', 'b', 'ab', '🦎'), fc.boolean()), { maxLength: 4 });
const chunked = (list) => toBuffers(list.map(([text, asBuffer]) => (asBuffer ? Buffer.from(text) : text)));
const joined = (list) => list.map(([text]) => text).join('');

test('text, length and equality do not depend on where the chunks are split', () => {
  const property = fc.property(parts, parts, (first, second) => {
    expect(contentToString(chunked(first))).toBe(joined(first));
    expect(byteLength(chunked(first))).toBe(Buffer.byteLength(joined(first)));
    expect(isSameContent(chunked(first), chunked(second))).toBe(joined(first) === joined(second));
    expect(isSameContent(chunked(first), joined(second))).toBe(joined(first) === joined(second));
  });
  fc.assert(property, { seed: 15, numRuns: 1000 });
});
