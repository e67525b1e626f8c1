import { build } from 'esbuild';
import { isolated, project } from './support/project.js';

describe('a bundle', () => {
  const MAIN = `
    const make = (options) => Axolotl(graphqlYogaAdapter)().adapter({ resolvers: { Query: { a: () => 1 } } }, options);
    const made = make({ schema: { file: { content: 'type Query { a: Int }' } } });
    let refusal;
    try { make(); } catch (error) { refusal = error.message; }
    Promise.resolve(made.yoga.fetch('http://127.0.0.1/graphql?query={a}')).then((response) => response.json())
      .then(({ data }) => console.log(JSON.stringify({ data, server: 'server' in made, refusal })));`;
  const ON_EDGE = { server: false, refusal: expect.stringContaining('"typeDefs" in axolotl.json') };
  const ON_NODE = { server: true, refusal: expect.stringContaining('start the server in the project folder') };
  const neutral = (...conditions) => ({ platform: 'neutral', mainFields: ['browser', 'module', 'main'], conditions });

  test.each([
    ['a browser', 'main.mjs', { platform: 'browser' }, ON_EDGE],
    ['a browser, from CommonJS', 'main.cjs', { platform: 'browser' }, ON_EDGE],
    ['a worker', 'main.mjs', neutral('worker'), ON_EDGE],
    ['Cloudflare', 'main.mjs', neutral('workerd'), ON_EDGE],
    ["Next.js's edge", 'main.mjs', neutral('edge-light'), ON_EDGE],
    ['Node', 'main.mjs', { platform: 'node' }, ON_NODE],
  ])('for %s serves from content alone', async (_, entry, settings, expected) => {
    const p = project({
      'main.mjs': `import { Axolotl } from 'axolotl-codegen/runtime'; import { graphqlYogaAdapter } from 'axolotl-codegen/yoga'; ${MAIN}`,
      'main.cjs': `const { Axolotl } = require('axolotl-codegen/runtime'), { graphqlYogaAdapter } = require('axolotl-codegen/yoga'); ${MAIN}`,
    });
    const elsewhere = isolated();
    const outfile = elsewhere.at('bundle.cjs');
    await build({ entryPoints: [p.at(entry)], bundle: true, format: 'cjs', outfile, logLevel: 'silent', ...settings });
    expect(JSON.parse(elsewhere.exec(process.execPath, [outfile]).output)).toEqual({ data: { a: 1 }, ...expected });
  });
});

test.each(['node16', 'commonjs'])('"module": "%s" requires the runtime, with types and one graphql', (module) => {
  const compilerOptions = {
    module,
    strict: true,
    target: 'es2022',
    skipLibCheck: true,
    types: ['node'],
    outDir: 'lib',
  };
  const p = project({
    'package.json': { type: 'commonjs' },
    'tsconfig.json': { compilerOptions, include: ['src'] },
    'src/main.ts': `
      import { apolloServerAdapter } from 'axolotl-codegen/apollo';
      import { Axolotl } from 'axolotl-codegen/runtime';
      import { graphqlYogaAdapter } from 'axolotl-codegen/yoga';
      import { GraphQLSchema } from 'graphql';
      type Models = { Query: { a: { args: { n: number } } } };
      const schema = { file: { content: 'type Query { a(n: Int!): Int }' } };
      const { createResolvers, adapter } = Axolotl(graphqlYogaAdapter)<Models>();
      // @ts-expect-error
      createResolvers({ Query: { a: (_, { other }) => other } });
      const yoga = adapter({ resolvers: {} }, { schema });
      const apollo = Axolotl(apolloServerAdapter)<Models>().adapter({ resolvers: {} }, { schema, cors: { maxAge: 1 } });
      // @ts-expect-error
      apollo.schema.other;
      console.log(yoga.schema instanceof GraphQLSchema, apollo.schema instanceof GraphQLSchema, yoga.server.listening);`,
  });
  expect(p.tsc()).toBe('');
  expect(p.exec(process.execPath, ['--no-experimental-require-module', 'lib/main.js']).output).toBe(
    'true true false\n',
  );
});
