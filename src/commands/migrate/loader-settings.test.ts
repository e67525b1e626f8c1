import { expectSameAsCli, SDL } from '../../../test/support/migrate.js';
import { CODEGEN, project } from '../../../test/support/project.js';

const OPERATIONS = { 'out.ts': { plugins: ['typescript-operations'] } };
const query = (name) => `query ${name} { book(id: 1) { title } }`;

function migrated(files) {
  const p = project({ 'schema.graphql': SDL, ...files });
  expect(p.run('migrate').status).toBe(0);
  return { p, config: JSON.parse(p.read('axolotl.json')) };
}

test('sort: false, a folder, exclusions and fragment variables give the bytes of the CLI', () => {
  const config = expectSameAsCli({
    'schema.graphql': SDL,
    // Only one document file is read: with `sort: false`, the CLI's order of several changes from run to run.
    'src/a/z.graphql': `${query('Z')} fragment F($id: ID!) on Book { title }`,
    'src/old/bad.graphql': '{ excludedFolder }',
    'src/a/mocks/bad.graphql': '{ excludedByGlob }',
    'src/draft.graphql': '{ ignored }',
    'codegen.json': {
      schema: 'schema.graphql',
      documents: ['src', '!src/old', '!**/mocks'],
      config: { sort: false, ignore: ['**/draft.*'], allowLegacyFragmentVariables: true },
      generates: { ...OPERATIONS, 'types.ts': { plugins: ['typescript'] } },
    },
  });
  expect(config).toMatchObject({ sort: false, allowLegacyFragmentVariables: true });
  expect(config).not.toHaveProperty('extraTemplates');
});

test('one glob for schema and operations, and an empty glob, give the bytes of the CLI', () => {
  expectSameAsCli({
    'src/schema.graphql': `${SDL} ${query('Beside')}`,
    'src/alone.graphql': query('Alone'),
    'codegen.json': {
      schema: 'src/*.graphql',
      ignoreNoDocuments: true,
      generates: {
        'out.ts': { documents: 'src/*.graphql', plugins: ['typescript-operations'] },
        'none.ts': { documents: ['later/*.graphql', 'not-yet'], plugins: ['typescript', 'typescript-operations'] },
      },
    },
  });
});

test('documents that the CLI skips are warnings, and stay out of the output', () => {
  const files = {
    'schema.graphql': SDL,
    'src/page.ts': `graphql(\`${query('Page')}\`);`,
    'src/anonymous.ts': 'const sample = /* GraphQL */ `{ elsewhere }`;',
    'src/cast.ts': 'graphql(`query Cast { elsewhere }` as unknown as Known);',
    'codegen.json': {
      schema: 'schema.graphql',
      documents: ['src/*.ts', 'gone.graphql'],
      generates: { 'out/': { preset: 'client' } },
    },
  };
  const theirs = project(files);
  expect(theirs.exec(process.execPath, [CODEGEN]).status).toBe(0);
  const { p, config } = migrated(files);
  expect(config.extraTemplates).toBe(false);
  const { status, stderr } = p.run('build');
  expect(status).toBe(0);
  for (const text of ['src/anonymous.ts:1', 'src/cast.ts:1', 'gone.graphql']) expect(stderr).toContain(text);
  expect(p.contents()).toEqual({ ...theirs.contents(), 'axolotl.json': expect.any(String) });

  p.write('src/page.ts', 'graphql(`query Page { missing }`);');
  expect(p.run('build').status).toBe(1);
});

test.each([
  [{ sort: false }, 'C B A'],
  [{ sort: false, sortFiles: true }, 'A B C'],
])('with %j, documents come in the order %s', (settings, order) => {
  const p = project({
    'schema.graphql': SDL,
    'src/a/a.graphql': query('A'),
    'src/b.graphql': query('B'),
    'top.graphql': query('C'),
    'axolotl.json': { ...settings, models: false, documents: ['top.graphql', 'src'], generates: OPERATIONS },
  });
  expect(p.run('build').status).toBe(0);
  expect(p.read('out.ts').match(/\w(?=Query =)/g)).toEqual(order.split(' '));
});

test.each([
  ['^1.21.0', undefined, false],
  ['^2.0.0', '2.1.1', false],
  ['^1.21.0', '2.2.0', undefined],
])('with the CLI declared as %s and installed as %s, sort is %s', (range, version, sort) => {
  const { p, config } = migrated({
    'package.json': { devDependencies: { '@graphql-codegen/cli': range } },
    ...(version && { 'node_modules/@graphql-codegen/cli/package.json': { version } }),
    'codegen.json': { schema: 'schema.graphql', generates: { 'out.ts': { plugins: ['typescript'] } } },
  });
  expect(config.sort).toBe(sort);
  expect(p.run('build').status).toBe(0);
  expect(p.read('out.ts').indexOf('type Query =') < p.read('out.ts').indexOf('type Book =')).toBe(sort === false);
});
