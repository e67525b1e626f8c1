import fc from 'fast-check';
import { build } from '../src/commands/build/build.js';
import { inspect } from '../src/commands/inspect/inspect.js';
import { federationOf, project } from './support/project.js';
import { dice } from './support/random-schema.js';
import { breaksOf, print, randomResolvers } from './support/soundness-code.js';
import { randomModules, rowOf, sdlOf, selectionOf } from './support/soundness-schema.js';

const RUNS = Number(process.env.RUNS ?? 8);
const SEED = Number(process.env.SEED ?? 1);
// Bounds the memory of a long run.
const SEEDS_PER_TSC = 25;
const BREAKS = {
  'dropped field': 3,
  'mistyped field': 3,
  'null field': 1,
  'dropped __typename': 1,
  'wrong __typename': 1,
  'dropped partial resolver': 1,
  'dropped resolver': 1,
};

const AXOLOTL = `import { Axolotl } from 'axolotl-codegen/runtime';
import { graphqlYogaAdapter } from 'axolotl-codegen/yoga';
import type { Directives, Models, Scalars } from './models.js';
export const { createResolvers, adapter } = Axolotl(graphqlYogaAdapter)<Models, Scalars, Directives>();\n`;

// Yoga answers in memory, so nothing listens on a port.
const SERVE = `import { readFileSync, writeFileSync } from 'node:fs';
const failures = [];
// When several items of a list fail, Yoga's executor may report one and leave another's rejection unhandled.
process.on('unhandledRejection', (error) => {
  if (error?.name !== 'GraphQLError') throw error;
});
for (const { folder, id, query } of JSON.parse(readFileSync('requests.json', 'utf8'))) {
  process.chdir(import.meta.dirname + '/' + folder);
  const { serve } = await import('./lib/' + folder + '/src/server' + id + '.js');
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ query }) };
  try {
    const { data, errors } = await (await serve().yoga.fetch('http://yoga/graphql', request)).json();
    failures.push(errors?.[0].message ?? (data ? '' : 'No data'));
  } catch (error) {
    failures.push('No answer: ' + error.message);
  }
}
writeFileSync(import.meta.dirname + '/failures.json', JSON.stringify(failures));`;

const resolversFile = (code, broken) =>
  `import { createResolvers } from '../axolotl.js';\nimport { Tone } from '../../models.js';\nexport default createResolvers(${print(code, broken)});\n`;

/** The entry and the server of one version. Only the broken module has a file of its own. */
function wiring(modules, id = '', brokenModule) {
  const imports = modules.map(
    (name) => `import ${name} from './${name}/resolvers/resolvers${name === brokenModule ? id : ''}.js';`,
  );
  return {
    [`src/resolvers${id}.ts`]: `import { mergeAxolotls } from 'axolotl-codegen/runtime';\n${imports.join('\n')}
      export default mergeAxolotls(${modules.join(', ')});\n`,
    [`src/server${id}.ts`]: `import { adapter } from './axolotl.js';\nimport resolvers from './resolvers${id}.js';
      export const serve = () => adapter({ resolvers }, { sharedNull: 'wins', yoga: { maskedErrors: false, logging: false } });\n`,
  };
}

function chooseBreaks(code, die) {
  const all = Object.keys(code).flatMap((module) => breaksOf(code[module]).map((each) => ({ ...each, module })));
  return Object.entries(BREAKS).flatMap(([kind, count]) =>
    die.shuffle(all.filter((each) => each.kind === kind)).slice(0, count),
  );
}

