import { CODEGEN, single } from '../test/support/project.js';

const SDL = `
  directive @resolver on FIELD_DEFINITION
  type Book { "Its name" name: String! @deprecated(reason: "Gone") price: Money tone: Tone! @resolver }
  input By @oneOf { id: ID name: String }
  scalar Money
  type Query { book(by: By!): Book @resolver }
  enum Tone { COLD WARM }`;

function runCodegenCli(config) {
  const p = single(
    SDL,
    {},
    {
      'codegen.json': {
        schema: 'schema.graphql',
        generates: { 'src/out.ts': { plugins: ['axolotl-codegen/plugin'], config } },
      },
    },
  );
  return { p, ...p.exec(process.execPath, [CODEGEN]) };
}

test('under the GraphQL Code Generator CLI, the plugin writes the same models as build', () => {
  const common = { strict: true, enums: 'const' };
  const { p, status, output } = runCodegenCli({
    ...common,
    scalars: { Money: './money.js#Money' },
    useTypeImports: true,
  });
  expect([status, output]).toEqual([0, expect.any(String)]);
  p.write('axolotl.json', { ...common, scalars: { Money: './src/money.js#Money' } });
  p.write('src/money.ts', 'export type Money = bigint;');
  expect(p.run('build').status).toBe(0);
  expect(p.read('src/out.ts')).toBe(p.read('src/models.ts'));
  expect(p.tsc('--noEmit')).toBe('');
});

test('an invalid setting fails with a message that lists the valid values', () => {
  const { status, output } = runCodegenCli({ enums: 'union' });
  expect(status).toBe(1);
  expect(output).toContain('"enums" must be "enum" or "const"');
});
