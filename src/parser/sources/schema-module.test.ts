import { codesOf, project, until } from '../../../test/support/project.js';
import { expectSameAsCli } from '../../../test/support/same-as-cli.js';
import { build, compile } from '../../commands/build/build.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { watch } from '../../watch/watch.js';

const SDL = '"type Query { depth: Int }"';
const MARK_RUN = 'import { appendFileSync } from "node:fs"; appendFileSync("ran", "x");';
const from = (schema, files) => project({ 'axolotl.json': { schema }, ...files });

test.each([
  `export default ${SDL} as string;`,
  `import { parse } from 'graphql'; export const typeDefs = parse(${SDL});`,
  `import { buildSchema } from 'graphql'; export const schema = Promise.resolve(buildSchema(${SDL}));`,
])('%s', async (code) => {
  const p = from('schema.ts', { 'schema.ts': code });
  expect(codesOf(await build({ cwd: p.dir }))).toEqual([]);
  expect(p.read('src/models.ts')).toContain('depth');
});

test('plugins get the enum values and scalar types of a GraphQLSchema, from one run of the module', () => {
  const settings = {
    schema: 'schema.mjs',
    generates: { 'out.ts': { plugins: ['typescript', 'typescript-resolvers'] } },
  };
  const p = project({
    'axolotl.json': settings,
    'codegen.json': settings,
    'schema.mjs': `import { GraphQLEnumType, GraphQLObjectType, GraphQLScalarType, GraphQLSchema } from 'graphql';
      const tone = new GraphQLEnumType({ name: 'Tone', values: { LOW: { value: 0 }, HIGH: { value: 'hi' }, MID: {} } });
      const day = new GraphQLScalarType({ name: 'Day', extensions: { codegenScalarType: 'Date' } });
      const fields = { tone: { type: tone, description: 'How it sounds' }, day: { type: day } };
      export const schema = new GraphQLSchema({ query: new GraphQLObjectType({ name: 'Query', fields }) });`,
  });
  expect(expectSameAsCli(p)['out.ts']).toContain("High = 'hi'");
  p.write('schema.mjs', MARK_RUN + p.read('schema.mjs'));
  p.run('build');
  expect(p.read('ran')).toBe('x');
});

test.each([
  ['throw new Error("No database");', 'schema-module-failed'],
  ['process.exit(0);', 'schema-module-failed'],
  ['export default "type Query {";', 'syntax'],
  ['export default "type Query { a: Nope }";', 'unknown-type'],
])('%s is the error %s', async (code, expected) => {
  const { diagnostics } = await build({ cwd: from('schema.mjs', { 'schema.mjs': code }).dir });
  expect(diagnostics).toMatchObject([{ code: expected, path: 'schema.mjs' }]);
});

test.each([
  ['a glob matches it', '*.mjs', '', {}, ['no-schema-in-code']],
  ['it has a tag', 'schema.mjs', 'gql`type Query { a: Int }`;', {}, []],
  ['that is forbidden', 'schema.mjs', '', { runsProjectCode: false }, ['schema-module-not-run']],
])('a module is not run if %s', async (_, schema, code, options, expected) => {
  const p = from(schema, { 'schema.mjs': `${MARK_RUN} ${code} export default ${SDL};` });
  const diagnostics = [];
  await compile({ cwd: p.dir, ...options }, createBuildCache(), diagnostics);
  expect([codesOf({ diagnostics }), p.exists('ran')]).toEqual([expected, false]);
});

test('watch mode follows the files that the module imports and reads', async () => {
  const p = from('schema.mjs', {
    'schema.mjs': `import { readFileSync } from 'node:fs'; import field from './lib/field.mjs';
      export default 'type Query {' + field + readFileSync('more.txt', 'utf8') + '}';`,
    'lib/field.mjs': 'export default "first: Int ";',
    'more.txt': 'more: Int',
  });
  let builds = 0;
  const watcher = watch({ cwd: p.dir, onBuild: () => builds++ });
  try {
    await until(() => builds === 1);
    p.write('lib/field.mjs', 'export default "imported: Int ";');
    await until(() => p.read('src/models.ts').includes('imported'));
    p.write('more.txt', 'fromText: Int');
    await until(() => p.read('src/models.ts').includes('fromText'));
  } finally {
    await watcher.close();
  }
});
