import { buildSchema, introspectionFromSchema } from 'graphql';
import { expectSameAsCli, SDL } from '../../../test/support/migrate.js';

test('migrates schemas from gql tags, # import and JSON, and per-output schemas', () => {
  expectSameAsCli({
    'api.json': { data: introspectionFromSchema(buildSchema(SDL)) },
    'src/tag.ts': 'export const typeDefs = sdl`extend type Query { tag: Int }`;',
    'local.graphql': '# import Shelf from "./shelf.graphql"\ntype Room { shelf: Shelf }',
    'shelf.graphql': 'type Shelf { size: Int }',
    'codegen.json': {
      schema: ['api.json', 'src/*.ts'],
      pluckConfig: { globalGqlIdentifierName: ['sdl'] },
      generates: {
        'out/a.ts': { plugins: ['typescript'] },
        'out/b.ts': { schema: 'local.graphql', plugins: ['typescript'] },
      },
    },
  });
});

test('migrates outputs with no schema in common', () => {
  const output = (schema) => ({ schema, plugins: ['typescript'] });
  expectSameAsCli({
    'a.graphql': SDL,
    'b.graphql': 'type Query { other: Int }',
    'codegen.json': { generates: { 'out/a.ts': output('a.graphql'), 'out/b.ts': output('b.graphql') } },
  });
});

test('migrates an imported preset', () => {
  expectSameAsCli({
    'schema.graphql': SDL,
    'src/a.ts': 'export const A = graphql(`query A { book(id: 1) { title } }`);',
    'codegen.ts': `import { preset } from '@graphql-codegen/client-preset';
      export default { schema: 'schema.graphql', documents: 'src/*.ts', emitLegacyCommonJSImports: false,
        generates: { 'out/': { preset, plugins: [] } } };`,
  });
});

test.each([
  ['type Query { at: AWSDateTime @aws_iam } scalar AWSDateTime', { prelude: ['appsync'] }],
  ['type Book @key(fields: "id") { id: ID! }', { prelude: ['apollo-federation'] }],
  ['type Book { id: ID! }', { partial: true }],
])('%s gets the prelude or partial setting that it needs', (sdl, added) => {
  const generates = { 'out.ts': ['typescript'] };
  const config = expectSameAsCli({
    'schema.graphql': sdl,
    'codegen.json': { schema: 'schema.graphql', generates: { 'out.ts': { plugins: ['typescript'] } } },
  });
  expect(config).toEqual({ schema: 'schema.graphql', models: false, generates, ...added });
});
