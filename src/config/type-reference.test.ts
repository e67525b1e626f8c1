import { buildSchema } from 'graphql';
import { SAME, single } from '../../test/support/project.js';
import { build } from '../commands/build/build.js';
import { plugin } from '../plugin.js';

const TYPES = [
  ['./src/db.js#Book as BookRow', 'db.Book'],
  ['./src/db.js#Box<Book>', 'db.Box<db.Book>'],
  ['./src/db.js#Box<Book> as Boxed', 'db.Box<db.Book>'],
  ['./src/db.js#Box as Boxed<Book>', 'db.Box<db.Book>'],
  ['./src/db#Box<Record<"é as Book", Box<Book | Date>[]>>', 'db.Box<Record<"é as Book", db.Box<db.Book | Date>[]>>'],
  ['./src/db.js#Box<{ Book: Book; get(id: Ns.Id): URL }>', 'db.Box<{ Book: db.Book; get(id: 7): URL }>'],
  ['./src/db.js#Box<{ [K in keyof Book]: K }>', 'db.Box<{ isbn: "isbn" }>'],
  ['./src/db.js#Box<Book extends { isbn: infer I } ? I : never>', 'db.Box<number>'],
  ['./src/db.js#Box<typeof limit>', 'db.Box<3>'],
  ['./src/db.js#Box<Ambient>', 'db.Box<Ambient>'],
  ['./src/all.js#Box<Book | globalThis.Ambient>', 'db.Box<db.Book | Ambient>'],
  ['./src/db.js#default', 'db.default'],
  ['./src/db.js#default<Book> as Main', 'db.default<db.Book>'],
  ['./src/db.js#Ns#Id', '7'],
  ['./src/db.js#Ns.Id as Id', '7'],
  ['./src/db.js#Ns#List<Book>', 'db.Book[]'],
  ['graphql#ExecutionResult<Source>', 'import("graphql").ExecutionResult<import("graphql").Source>'],
  ["./src/db.js#Book['isbn'] | Date | Ambient", 'number | Date | Ambient'],
  ['(a: string) => Date', '(a: string) => Date'],
];

test('each form of type reference resolves correctly, even if the schema uses the same names', async () => {
  const p = single(
    `type Book { a: Int } type Date { a: Int } type Query { a: Int } ${TYPES.map((_, n) => `scalar S${n}`).join(' ')}`,
    { scalars: Object.fromEntries(TYPES.map(([reference], n) => [`S${n}`, reference])) },
    {
      'src/db.ts': `export interface Book { isbn: number } export interface Box<T> { value: T } export const limit = 3;
        export declare namespace Ns { type Id = 7; type List<T> = T[] } export default interface Main<T = 1> { main: T }
        declare global { interface Ambient { ambient: true } }`,
      'src/all.ts': `export * from './db.js';`,
      'src/check.ts': `import type * as db from './db.js'; import type * as models from './models.js'; ${SAME}
        ${TYPES.map(([, type], n) => `same<models.S${n}, ${type}>(true);`).join('\n')}`,
    },
  );
  expect((await build({ cwd: p.dir })).diagnostics).toEqual([]);
  expect(p.tsc('--noEmit')).toBe('');
});

test.each([
  'string.',
  'a b',
  'A |',
  'A?',
  'A<>',
  'class',
  'typeof',
  'A as B',
  './db.js#User as',
  './db.js#User as A as B',
  './db.js#Ns#',
  './db.js#A<B C>',
])('%s is rejected by the build, with its position, and by the plugin', async (text) => {
  for (const config of [{ scalars: { ID: text } }, { strict: true, mappers: { Query: text } }, { context: text }]) {
    const p = single('type Query { a: ID }', config);
    const before = p.contents();
    const column = JSON.stringify(config).indexOf(JSON.stringify(text)) + 1;
    const { diagnostics } = await build({ cwd: p.dir });
    expect(diagnostics).toMatchObject([{ code: 'config-bad-type', place: { path: 'axolotl.json', line: 1, column } }]);
    expect(p.contents()).toEqual(before);
  }
  const schema = buildSchema('type Query { a: ID }');
  expect(() => plugin(schema, [], { scalars: { ID: text } })).toThrow('is not a TypeScript type');
});
