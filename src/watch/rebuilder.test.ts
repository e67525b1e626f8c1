import fc from 'fast-check';
import { heapGrowth } from '../../test/support/heap-growth.js';
import { federationOf, project, ROOT } from '../../test/support/project.js';
import { deal, dice, randomTypes } from '../../test/support/random-schema.js';
import { build } from '../commands/build/build.js';
import { createRebuilder } from './rebuilder.js';

const NAMES = ['a', 'b', 'c'];
const PATHS = [...NAMES.map((name) => `src/${name}/schema.graphql`), 'src/c/more.graphql'];
const FEDERATION = [...federationOf(['a', 'b']), { schema: 'src/c/*.graphql', models: 'src/c/models.ts' }];
const SETTINGS = [
  { strict: true },
  { enums: 'const' },
  { importExtension: '' },
  { scalars: { ID: 'number' } },
  { scalars: { ID: { input: 'string', output: 'number' } } },
  { strict: true, mappers: { Obj0: 'Date' } },
];
const EXTRAS = [
  ...['type Shape { a: Int }', 'enum Shape { A }', 'scalar Shape', 'union Shape = Obj0'].map(
    (shape) => `${shape} extend type Obj0 { shape: Shape }`,
  ),
  ...[
    'type S { a: Int }',
    'type Record { a: Int }',
    'type Obj0 { f0: Date }',
    'type Twice { a: Int a: Int }',
    'type {',
  ],
  ...['type Query { q: Int }', 'type Query { q: Int! }', 'type Query { q: Int! @resolver }', 'schema { query: Obj0 }'],
  ...[
    'directive @d(n: Int = 1) on OBJECT',
    'directive @d(n: Int = 2) repeatable on OBJECT',
    'type Obj0 @d',
    'type Obj0 @d(n: 1)',
  ],
  ...['input One { a: Int }', 'input One @oneOf', 'extend schema { subscription: Obj0 }', '# a comment'],
];

const outputsOf = (p) => Object.entries(p.contents()).filter(([path]) => /models\.ts$|^schema/.test(path));

test('after any edits, a rebuild gives the outputs and diagnostics of a cold build', async () => {
  const counts = { true: 0, false: 0 };
  const property = fc.asyncProperty(dice, async (die) => {
    const [warm, cold] = [project(), project()];
    const write = (path, text) => [warm, cold].forEach((p) => p.write(path, text));
    const base = deal(randomTypes(die), PATHS.length, die);
    const restore = (index) => write(PATHS[index], base[index]);
    const configure = () => write('axolotl.json', { federation: die.shuffle(FEDERATION), ...die.pick(SETTINGS) });
    const edits = [
      configure,
      restore,
      () => PATHS.forEach((_, index) => restore(index)),
      (index) => write(PATHS[index], `${base[index]}\n${die.pick(EXTRAS)}`),
      (index) => write(PATHS[index], `${die.pick(EXTRAS)}\n${base[index]}`),
      (index) => write(PATHS[index], `${base[index]}\n${die.pick(EXTRAS)}\n${die.pick(EXTRAS)}`),
      (index) => write(PATHS[index], `${base[index]}\n${base[die.below(PATHS.length)]}`),
      (index) => write(PATHS[index], base[index].replace(die.pick([' @resolver', '!', 'Plain', 'V0']), '')),
      (index) => [warm, cold].forEach((p) => p.exists(PATHS[index]) && p.remove(PATHS[index])),
      () => write('src/a/models.ts', '// AUTO-GENERATED - DO NOT EDIT\n'),
    ];
    configure();
    edits[2]();
    const rebuild = createRebuilder({ cwd: warm.dir });
    for (let step = 0; step < 25; step++) {
      const expected = await build({ cwd: cold.dir });
      expect(await rebuild()).toEqual({ ...expected, leftAlone: [] });
      expect(outputsOf(warm)).toEqual(outputsOf(cold));
      counts[expected.ok]++;
      if (!expected.ok && die.chance(60)) edits[2]();
      die.pick(edits)(die.below(PATHS.length));
    }
  });
  await fc.assert(property, { seed: 9, numRuns: 25 });
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(120);
});

test('500 rebuilds do not leak memory', () => {
  const types = Array.from({ length: 200 }, (_, index) => `"${'Words. '.repeat(30)}" type T${index} { a: Int b: T0 }`);
  const p = project({
    'axolotl.json': { federation: federationOf(['a', 'b']) },
    'src/a/schema.graphql': 'type Query { a: Int }',
    'src/b/schema.graphql': types.join('\n'),
  });
  const script = `
    import { writeFileSync } from 'node:fs';
    import { watch } from '${ROOT}/dist/index.js';
    const heap = [];
    let count = 0;
    const watcher = watch({ onBuild({ ok }) {
      if (ok !== (count % 10 !== 9)) throw new Error('Build ' + count + ' ended with ' + ok);
      if (count === 100 || count === 500) heap.push((gc(), process.memoryUsage().heapUsed));
      if (count++ === 500) return watcher.close();
      const own = Array.from({ length: 20 }, (_, n) => 'type T' + n + ' { f' + count + ': N' + count + ' }').join(' ');
      writeFileSync('src/a/schema.graphql', 'type Query { a: Int } scalar N' + count + ' ' + own + (count % 10 === 9 ? '{' : ''));
    } });
    await watcher.closed;
    console.log(heap[1] - heap[0]);`;
  // Leaking what each rebuild parsed or wrote would add tens of megabytes.
  expect(heapGrowth(p.dir, script)).toBeLessThan(1.5e6);
});
