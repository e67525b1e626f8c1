import fc from 'fast-check';
import ts from 'typescript';
import { federated, federationOf, project, SAME, single } from '../../../test/support/project.js';
import { deal, dice, randomTypes } from '../../../test/support/random-schema.js';
import { build } from '../../commands/build/build.js';

const SETTINGS = [{}, { enums: 'const', strict: true }, { strict: 'supergraph' }];

test('scalar overrides in S apply to nested types, and other scalars keep their defaults', async () => {
  const p = single(
    `scalar Money scalar Blob scalar Day
     input Outer { inner: [Inner!]! } input Inner { price: Money! blob: Blob! day: Day! id: ID! }
     type Query { find(outer: Outer!): Int }`,
    { scalars: { Day: 'Date' } },
    {
      'src/check.ts': `${SAME}
        import type { Inner, Models, Money, Scalars } from './models.js';
        type Nested = Models<{ Money: bigint }>['Query']['find']['args']['outer']['inner'][number];
        same<Nested['price'], bigint>(true);
        same<Nested['blob'], any>(true);
        same<Nested['day'], Date>(true);
        same<Nested['id'], string>(true);
        same<Inner<{ Day: number; ID: number }>['day' | 'id'], number>(true);
        same<Money, unknown>(true);
        same<Money, any>(false);
        same<keyof Scalars, 'ID' | 'Money' | 'Blob' | 'Day'>(true);`,
    },
  );
  await build({ cwd: p.dir });
  expect(p.tsc('--noEmit')).toBe('');
});

test('every TypeScript keyword and well-known global can name every kind of type', async () => {
  const { FirstKeyword, LastKeyword } = ts.SyntaxKind;
  const keywords = Array.from({ length: LastKeyword - FirstKeyword + 1 }, (_, index) =>
    ts.tokenToString(FirstKeyword + index),
  );
  const globals =
    'Array Record Promise Object Date Symbol Partial Pick Omit Exclude NaN Infinity globalThis eval arguments exports';
  const names = [
    ...keywords,
    ...globals.split(' '),
    'Models',
    'Scalars',
    'Directives',
    'S',
    '_S',
    'T',
    'K',
    '_',
    'toString',
  ];
  const values = names.filter((name) => !['true', 'false', 'null'].includes(name));
  const kinds = [
    (name) => `type ${name} { ${name}: [${name}] }`,
    (name) => `interface ${name} { ${name}: ID }`,
    (name) => `input ${name} { ${name}: [${name}] }`,
    (name) => `input ${name} @oneOf { ${name}: [${name}] other: ID }`,
    (name) => `enum ${name} { ${name === '_' ? values.join(' ') : 'A'} }`,
    (name) => `union ${name} = Query`,
    (name) => `scalar ${name}`,
  ];
  const p = project();
  for (const [index, [declare, settings]] of kinds.flatMap((kind) => SETTINGS.map((each) => [kind, each])).entries()) {
    const isInput = declare('x').startsWith('input');
    const uses = names.map((name) => (isInput ? `${name}(${name}: ${name}): Int` : `${name}: ${name}`));
    p.write(`src/${index}/src/a/schema.graphql`, names.map(declare).join('\n'));
    p.write(`src/${index}/src/b/schema.graphql`, `type Query { ${uses.join(' ')} }`);
    p.write(`src/${index}/axolotl.json`, { ...settings, federation: federationOf(['a', 'b']) });
    expect((await build({ cwd: p.at(`src/${index}`) })).diagnostics).toEqual([]);
  }
  expect(p.tsc('--noEmit')).toBe('');
});

test('the models of random modules compile', async () => {
  const p = project();
  for (const [index, die] of fc.sample(dice, { seed: 3, numRuns: 24 }).entries()) {
    const modules = deal(randomTypes(die), 3, die);
    modules.forEach((sdl, name) => p.write(`src/${index}/src/${name}/schema.graphql`, sdl));
    p.write(`src/${index}/axolotl.json`, { ...SETTINGS[index % SETTINGS.length], federation: federationOf([0, 1, 2]) });
    expect((await build({ cwd: p.at(`src/${index}`) })).ok).toBe(true);
  }
  expect(p.tsc('--noEmit')).toBe('');
});

test('a long list of possible types is emitted once, and other modules are still type-checked', async () => {
  const members = (prefix, count) =>
    Array.from({ length: count }, (_, n) => `type ${prefix}${n} implements Node { id: ID! }`).join(' ');
  const node = 'interface Node { id: ID! }';
  const p = federated(
    { a: `${node} type Query { a: Node } ${members('A', 25)}`, b: `${node} type Query { b: Node } ${members('B', 1)}` },
    { strict: true },
    {
      'src/check.ts': `
      import { Axolotl } from 'axolotl-codegen/runtime';
      import { graphqlYogaAdapter } from 'axolotl-codegen/yoga';
      import type { Models } from './b/models.js';
      const { createResolvers } = Axolotl(graphqlYogaAdapter)<Models>();
      createResolvers({ Query: { b: () => ({ __typename: 'A7', id: '1' }) }, Node: { __resolveType: () => 'A24' } });
      // @ts-expect-error It is no Node.
      createResolvers({ Node: { __resolveType: () => 'Query' } });
      // @ts-expect-error It has no id.
      createResolvers({ Query: { b: () => ({ __typename: 'A7' }) } });`,
    },
  );
  await build({ cwd: p.dir });
  expect(p.read('src/b/models.ts')).not.toContain('A7');
  expect(p.tsc('--noEmit')).toBe('');
});
