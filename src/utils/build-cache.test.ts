import { createBuildCache } from './build-cache.js';

function createRecordingCache() {
  const cache = createBuildCache();
  const computed = [];
  const get = (table, key, inputs = [], inside = () => {}, isValid) =>
    cache.memo(table)(key, inputs, () => (computed.push(key), inside(), { key }), isValid);
  return { cache, computed, ask: get };
}

test('a value is reused while its inputs are identical and isValid returns true', () => {
  const { computed, ask: get } = createRecordingCache();
  const input = {};
  expect(get('t', 'a', [input])).toBe(get('t', 'a', [input]));
  expect(computed).toEqual(['a']);
  get('t', 'a', [{}]);
  get('t', 'a', []);
  get('t', 'a', [], undefined, () => false);
  expect(computed).toEqual(['a', 'a', 'a', 'a']);
});

test('entries that a build did not request are evicted, but only from the tables that it used', () => {
  const { cache, computed, ask: get } = createRecordingCache();
  const all = () => [get('t', 'kept'), get('t', 'dropped'), get('unopened', 'spared')];
  all();
  cache.evictUnused();
  get('t', 'kept');
  cache.evictUnused();
  computed.length = 0;
  all();
  expect(computed).toEqual(['dropped']);
});

test('the dependencies of a cached value are kept until it is recomputed without them', () => {
  const { cache, computed, ask: get } = createRecordingCache();
  function builds(inputs, inside) {
    for (let round = 0; round < 3; round++) {
      get('t', 'outer', inputs, inside);
      cache.evictUnused();
    }
  }
  builds([1], () => get('t', 'inner'));
  builds([2], () => get('t', 'inner'));
  expect(computed).toEqual(['outer', 'inner', 'outer']);
  builds([3]);
  get('t', 'inner');
  expect(computed.slice(3)).toEqual(['outer', 'inner']);
});

test('a computation that throws releases its dependencies', () => {
  const { cache, computed, ask: get } = createRecordingCache();
  expect(() => get('t', 'outer', [], () => (get('t', 'inner'), JSON.parse('{')))).toThrow(SyntaxError);
  cache.evictUnused();
  get('t', 'other');
  cache.evictUnused();
  get('t', 'inner');
  expect(computed).toEqual(['outer', 'inner', 'other', 'inner']);
});
