import { single } from '../../../test/support/project.js';
import { inspect } from './inspect.js';

const SDL = `type Query { lamps: [Lamp] @resolver }
  type Lamp @key(fields: "id") { id: ID! price: Int @resolver } type Shade @key(fields: "id") { id: ID! }`;
const IMPORT = "import { batch } from 'axolotl-codegen/runtime';";

function inspectWith(imports, lamp) {
  const code = `${imports}
    const staff = (resolver) => (...input) => resolver(...input);
    export default { Query: { lamps: () => [] }, Lamp: { ${lamp} } };`;
  const p = single(SDL, { prelude: ['apollo-federation'] }, { 'src/resolvers.ts': code });
  return inspect({ cwd: p.dir, guards: true });
}
const namesIn = ({ guards }) =>
  Object.fromEntries(guards.map((each) => [each.field, each.guards.map(({ name }) => name)]));

test.each([
  [IMPORT, 'batch'],
  ["import { batch as many } from 'axolotl-codegen/runtime';", 'many'],
  ["import * as runtime from 'axolotl-codegen/runtime';", 'runtime.batch'],
])('batch is no guard, and a stub inside it is a stub: %s', async (imports, batch) => {
  const done = await inspectWith(imports, `price: ${batch}((lamps) => lamps.map(() => 1))`);
  expect(done).toMatchObject({ ok: true, diagnostics: [] });
  expect(namesIn(done)).not.toHaveProperty(['Lamp.price']);
  const stub = await inspectWith(imports, `price: ${batch}(() => { throw new Error('Not implemented'); })`);
  expect(stub.ok).toBe(false);
});

test("another package's batch is a wrapper", async () => {
  const report = await inspectWith("import { batch } from 'node:test';", 'price: batch(() => 1)');
  expect(namesIn(report)['Lamp.price']).toEqual(['batch']);
});

test("each entity's __resolveReference is listed, with the guards around it", async () => {
  const report = await inspectWith(IMPORT, 'price: () => 1, __resolveReference: staff(batch((lamps) => lamps))');
  expect(report.diagnostics).toEqual([]);
  expect(namesIn(report)).toEqual({
    'Query.lamps': [],
    'Lamp.__resolveReference': ['staff'],
    'Shade.__resolveReference': [],
  });
});
