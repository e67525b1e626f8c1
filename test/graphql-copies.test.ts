// The command with a graphql that is not the one we develop with: as the project's own copy, and as its only copy.
import { buildSchema, introspectionFromSchema } from 'graphql';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { BIN, isolated, ROOT } from './support/project.js';

/** Copies a package, so that it loads the project's graphql. A link would load the one beside its target. */
const copy = (p, from, to = from) =>
  fs.cpSync(join(ROOT, 'node_modules', from), p.at(`node_modules/${to}`), {
    recursive: true,
    filter: (path) => !/\.(map|d\.[cm]?ts)$/.test(path),
  });

function link(p, target, name) {
  fs.mkdirSync(dirname(p.at(`node_modules/${name}`)), { recursive: true });
  if (!p.exists(`node_modules/${name}`)) fs.symlinkSync(target, p.at(`node_modules/${name}`), 'junction');
}

const FILES = {
  'axolotl.json': {
    documents: 'src/*.graphql',
    zeus: [{ generationPath: 'client' }],
    generates: {
      'out/plugin.txt': ['./plugin.cjs'],
      'out/preset/': { preset: './preset.mjs', plugins: ['./plugin.cjs'] },
      // Only plugin.cjs knows the document's field `added`.
      'out/models.ts': { plugins: ['axolotl-codegen/plugin'], config: { skipDocumentsValidation: true } },
    },
  },
  'schema.graphql': 'enum Tone { WARM } type Query { tone(like: Tone = WARM): Tone! @resolver }',
  'src/tone.graphql': 'query Current { tone added }',
  'plugin.cjs': `
    const { printSchema, assertSchema, version } = require('graphql');
    exports.addToSchema = 'extend type Query { added: Int }';
    exports.plugin = (schema, [{ rawSDL }]) => [version, printSchema(assertSchema(schema)), rawSDL].join('\\n');`,
  'preset.mjs': `
    import { assertSchema } from 'graphql';
    export const buildGeneratesSection = (options) => {
      assertSchema(options.schemaAst);
      return [{ ...options, filename: options.baseOutputDir + 'one.txt' }];
    };`,
};

function expectOutputs(p) {
  const { version } = JSON.parse(p.read('node_modules/graphql/package.json'));
  for (const path of ['out/plugin.txt', 'out/preset/one.txt']) {
    for (const text of [version, 'tone(like: Tone = WARM): Tone!', 'added: Int', 'query Current'])
      expect(p.read(path)).toContain(text);
  }
  for (const path of ['out/models.ts', 'client/zeus/index.ts']) expect(p.read(path)).toContain('WARM');
}

test.each(['graphql', 'graphql-17', 'graphql-oldest'])(
  'plugins, presets and Zeus run in a project that has its own copy of %s',
  (alias) => {
    const p = isolated(FILES);
    copy(p, alias, 'graphql');
    link(p, ROOT, 'axolotl-codegen');
    const result = p.exec(process.execPath, [BIN, 'build', '--cwd', p.dir], { cwd: ROOT });
    expect(result).toMatchObject({ status: 0 });
    expectOutputs(p);
  },
);

test('our plugin, linked into a project, takes a schema from the copy of graphql in the working folder', () => {
  const p = isolated({
    'main.js': `
      import { plugin } from 'axolotl-codegen/plugin';
      import { buildSchema } from 'graphql';
      console.log(plugin(buildSchema('type Query { title: String }'), [], {}));`,
  });
  copy(p, 'graphql');
  link(p, ROOT, 'axolotl-codegen');
  expect(p.exec(process.execPath, ['main.js']).output).toContain('title:');
});

test('installed beside the oldest graphql, the commands that use it work', () => {
  const p = isolated({
    ...FILES,
    'old.graphql': 'type Query { gone: Int }',
    'modules/axolotl.json': {
      schema: 'all.graphql',
      federation: [{ schema: ['a.graphql', 'b.ts', 'c.json'], models: 'a/models.ts' }],
    },
    'modules/a.graphql': '#import Pick from "./parts.graphql"\ntype Query { imported(by: Pick): Int }',
    'modules/parts.graphql': 'input Pick @oneOf { id: ID name: String }',
    'modules/b.ts': 'import gql from "graphql-tag"; gql`type Query { embedded: Int }`;',
  });
  copy(p, 'graphql-oldest', 'graphql');
  for (const name of ['bin', 'dist', 'templates', 'package.json', 'codegen.schema.json'])
    fs.cpSync(join(ROOT, name), p.at(`node_modules/axolotl-codegen/${name}`), { recursive: true });
  for (const name of ['@graphql-inspector/core', 'graphql-zeus-core', 'graphql-js-tree']) copy(p, name);
  copy(p, 'graphql', 'graphql-zeus-core/node_modules/graphql');
  const { dependencies } = JSON.parse(p.read('node_modules/axolotl-codegen/package.json'));
  for (const name of [...Object.keys(dependencies), 'dependency-graph', 'object-inspect', 'tslib'])
    link(p, join(ROOT, 'node_modules', name), name);
  const run = (...args) => p.exec(process.execPath, ['node_modules/axolotl-codegen/bin/axolotl.js', ...args]);

  expect(run('resolvers')).toMatchObject({ status: 0 });
  expectOutputs(p);
  expect(run('diff', 'old.graphql').output).toMatch(/gone.* removed/);

  p.write('modules/c.json', introspectionFromSchema(buildSchema('type Query { introspected: Int }')));
  expect(run('build', '--cwd', 'modules')).toMatchObject({ status: 0 });
  for (const text of ['imported', '@oneOf', 'embedded', 'introspected'])
    expect(p.read('modules/all.graphql')).toContain(text);
});
