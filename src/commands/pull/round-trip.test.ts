// Serves random schemas and pulls them back, with each major version of graphql on the server and in the project.
import fc from 'fast-check';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { isolated, ROOT } from '../../../test/support/project.js';
import { dice, printTypes, randomTypes } from '../../../test/support/random-schema.js';

/** Adds what `randomTypes` lacks: other roots, deep lists, deprecations and object defaults. */
function randomSdl(die) {
  const types = randomTypes(die);
  const roots = ['Mutation', 'Subscription'].filter((root) => types.some(({ name }) => name === root));
  const operations = die.some(roots).map((root) => `${root.toLowerCase()}: ${root}`);
  let deep = 'Int';
  for (let depth = die.below(9); depth > 0; depth--) deep = `[${deep}${die.pick(['!', '!', ''])}]`;
  const deprecated = () => die.pick(['', '@deprecated', '@deprecated(reason: "")', '@deprecated(reason: "a\\n b")']);
  return `${printTypes(types)}
    ${die.pick(['', '', '"The shop"'])} schema { query: ${die.pick(['Query', 'Query', 'Obj0'])} ${operations.join(' ')} }
    enum Size { S ${deprecated()} M }
    input Filter { size: Size! = M ${deprecated()} ids: [ID!] }
    input By @oneOf { id: ID name: String }
    scalar Day @specifiedBy(url: "https://example.com/day")
    extend type Query {
      deep(grid: ${deep} ${deprecated()}, by: By, filter: Filter = { size: S, ids: ["a"] }): ${deep} ${deprecated()}
    }`;
}

const SCRIPT = `
  import { pull } from 'axolotl-codegen';
  import { once } from 'node:events';
  import { readFileSync, writeFileSync } from 'node:fs';
  import { createServer } from 'node:http';
  import { json } from 'node:stream/consumers';

  const results = [];
  for (const [name, sdl] of JSON.parse(readFileSync('cases.json', 'utf8'))) {
    const { buildSchema, graphql, introspectionFromSchema, lexicographicSortSchema } = await import(name);
    const schema = buildSchema(sdl);
    const server = createServer(async (request, response) =>
      response.end(JSON.stringify(await graphql({ schema, source: (await json(request)).query }))));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { diagnostics } = await pull({ url: 'http://127.0.0.1:' + server.address().port, output: 'api.graphql' });
    server.close().closeAllConnections();
    const describe = (one) => introspectionFromSchema(lexicographicSortSchema(one), { typeDepth: 20 });
    const pulled = diagnostics.length ? null : describe(buildSchema(readFileSync('api.graphql', 'utf8')));
    results.push({ diagnostics, pulled, served: describe(schema) });
  }
  writeFileSync('results.json', JSON.stringify(results));`;

function projectWith(graphql, files) {
  const p = isolated(files);
  const filter = (path) => !/\.(map|d\.[cm]?ts)$/.test(path);
  const copy = (from, to) => fs.cpSync(join(ROOT, from), p.at(`node_modules/${to}`), { recursive: true, filter });
  // These are copied, because a linked package would load the graphql beside its target.
  copy(`node_modules/${graphql}`, 'graphql');
  for (const name of ['dist', 'package.json', 'codegen.schema.json']) copy(name, `axolotl-codegen/${name}`);
  const { dependencies } = JSON.parse(p.read('node_modules/axolotl-codegen/package.json'));
  const links = [
    ...Object.keys(dependencies).map((name) => [name, name]),
    ['server-16', 'graphql'],
    ['server-17', 'graphql-17'],
  ];
  for (const [name, target] of links.filter(([name]) => !p.exists(`node_modules/${name}`))) {
    fs.mkdirSync(dirname(p.at(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(join(ROOT, 'node_modules', target), p.at(`node_modules/${name}`), 'junction');
  }
  return p;
}

test.each(['graphql', 'graphql-17'])('with %s installed, a pulled schema equals the served one', (graphql) => {
  const cases = fc
    .sample(dice, { seed: 2024, numRuns: 15 })
    .map(randomSdl)
    .flatMap((sdl) => ['server-16', 'server-17'].map((server) => [server, sdl]));
  const p = projectWith(graphql, { 'main.mjs': SCRIPT, 'cases.json': JSON.stringify(cases) });
  expect(p.exec(process.execPath, ['main.mjs'])).toMatchObject({ status: 0, stderr: '' });
  const results = JSON.parse(p.read('results.json'));
  expect(results).toHaveLength(cases.length);
  for (const { diagnostics, pulled, served } of results) {
    expect(diagnostics).toEqual([]);
    expect(pulled).toEqual(served);
  }
});
