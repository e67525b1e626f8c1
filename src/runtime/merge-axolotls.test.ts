import { createSubscriptionHandler, mergeAxolotls } from './index.js';

const merged = (...results) =>
  mergeAxolotls(...results.map((result) => ({ Query: { x: () => result } }))).Query.x([], {});

test('keeps a single resolver unwrapped, and keeps the first of two subscriptions', () => {
  const [a, first, second] = [() => 1, createSubscriptionHandler(() => 1), createSubscriptionHandler(() => 2)];
  const all = mergeAxolotls(
    { Query: { a }, Subscription: { s: first } },
    { Query: { a, b: () => 2 }, Subscription: { s: second } },
  );
  expect(all.Query.a).toBe(a);
  expect(all.Subscription.s).toBe(first);
  expect(Object.keys(all.Query)).toEqual(['a', 'b']);
});

test('deep-merges objects without mutating them, and takes the last of any other values', async () => {
  const first = Object.freeze({ deep: Object.freeze({ a: 1 }), list: [1], at: new Date(1), kept: 1, cleared: 1 });
  const second = Object.freeze({
    deep: Object.freeze({ b: 2 }),
    list: [2],
    at: new Date(2),
    kept: undefined,
    cleared: null,
  });
  expect(await merged(first, second)).toEqual({
    deep: { a: 1, b: 2 },
    list: [2],
    at: new Date(2),
    kept: 1,
    cleared: null,
  });
  expect(await merged([1], [2])).toEqual([2]);
  expect(await merged(1, 0)).toBe(0);
});

test('skips null results, and returns null if all results are null', async () => {
  expect(await merged({ a: 1 }, null)).toEqual({ a: 1 });
  expect(await merged(null, undefined)).toBeNull();
});

test('instances keep their methods, getters and private fields, in either order', async () => {
  class Session {
    #secret = 's';
    reveal() {
      return this.#secret;
    }
    get length() {
      return this.#secret.length;
    }
  }
  for (const result of [await merged(new Session(), { a: 1 }), await merged({ a: 1 }, new Session(), {})]) {
    expect([result.reveal(), result.length, result.a, result instanceof Session]).toEqual(['s', 1, 1, true]);
  }
});

test('does not pollute prototypes', async () => {
  const hostile = JSON.parse('{ "__proto__": { "admin": true }, "constructor": { "prototype": { "admin": true } } }');
  const result = await merged({}, hostile, structuredClone(hostile));
  expect([result.admin, {}.admin]).toEqual([undefined, undefined]);
  expect(mergeAxolotls(hostile, hostile).admin).toBeUndefined();
});

test('merges results that have circular references', async () => {
  const [first, second] = [{ a: 1 }, { b: 2 }].map((result) => Object.assign(result, { self: result }));
  expect((await merged(first, second)).self.self).toMatchObject({ a: 1, b: 2 });
});

test('resolvers run in parallel, and one failure fails the field', async () => {
  let release;
  const waiting = () => new Promise((resolve) => (release = resolve));
  const parallel = mergeAxolotls({ Query: { x: waiting } }, { Query: { x: () => release({ a: 1 }) } });
  expect(await parallel.Query.x()).toEqual({ a: 1 });

  const reject = () => Promise.reject(new Error('no'));
  await expect(mergeAxolotls({ Query: { x: reject } }, { Query: { x: () => ({}) } }).Query.x()).rejects.toThrow('no');
  expect(await merged(new Error('no'), { a: 1 })).toBeInstanceOf(Error);
});
