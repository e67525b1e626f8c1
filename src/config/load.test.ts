import { BIN, project } from '../../test/support/project.js';

const plugins = ['./fields.cjs'];

test.each([
  ['overrides a top-level schema', { schema: 'one.graphql', generates: { 'out.txt': { plugins } } }, 'two'],
  ["is not added to an output's schema", { generates: { 'out.txt': { schema: 'one.graphql', plugins } } }, 'one'],
])('after migrate, SCHEMA_PATH %s', (_, config, fields) => {
  const p = project({
    'one.graphql': 'type Query { one: Int }',
    'two.graphql': 'type Query { two: Int }',
    'fields.cjs': 'exports.plugin = (schema) => Object.keys(schema.getQueryType().getFields()).join()',
    'codegen.json': config,
  });
  expect(p.run('migrate').status).toBe(0);
  expect(p.exec(process.execPath, [BIN, 'build'], { env: { SCHEMA_PATH: 'two.graphql' } }).status).toBe(0);
  expect(p.read('out.txt')).toBe(fields);
});
