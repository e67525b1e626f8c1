import { applyMiddleware } from './middleware.js';

test('runs the last middleware first, passes changed arguments to both parameters, and keeps info', async () => {
  const resolvers = { Query: { a: (input, args) => [input, args], b: () => 'plain' } };
  const append =
    (letter) =>
    ([source, { text }, context]) => [source, { text: text + letter }, context];
  applyMiddleware(resolvers, [append('1'), () => {}, append('2')], { Query: { a: true, b: false } });
  const args = { text: '' };
  expect(await resolvers.Query.a(['s', args, 'c', 'info'], args)).toEqual([
    ['s', { text: '21' }, 'c', 'info'],
    { text: '21' },
  ]);
  expect(resolvers.Query.b()).toBe('plain');
});

test.each([{ Query: { a: true, nope: true } }, { Nope: { a: true } }, { Query: { toString: true } }])(
  'throws and wraps nothing if %j selects a field without a resolver',
  (fields) => {
    const a = () => 1;
    const resolvers = { Query: { a } };
    expect(() => applyMiddleware(resolvers, [], fields)).toThrow('it has no resolver');
    expect(resolvers.Query.a).toBe(a);
  },
);
