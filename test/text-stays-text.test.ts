import { buildSchema } from 'graphql';
import { federated, project } from './support/project.js';

const TEXTS = [
  '*/ throw new Error("escaped"); /*',
  'a\n*/\u2028throw 1;\u2029/*',
  '@ts-expect-error\n@ts-nocheck\n@internal\n/// <reference path="nope.ts" />',
  '""" } type Injected { a: Int } """ \\""" \\',
  "`${process.exit(1)}` {{field}} $& '",
  '\x1b[2J\x07\r\u202e  \n\n',
];

test('descriptions and reasons come back whole from the supergraph, and do nothing in TypeScript', () => {
  const literals = TEXTS.map((text) => JSON.stringify(text));
  const annotated = (write) =>
    literals.map((text, n) => `${text} ${write(n, text)} @deprecated(reason: ${text})`).join('\n');
  const sdl = `type Query { ${annotated((n, text) => `f${n}(${text} a: String = ${text}): E @resolver`)} } enum E { ${annotated((n) => `V${n}`)} }`;
  const p = federated({ a: sdl });
  expect(p.run('resolvers')).toMatchObject({ status: 0, stderr: '' });

  const schema = buildSchema(p.read('schema.graphql'));
  const fields = Object.values(schema.getQueryType().getFields());
  expect(
    fields.map(({ description, deprecationReason, args: [a] }) => [
      description,
      deprecationReason,
      a.description,
      a.defaultValue,
    ]),
  ).toEqual(TEXTS.map((text) => [text, text, text, text]));
  expect(p.tsc('--stripInternal')).toBe('');
  expect(p.read('lib/models.d.ts')).toMatch(/V0[^]*V1[^]*V2[^]*V3[^]*V4[^]*V5/);
  expect(p.exec(process.execPath, ['lib/models.js'])).toMatchObject({ status: 0, output: '' });
});

test('paths stay paths in imports', () => {
  const p = federated({
    "it's {{items}} $& `a`": 'type Query { a: B @resolver }',
    "b'; throw 1; '": 'type B { b: Int @resolver }',
  });
  expect(p.run('resolvers')).toMatchObject({ status: 0, stderr: '' });
  expect(p.tsc()).toBe('');
  expect(p.exec(process.execPath, ['lib/resolvers.js'])).toMatchObject({ status: 0, output: '' });
});

test.each(['pretty', 'github'])(
  "with the %s reporter, no user's text steers the terminal or the CI runner",
  (reporter) => {
    const path = 'a,b\n::error::forged \x1b[2J%0A.graphql';
    const p = project({
      'axolotl.json': {
        federation: [{ schema: '*.graphql', models: 'a.ts' }],
        scalars: { 'X\n::add-mask::forged': 'Date' },
      },
      [path]: 'type Query { a(s: Int = "\\n::error::forged"): Nope } # \x1b]0;title\x07 ##[error]forged',
    });
    const { status, output } = p.run('build', '--reporter', reporter);
    expect([status, output]).toEqual([1, expect.stringContaining('Unknown type Nope')]);
    expect([...output].filter((character) => character < ' ' && character !== '\n')).toEqual([]);
    expect(output).not.toMatch(/^\s*::(error::|add-mask)|##\[/m);
    if (reporter === 'github') expect(output).toContain('file=a%2Cb%0A%3A%3Aerror%3A%3Aforged');
  },
);
