import { federated, project, SAME, single } from '../../../test/support/project.js';
import { compile } from '../../commands/build/build.js';
import { scaffold } from '../../commands/resolvers/scaffold.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { openProject } from '../model/project.js';
import { checkContextFile } from './context-type.js';

const SDL = 'type Query { a: String @resolver }';
const CONTEXT = `export interface Context { user: string } export type Models = Context; export type Scalars<T> = T;
  export default interface Main { user: string }`;
const dependingOn = (name) => ({ 'package.json': { type: 'module', dependencies: { [name]: '*' } } });
const check = (from) => `import { createResolvers } from '${from}'; ${SAME}
  createResolvers({ Query: { a: ([, , context]) => (same<typeof context.user, string>(true), context.user) } });`;

test('each new axolotl.ts has the context type', () => {
  const cases = [
    [{ context: './src/context.js#Context' }],
    [{ context: './src/context#Models', typeDefs: 'src/type-defs.ts', importExtension: '.ts' }],
    [
      { context: './src/context.ts#default', schema: 'all.graphql', importExtension: '' },
      dependingOn('@apollo/server'),
    ],
    [{ context: './src/context.js#Scalars<Models> as adapter', strict: true }, dependingOn('@apollo/server')],
    [{ context: '{ user: string }' }],
  ];
  const all = project();
  const texts = cases.map(([config, files], n) => {
    const p = federated({ shop: SDL }, config, { 'src/context.ts': CONTEXT, ...files });
    expect(p.run('resolvers')).toMatchObject({ status: 0, stderr: '' });
    for (const [path, text] of Object.entries(p.contents())) all.write(`src/${n}/${path}`, text);
    all.write(`src/${n}/root.ts`, check('./src/axolotl.js'));
    all.write(`src/${n}/module.ts`, check('./src/shop/axolotl.js'));
    return p.read('src/shop/axolotl.ts');
  });
  expect(texts.map((text) => /import type (.*context.*);/.exec(text)?.[1])).toEqual([
    "{ Context } from '../context.js'",
    "{ Models as AppModels } from '../context.ts'",
    "Context from '../context'",
    "{ Scalars as AppAdapter, Models as AppModels } from '../context.js'",
    undefined,
  ]);
  expect(texts[2]).toContain('apolloServerWithContextAdapter<Context>()');
  const bundler = ['--module', 'esnext', '--moduleResolution', 'bundler', '--allowImportingTsExtensions'];
  expect(all.tsc('--noEmit', ...bundler)).toBe('');
});

test("on Axolotl's own runtime the context includes Yoga's", () => {
  const files = { 'src/context.ts': CONTEXT, ...dependingOn('@aexol/axolotl-core') };
  const p = single(SDL, { context: './src/context.js#Context' }, files);
  expect(p.run('resolvers').status).toBe(0);
  expect(p.read('src/axolotl.ts')).toContain("import type { YogaInitialContext } from 'graphql-yoga';");
  expect(p.read('src/axolotl.ts')).toContain('graphqlYogaWithContextAdapter<YogaInitialContext & Context>()');
});

test.each([
  [{}, [{ code: 'file-missing', place: { path: 'axolotl.json', line: 1, column: 12 } }]],
  [{ 'src/context.d.ts': CONTEXT }, []],
  [{ 'src/axolotl.ts': 'export {};' }, []],
])("the context's file must exist when an axolotl.ts is to be written: %#", async (files, expected) => {
  const p = single(SDL, { context: './src/context.js#Context' }, files);
  const { config, supergraph } = await compile({ cwd: p.dir }, createBuildCache(), []);
  expect(checkContextFile(openProject(config, supergraph))).toMatchObject(expected);
});

test('an axolotl.ts from before "context" was set is left as it is, and either fix ends its warning', async () => {
  const p = federated({ shop: SDL }, { prettier: false }, { 'src/context.ts': CONTEXT });
  await scaffold({ cwd: p.dir });
  p.write('axolotl.json', { ...JSON.parse(p.read('axolotl.json')), context: './src/context.js#Context' });
  const before = p.contents();
  expect(await scaffold({ cwd: p.dir })).toMatchObject({
    ok: true,
    diagnostics: ['src/shop/axolotl.ts', 'src/axolotl.ts'].map((path) => ({
      code: 'context-not-used',
      path,
      fix: expect.stringContaining('replace graphqlYogaAdapter with graphqlYogaWithContextAdapter<Context>()'),
    })),
  });
  expect(p.contents()).toEqual(before);

  p.remove('src/shop/axolotl.ts');
  const edited = p
    .read('src/axolotl.ts')
    .replace('(graphqlYogaAdapter)', '(graphqlYogaWithContextAdapter<Context>())')
    .replace(
      'import { graphqlYogaAdapter',
      "import type { Context } from './context.js';\nimport { graphqlYogaWithContextAdapter",
    );
  p.write('src/axolotl.ts', edited);
  expect((await scaffold({ cwd: p.dir })).diagnostics).toEqual([]);
  p.write('src/root.ts', check('./axolotl.js'));
  p.write('src/module.ts', check('./shop/axolotl.js'));
  expect(p.tsc('--noEmit')).toBe('');
});
