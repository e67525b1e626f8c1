import { createMemory } from './build-cache.js';

function counted() {
  const memory = createMemory();
  const computed = [];
  const ask = (table, key, inputs = [], inside = () => {}, holds) =>
    memory.memo(table)(key, inputs, () => (computed.push(key), inside(), { key }), holds);
  return { memory, computed, ask };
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
  const { memory, computed, ask } = counted();
  const all = () => [ask('t', 'kept'), ask('t', 'dropped'), ask('unopened', 'spared')];
  all();
  memory.forgetUnused();
  ask('t', 'kept');
  memory.forgetUnused();
  computed.length = 0;
  all();
  expect(computed).toEqual(['dropped']);
});

test('the parts of a kept value stay with it, and go once it is made without them', () => {
  const { memory, computed, ask } = counted();
  function builds(inputs, inside) {
    for (let round = 0; round < 3; round++) {
      ask('t', 'whole', inputs, inside);
      memory.forgetUnused();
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
  const { memory, computed, ask } = counted();
  expect(() => ask('t', 'whole', [], () => (ask('t', 'part'), JSON.parse('{')))).toThrow(SyntaxError);
  memory.forgetUnused();
  ask('t', 'other');
  memory.forgetUnused();
  ask('t', 'part');
  expect(computed).toEqual(['whole', 'part', 'other', 'part']);
});