/** Writes the project of one seed, and gives its versions, each with what `inspect` said. The correct one is first. */
async function versionsOf(p, seed) {
  const [die] = fc.sample(dice, { seed, numRuns: 1 });
  const world = randomModules(die);
  const code = randomResolvers(world, die);
  const folder = `seed-${seed}`;
  const cwd = p.at(folder);
  const write = (files) => Object.entries(files).forEach(([path, text]) => p.write(`${folder}/${path}`, text));
  const writeModule = (module, broken, id = '') =>
    write({ [`src/${module}/resolvers/resolvers${id}.ts`]: resolversFile(code[module], broken) });

  const mapped = world.objects.filter((type) => type.mapped);
  const mappers = Object.fromEntries(mapped.map(({ name }) => [name, `./src/db.js#${name}Row`]));
  write({
    'axolotl.json': { strict: 'supergraph', federation: federationOf(world.modules), mappers },
    'src/db.ts': mapped.map(rowOf).join(''),
    'src/axolotl.ts': AXOLOTL,
    ...wiring(world.modules),
  });
  for (const module of world.modules) {
    write({ [`src/${module}/schema.graphql`]: sdlOf(world, module), [`src/${module}/axolotl.ts`]: AXOLOTL });
    writeModule(module);
  }
  const schema =
    world.modules.map((module) => `# ${module}\n${sdlOf(world, module)}`).join('') + mapped.map(rowOf).join('');
  expect({ seed, schema, found: (await build({ cwd })).diagnostics }).toEqual({ seed, schema, found: [] });

  const breaks = chooseBreaks(code, die);
  const versions = [];
  for (const [index, broken] of [undefined, ...breaks].entries()) {
    if (broken) writeModule(broken.module, broken);
    const { ok, diagnostics, fields } = await inspect({ cwd, denyWarnings: true });
    if (broken) writeModule(broken.module);
    versions.push({
      folder,
      id: broken ? `-${index}` : '',
      kind: broken?.kind,
      title: `SEED=${seed} RUNS=1: ${broken ? `${broken.kind} at ${broken.place.at} in ${broken.module}` : 'correct'}`,
      query: selectionOf(world, 'Query'),
      text: schema + world.modules.map((module) => `// ${module}\n${print(code[module], broken)}\n`).join(''),
      inspected: ok ? '' : JSON.stringify([diagnostics, fields.filter(({ status }) => status !== 'implemented')]),
    });
  }
  // Only now, or `inspect` would refuse every version for the files that it does not wire.
  for (const [index, broken] of breaks.entries()) {
    writeModule(broken.module, broken, `-${index + 1}`);
    write(wiring(world.modules, `-${index + 1}`, broken.module));
  }
  return versions;
}

/** Adds what the compiler said of each version, and the first error of its request. */
function compileAndServe(p, versions) {
  const errors = p
    .tsc()
    .split(/^(?=\S)/m)
    .filter(Boolean);
  const ownerOf = (error) => /^(seed-\d+)\/[^(]*?(-\d+)?\.ts\(/.exec(error)?.slice(1).join('');
  expect(errors.filter((error) => !ownerOf(error))).toEqual([]);

  p.write('requests.json', versions);
  p.write('serve.js', SERVE);
  const { status, stderr } = p.exec(process.execPath, ['serve.js']);
  expect(status === 0 || stderr).toBe(true);
  const failures = JSON.parse(p.read('failures.json'));
  return versions.map((version, index) => ({
    ...version,
    compiled: errors.filter((error) => ownerOf(error) === version.folder + version.id).join(''),
    failure: failures[index],
  }));
}

const report = (versions) =>
  versions.map(({ title, compiled, inspected, failure, text }) =>
    [title, compiled, inspected, failure, text].filter(Boolean).join('\n'),
  );

let correct, broken;

beforeAll(
  async () => {
    const compilerOptions = {
      strict: true,
      target: 'es2022',
      module: 'nodenext',
      skipLibCheck: true,
      types: ['node'],
      rootDir: '.',
      outDir: 'lib',
    };
    // Each project has a seed of its own, so that it can be replayed without those before it.
    const seeds = Array.from({ length: RUNS }, (_, index) => SEED + index);
    const versions = [];
    while (seeds.length > 0) {
      const p = project({ 'tsconfig.json': { compilerOptions, include: ['seed-*/src'] } });
      const written = [];
      for (const seed of seeds.splice(0, SEEDS_PER_TSC)) written.push(...(await versionsOf(p, seed)));
      versions.push(...compileAndServe(p, written));
    }
    correct = versions.filter(({ kind }) => !kind);
    broken = versions.filter(({ kind }) => kind);
  },
  180_000 + RUNS * 10_000,
);

test('correct resolvers compile, pass `inspect`, and serve every field', () => {
  expect(correct).toHaveLength(RUNS);
  expect(report(correct.filter(({ compiled, inspected, failure }) => compiled || inspected || failure))).toEqual([]);
});

test('a break that fails a request is refused by `tsc` or by `inspect`', () => {
  expect(report(broken.filter(({ compiled, inspected, failure }) => failure && !compiled && !inspected))).toEqual([]);
});

test('a fair share of the breaks do fail a request', () => {
  const failing = broken.filter(({ failure }) => failure);
  expect(failing.length / broken.length).toBeGreaterThan(0.3);
  // A replay of a few seeds need not meet every kind.
  if (RUNS >= 8) expect(new Set(failing.map(({ kind }) => kind))).toEqual(new Set(Object.keys(BREAKS)));
});
