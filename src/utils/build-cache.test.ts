import { createBuildCache } from './build-cache.js';

function counted() {
  const cache = createBuildCache();
  const computed = [];
  const ask = (table, key, inputs = [], inside = () => {}, holds) =>
    cache.memo(table)(key, inputs, () => (computed.push(key), inside(), { key }), holds);
  return { cache, computed, ask };
}

test('a value stands while its inputs are the very same and its own test holds', () => {
  const { computed, ask } = counted();
  const input = {};
  expect(ask('t', 'a', [input])).toBe(ask('t', 'a', [input]));
  expect(computed).toEqual(['a']);
  ask('t', 'a', [{}]);
  ask('t', 'a', []);
  ask('t', 'a', [], undefined, () => false);
  expect(computed).toEqual(['a', 'a', 'a', 'a']);
});

test('what a build did not ask for is dropped, but only from the tables that it opened', () => {
  const { cache, computed, ask } = counted();
  const all = () => [ask('t', 'kept'), ask('t', 'dropped'), ask('unopened', 'spared')];
  all();
  cache.evictUnused();
  ask('t', 'kept');
  cache.evictUnused();
  computed.length = 0;
  all();
  expect(computed).toEqual(['dropped']);
});

test('the parts of a kept value stay with it, and go once it is made without them', () => {
  const { cache, computed, ask } = counted();
  function builds(inputs, inside) {
    for (let round = 0; round < 3; round++) {
      ask('t', 'whole', inputs, inside);
      cache.evictUnused();
    }
  }
  builds([1], () => ask('t', 'part'));
  builds([2], () => ask('t', 'part'));
  expect(computed).toEqual(['whole', 'part', 'whole']);
  builds([3]);
  ask('t', 'part');
  expect(computed.slice(3)).toEqual(['whole', 'part']);
});

test('a computation that throws holds on to nothing', () => {
  const { cache, computed, ask } = counted();
  expect(() => ask('t', 'whole', [], () => (ask('t', 'part'), JSON.parse('{')))).toThrow(SyntaxError);
  cache.evictUnused();
  ask('t', 'other');
  cache.evictUnused();
  ask('t', 'part');
  expect(computed).toEqual(['whole', 'part', 'other', 'part']);
});
