import { truncateSync } from 'node:fs';
import { BIN, federated, single } from './support/project.js';

const MANY = 20_000;
const QUERY = 'type Query { a: Int }\n';
const times = (write, count = MANY, separator = '\n') =>
  Array.from({ length: count }, (_, n) => write(n)).join(separator);
const run = (p, command = 'build') => p.exec(process.execPath, ['--max-old-space-size=512', BIN, command]);

test.each([
  ['a chain of types', () => `type Query { a: T0 } ${times((n) => `type T${n} { next: T${n + 1} }`)} scalar T${MANY}`],
  [
    'a chain of required inputs',
    () => `type Query { a(i: T0): Int } ${times((n) => `input T${n} { next: T${n + 1}! }`)} scalar T${MANY}`,
  ],
  ['one type with many fields', () => `type Query { ${times((n) => `f${n}(a: Int): Int`)} }`],
  ['many extensions of one type', () => times((n) => `extend type Query { f${n}: Int }`)],
  [
    'many implementations',
    () =>
      `${QUERY} interface I { u: U } union U = ${times((n) => `T${n}`, MANY, '|')} ${times((n) => `type T${n} implements I { u: T${n} }`)}`,
  ],
  [
    'many defaults of one wide input',
    () => `input I { ${times((n) => `v${n}: Int`)} } type Query { ${times((n) => `f${n}(a: I = { v${n}: 1 }): Int`)} }`,
  ],
  ['millions of comments', () => '#\n'.repeat(5e6) + QUERY],
  ['nesting at the limit', () => `type Query { a: ${'['.repeat(100)}Int${']'.repeat(100)} }`],
])('%s builds in a small heap', (_, sdl) => {
  expect(run(single(sdl(), { strict: true }))).toMatchObject({ status: 0, stderr: '' });
});

test('2,000 modules build, and what each gets does not grow with their number', () => {
  const modules = Array.from({ length: 2000 }, (_, n) => [
    `m${n}`,
    `interface Node { id: ID } type T${n} implements Node { id: ID } type Query { f${n}: T${n} }`,
  ]);
  const p = federated(Object.fromEntries(modules), { strict: true });
  expect(run(p)).toMatchObject({ status: 0, stderr: '' });
  expect(p.read('src/m1999/models.ts').length).toBeLessThan(2000);
});

test('a mistake at the end of a long chain is found by graphql-js without overflowing the stack', () => {
  const { stderr } = run(
    single(`type Query { a: T0 } ${times((n) => `type T${n} { next: T${n + 1} }`)} type T${MANY}`),
  );
  expect(stderr).toContain(`Type T${MANY} must define one or more fields`);
});

test('of thousands of errors, the first are printed and the rest counted', () => {
  const { stderr, stdout } = run(single(`type Query { ${times((n) => `f${n}: Unknown${n}`)} }`));
  expect(stderr.match(/^error\[/gm)).toHaveLength(100);
  expect(stderr + stdout).toMatch(/and 19900 more problems[^]*20000 errors/);
});

describe.each(['build', 'resolvers', 'inspect'])('%s', (command) => {
  test('refuses nesting beyond 100', () => {
    const p = single(`type Query { a: ${'['.repeat(101)}Int${']'.repeat(101)} }`);
    expect(run(p, command)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/limit of 100[^]*schema.graphql:1:117/),
    });
  });

  test('refuses more than 128 MB in all', () => {
    const p = federated({ a: QUERY, b: QUERY });
    for (const name of ['a', 'b']) truncateSync(p.at(`src/${name}/schema.graphql`), 65 * 2 ** 20);
    expect(run(p, command)).toMatchObject({ status: 1, stderr: expect.stringContaining('limit of 128 MB') });
  });
});
