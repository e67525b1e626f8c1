import fc from 'fast-check';
import { appendFileSync, cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { heapGrowth } from '../../../test/support/heap-growth.js';
import { addField, EDITS, fix } from '../../../test/support/history-edits.js';
import { createWorld, MODULES, SINGLE } from '../../../test/support/history-world.js';
import { codesOf, federated, project, ROOT } from '../../../test/support/project.js';
import { dice } from '../../../test/support/random-schema.js';
import { rescaffold, scaffold } from '../../commands/resolvers/scaffold.js';
import { createBuildCache } from '../../utils/build-cache.js';

const RUNS = Number(process.env.RUNS ?? 8);

/** Returns a function that scaffolds with a shared cache, and checks the result against an uncached run on a copy. */
function watcherOf(dir) {
  const cache = createBuildCache();

  return async () => {
    const copy = project();
    cpSync(dir, copy.dir, { recursive: true, verbatimSymlinks: true });
    const expected = await scaffold({ cwd: copy.dir });
    const result = await rescaffold({ cwd: dir }, cache);
    cache.evictUnused();
    expect(result).toEqual(expected);
    for (const [path, text] of Object.entries(copy.contents()))
      expect(readFileSync(join(dir, path), 'utf8')).toBe(text);
    copy.remove('.');
    return result;
  };
}

/** Makes a random schema edit that adds or removes no `@resolver`. */
function editSchema(world, die) {
  const path = join(world.dir, world.isFederated() ? die.pick(world.modules) : '', 'schema.graphql');
  const text = readFileSync(path, 'utf8');
  const field = die.pick(['a', 'b', 'c', 'm', 'x']);
  const edits = [
    () => `${text}\nextend type Query { saved${die.below(1e6)}: Int }\n`,
    () => text.replace(die.pick([/type Query \{/, /type Book \{/]), `$& ${field}: String`),
    () => text.replace(/ \w: String(?! @)/g, ''),
    () => text.replace('type Me { id: ID }', 'scalar Me'),
    () => text.replace(/type Book \{ plain: Int \}/, die.pick(['', 'scalar Book'])),
  ];
  writeFileSync(path, die.pick(edits)());
}

function editCode(world, die) {
  const path = die.pick([...world.files.keys()]);
  world.write(path, `// A line\n${world.files.get(path)}`, world.mine.has(path));
}

function editProject(world, die) {
  while (!die.pick(EDITS)(world, die));
  world.steps.push('edit');
  world.save();
}

test(
  'after any edits to schemas and code, a cached run gives the same result as a cold run',
  async () => {
    const counts = { withChanges: 0, withoutChanges: 0 };
    const hasChanges = ({ files }) => files.some(({ status }) => status !== 'unchanged');
    const property = fc.asyncProperty(dice, async (die) => {
      const world = createWorld(die.chance(35) ? [SINGLE] : MODULES.slice(0, 2));
      const run = watcherOf(world.dir);
      for (let fields = 0; fields < 3; fields++) addField(world, die);
      world.save();
      for (let step = 0; step < 20; step++) {
        let result = await run();
        counts[hasChanges(result) ? 'withChanges' : 'withoutChanges']++;
        // Usually run again, so that the cache holds what was just written.
        if (hasChanges(result) && die.chance(80)) result = await run();
        world.look();
        for (let path; !result.ok && (path = world.broken()[0]);) fix(world, die, path);
        die.pick([editSchema, editSchema, editCode, editProject, editProject])(world, die);
      }
    });
    await fc.assert(property, { seed: 5, numRuns: RUNS });
    expect(Math.min(counts.withChanges, counts.withoutChanges)).toBeGreaterThan(RUNS);
  },
  180_000 + RUNS * 5000,
);

const resolverOf = (body) =>
  `import { createResolvers } from '../axolotl.js';\nexport default createResolvers(${body});\n`;

async function settled(p) {
  const run = watcherOf(p.dir);
  await run();
  await run();
  expect(await run()).toMatchObject({ ok: true });
  return run;
}

test('a cached run creates a stub for a new @resolver field, but not for a plain field', async () => {
  const p = federated({ a: 'type Query { a: Int @resolver }', b: 'type Query { b: Int @resolver }' });
  const run = await settled(p);
  appendFileSync(p.at('src/a/schema.graphql'), '\nextend type Query { plain: Int }');
  expect(await run()).toMatchObject({ ok: true });
  expect(p.exists('src/a/resolvers/Query/plain.ts')).toBe(false);
  appendFileSync(p.at('src/a/schema.graphql'), '\nextend type Query { marked: Int @resolver }');
  await run();
  expect(p.exists('src/a/resolvers/Query/marked.ts')).toBe(true);
});

test('a cached run repeats its warnings until the schema has the field', async () => {
  const p = federated(
    { a: 'type Query { a: Int }' },
    {},
    { 'src/a/resolvers/b.ts': resolverOf('{ Query: { b: () => 1 } }') },
  );
  const run = await settled(p);
  expect(codesOf(await run())).toHaveLength(1);
  p.write('src/a/schema.graphql', 'type Query { a: Int b: Int }');
  expect(codesOf(await run())).toEqual([]);
});

test("an interface's resolver is a fallback only while the type implements it", async () => {
  const schema = (clause) => `type Query { a: A } interface I { x: Int } type A ${clause} { x: Int @resolver }`;
  const files = { 'src/a/resolvers/i.ts': resolverOf('{ I: { x: () => 1 } }') };
  const p = federated({ a: schema('implements I') }, { strict: 'supergraph' }, files);
  const run = await settled(p);
  expect(p.exists('src/a/resolvers/A/x.ts')).toBe(false);
  p.write('src/a/schema.graphql', schema(''));
  await run();
  expect(p.exists('src/a/resolvers/A/x.ts')).toBe(true);
});

test.each([
  ['an alias', (p) => p.write('tsconfig.json', { compilerOptions: { paths: { '~/*': ['./.other/*'] } } })],
  ['an imported file outside the sources', (p) => p.write('.shared/query.ts', 'export default {};')],
  ['a symlink', (p) => (p.remove('.shared'), symlinkSync('.other', p.at('.shared')))],
])('a cached run sees a change to %s', async (_, change) => {
  const files = {
    'tsconfig.json': { compilerOptions: { paths: { '~/*': ['./.shared/*'] } } },
    '.shared/query.ts': 'export default { a: () => 1 };',
    '.other/query.ts': 'export default {};',
    'src/a/resolvers/own.ts': `import query from '~/query.js';\n${resolverOf('{ Query: { ...query } }')}`,
  };
  const p = federated({ a: 'type Query { a: Int @resolver }' }, {}, files);
  const run = await settled(p);
  expect(p.exists('src/a/resolvers/Query/a.ts')).toBe(false);
  change(p);
  await run();
  expect(p.exists('src/a/resolvers/Query/a.ts')).toBe(true);
});

test('200 saves do not leak memory in `resolvers --watch`', () => {
  const fields = Array.from({ length: 30 }, (_, index) => `f${index}: Int @resolver`).join(' ');
  const p = federated({ a: 'type Query { a: Int }', b: `type Query { ${fields} }` });
  const script = `
    import { writeFileSync } from 'node:fs';
    import { watch } from '${ROOT}/dist/index.js';
    const heap = [];
    let count = 0;
    const watcher = watch({ resolvers: true, onBuild({ ok }) {
      if (!ok) throw new Error('Build ' + count + ' failed');
      if (count === 60 || count === 260) heap.push((gc(), process.memoryUsage().heapUsed));
      if (count++ === 260) return watcher.close();
      const field = 'm' + (count >> 2) + ': Int @resolver';
      if (count % 4 === 3) writeFileSync('src/b/resolvers/own.ts', 'export const list = [' + (count + ',').repeat(500) + '];');
      else writeFileSync('src/a/schema.graphql', 'type Query { a' + count + ': Int ' + field + ' }');
    } });
    await watcher.closed;
    console.log(heap[1] - heap[0]);`;
  // Leaking each plan, or each version of the edited file, would add several megabytes.
  expect(heapGrowth(p.dir, script)).toBeLessThan(1.5e6);
});
