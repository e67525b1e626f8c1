import { expectSameAsCli, SDL } from '../../../test/support/migrate.js';

test('migrates YAML in another folder, with anchors, a default and shared settings', () => {
  expectSameAsCli(
    {
      'schema.graphql': SDL,
      'config/codegen.yml': `
schema: \${NOT_SET_ANYWHERE:schema.graphql}
importExtension: .mjs
config: &shared { enumsAsTypes: true, typesPrefix: I, importExtension: .hidden }
generates:
  out/a.ts: { plugins: [typescript] }
  out/b.ts: { plugins: { typescript: { immutableTypes: true } }, config: { <<: *shared, typesPrefix: T } }
  out/c.txt: { plugins: [./show.cjs] }`,
      'show.cjs': 'exports.plugin = (s, d, c) => JSON.stringify([c.importExtension, c.emitLegacyCommonJSImports])',
    },
    'config/codegen.yml',
  );
});

test('migrates a GraphQL Config in TypeScript, whose paths are relative to its own folder', () => {
  const config = expectSameAsCli(
    {
      'web/schema.graphql': SDL,
      'web/src/a.graphql': 'query A { book(id: 1) { title } }',
      'web/graphql.config.ts': `const codegen: object = { generates: { 'out/a.ts': { plugins: ['typescript-operations'] } } };
        export default { projects: { default: { schema: 'schema.graphql', documents: 'src/*.graphql', extensions: { codegen } } } };`,
    },
    'web/graphql.config.ts',
  );
  expect(config.documents).toBe('web/src/*.graphql');
});

test('migrates package.json, where only the outputs have a schema', () => {
  const output = { schema: 'api.graphql', plugins: ['typescript'] };
  expectSameAsCli({
    'api.graphql': SDL,
    'package.json': { codegen: { generates: { 'a.ts': output, 'b.ts': output } } },
  });
});

test('migrates beside a tsconfig.json whose base does not exist yet', () => {
  expectSameAsCli({
    'schema.graphql': SDL,
    'tsconfig.json': { extends: './.generated/tsconfig.json' },
    'codegen.ts': `export default { schema: 'schema.graphql', generates: { 'a.ts': { plugins: ['typescript'] } } };`,
  });
});
