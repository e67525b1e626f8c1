import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listen } from '../../../test/support/http.js';
import { federated, project, ROOT, single } from '../../../test/support/project.js';
import { createDatabase } from '../../../fixtures/example/src/db.js';
import { createApi } from '../../../fixtures/example/src/server.js';

const COMPILER = {
  compilerOptions: { strict: true, target: 'es2022', module: 'nodenext', types: [], outDir: 'lib' },
  include: ['src'],
};

test('the client compiles, and calls the example server', async () => {
  const { url } = await listen(
    createApi({ db: createDatabase(), events: new EventEmitter() }, Buffer.alloc(32), () => {}).server,
  );
  const schemaOf = (name) => readFileSync(join(ROOT, 'fixtures/example/src', name, 'schema.graphql'), 'utf8');
  const p = federated(
    { users: schemaOf('users'), books: schemaOf('books') },
    { zeus: [{ generationPath: 'src/', esModule: true }] },
    {
      'tsconfig.json': COMPILER,
      'src/main.ts': `
      import { Chain } from './zeus/index.js';
      const { books } = await Chain('${url}')('query')({ books: { id: true, author: { name: true } } });
      // @ts-expect-error It was not selected.
      void books[0].title;
      console.log(JSON.stringify(books[0]));`,
    },
  );
  expect(p.run('build').status).toBe(0);
  expect(p.tsc()).toBe('');
  const client = p.start(['lib/main.js']);
  await client.ended;
  expect(JSON.parse(client.output)).toEqual({ id: 'b1', author: { name: expect.any(String) } });
});

test('descriptions cannot escape their comments, and a repeated field is emitted once', () => {
  const sdl =
    '"*/ boom(); /*" type Query { """\n# */ boom()\nand \\""" */ boom()\n""" a("*/ boom()" b: Int): Int a(b: Int): Int } enum E { "*/ boom()" V }';
  const p = single(sdl, { zeus: [{ generationPath: 'src', esModule: true }] }, { 'tsconfig.json': COMPILER });
  expect(p.run('build').status).toBe(0);
  expect(p.tsc('--noEmit')).toBe('');
});

test('each Zeus entry has its own schema and import style, and --check covers it', () => {
  const zeus = [
    { generationPath: 'all', schema: './schema.graphql' },
    { generationPath: 'part', schema: 'src/b/schema.graphql', deno: true },
  ];
  const p = federated({ a: 'type Query { alpha: Int }', b: 'type Query { beta: Int }' }, { zeus });
  expect(p.run('build').status).toBe(0);
  expect(p.read('all/zeus/index.ts')).toMatch(/'\.\/const';[^]*alpha/);
  expect(p.read('part/zeus/index.ts')).toMatch(/'\.\/const\.ts';[^]*beta/);
  expect(p.read('part/zeus/index.ts')).not.toContain('alpha');
  p.remove('part/zeus/const.ts');
  expect(p.run('build', '--check').stderr).toContain('part/zeus/const.ts is missing');
});

test("a hand-written file at the client's path is not overwritten", () => {
  const p = project({
    'axolotl.json': { zeus: [{ generationPath: 'src' }] },
    'schema.graphql': 'type Query { a: Int }',
    'src/zeus/index.ts': 'export const mine = 1;',
  });
  expect(p.run('build')).toMatchObject({ status: 1, stderr: expect.stringContaining('hand-written') });
  expect(p.read('src/zeus/index.ts')).toBe('export const mine = 1;');
});
