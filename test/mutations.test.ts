import fc from 'fast-check';
import { buildSchema, validateSchema } from 'graphql';
import { build, inspect, scaffold } from '../src/index.js';
import { federated, federationOf } from './support/project.js';
import { deal, dice, randomTypes } from './support/random-schema.js';

const SPLICES = [
  ...'{}[]()"\'`!@#$&|=:,./\\*<>\n\0\u2028“',
  ...[
    '"""',
    '/*',
    '//',
    '...',
    '${',
    '<<<<<<< HEAD\n',
    'null',
    '0',
    '1e999',
    '[]',
    '{}',
    '__proto__',
    'constructor',
    '..',
  ],
  ...[
    'extend ',
    'type ',
    'schema ',
    'Query',
    '@resolver',
    '@oneOf',
    'export default ',
    'import ',
    'await ',
    'resolvers',
  ],
];

/** A slip of the hand: text is lost, doubled, moved or typed. Cuts fall between words, so that much still parses. */
function mutate(text, die) {
  const words = text.match(/"[^"\n]*"|\w+|\s+|[^]/g) ?? [''];
  const [at, from, length] = [die.below(words.length), die.below(words.length), die.pick([1, 1, 1, 3, 12])];
  const alike = words.filter(
    (word) => /^\w/.test(word) === /^\w/.test(words[at]) && word.startsWith('"') === words[at].startsWith('"'),
  );
  die.pick([
    () => words.splice(at, length),
    () => words.splice(at, 0, ...words.slice(from, from + length)),
    () => words.splice(at, die.below(2), die.pick(SPLICES)),
    () => words.splice(at, 1, die.pick(alike)),
    () => words.splice(at, 1, die.pick(alike)),
  ])();
  return words.join('');
}

function expectExplained({ ok, diagnostics }) {
  for (const diagnostic of diagnostics) {
    expect(diagnostic).toMatchObject({ code: expect.stringMatching(/^[a-z-]+$/), fix: expect.stringMatching(/\w/) });
    expect(diagnostic.message).not.toMatch(/undefined is not|Cannot read prop|is not a function|\[object /);
  }
  return ok;
}

/** Mutates one of `paths` at a time, and counts how often `check` found that all went well. */
async function fuzz(seed, numRuns, prepare, check) {
  const counts = { true: 0, false: 0 };
  const property = fc.asyncProperty(dice, async (die) => {
    const [a, b] = deal(randomTypes(die), 2, die);
    const p = federated({ a, b }, { prettier: false });
    const paths = await prepare(p);
    for (let round = 0; round < 20; round++) {
      const path = die.pick(paths.filter(p.exists));
      const before = p.read(path);
      p.write(path, mutate(before, die));
      counts[await check(p)]++;
      p.write(path, before);
    }
  });
  await fc.assert(property, { seed, numRuns });
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(numRuns);
}

test('a mutated schema gives a diagnostic or a valid supergraph', () =>
  fuzz(
    10,
    Number(process.env.RUNS ?? 40),
    () => ['src/a/schema.graphql', 'src/b/schema.graphql'],
    async (p) => {
      const ok = expectExplained(await build({ cwd: p.dir }));
      if (ok) expect(validateSchema(buildSchema(p.read('schema.graphql')))).toEqual([]);
      return ok;
    },
  ));

test('a mutated config gives a diagnostic or a build', () => {
  const config = {
    federation: federationOf(['a', 'b']),
    strict: true,
    enums: 'const',
    scalars: { Sc0: { input: 'Date', output: './src/a.js#A' } },
    mappers: { Obj0: 'pkg#Row' },
    documents: [],
    prettier: false,
  };
  // A dry run, since a mutated path may point anywhere.
  const prepare = (p) => (p.write('axolotl.json', JSON.stringify(config, null, 1)), ['axolotl.json']);
  return fuzz(11, Number(process.env.RUNS ?? 30), prepare, async (p) =>
    expectExplained(await scaffold({ cwd: p.dir, dryRun: true })),
  );
});

test('mutated resolver code gives a diagnostic or a result, from resolvers and from inspect', () => {
  async function prepare(p) {
    p.write('src/a/schema.graphql', `${p.read('src/a/schema.graphql')}\ntype Query { first: Int @resolver }`);
    await scaffold({ cwd: p.dir });
    return p.list().filter((path) => /resolvers|axolotl\.ts/.test(path));
  }
  return fuzz(12, Number(process.env.RUNS ?? 15), prepare, async (p) => {
    expectExplained(await inspect({ cwd: p.dir }));
    return expectExplained(await scaffold({ cwd: p.dir, dryRun: true }));
  });
});
