import { CODEGEN, single } from '../test/support/project.js';

const SDL = `
  directive @resolver on FIELD_DEFINITION
  type Book { "Its name" name: String! @deprecated(reason: "Gone") price: Money tone: Tone! @resolver }
  input By @oneOf { id: ID name: String }
  scalar Money
  type Query { book(by: By!): Book @resolver }
  enum Tone { COLD WARM }`;

function underTheCli(config) {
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

test('under the real CLI it writes what build writes', () => {
  const common = { strict: true, enums: 'const' };
  const { p, status, output } = underTheCli({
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

test('a wrong setting fails with its fix', () => {
  const { status, output } = underTheCli({ enums: 'union' });
  expect(status).toBe(1);
  expect(output).toContain('"enums" must be "enum" or "const"');
});
