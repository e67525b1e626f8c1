import { buildASTSchema, Source } from 'graphql';
import { federated } from '../../../test/support/project.js';
import { build } from '../../commands/build/build.js';
import { loadTypeDefs } from '../../runtime/servers/type-defs.js';

const FIELD = 'type Query { a: Int @resolver }';
const UNION = 'union Hit @resolver = Query';

test.each([
  [FIELD, 'FIELD_DEFINITION'],
  [`type Query { a: Int } ${UNION}`, 'UNION'],
  [`${FIELD} interface Node @resolver { id: ID } ${UNION}`, 'FIELD_DEFINITION | UNION | INTERFACE'],
])('%s declares @resolver on %s, in a build and in a server', async (sdl, locations) => {
  const p = federated({ one: sdl });
  expect((await build({ cwd: p.dir })).diagnostics).toEqual([]);
  expect(p.read('schema.graphql')).toContain(`directive @resolver on ${locations}\n`);
  const served = buildASTSchema(loadTypeDefs(new Source(sdl), {}));
  expect(served.getDirective('resolver').locations.join(' | ')).toBe(locations);
});

test.each([
  [`${FIELD} type Book @resolver { a: Int }`, 'OBJECT, only on FIELD_DEFINITION, UNION, INTERFACE'],
  [`directive @resolver on FIELD_DEFINITION ${FIELD} ${UNION}`, 'UNION, only on FIELD_DEFINITION'],
])('%s is rejected', async (sdl, message) => {
  expect((await build({ cwd: federated({ one: sdl }).dir })).diagnostics).toMatchObject([
    { code: 'directive-misplaced', message: `@resolver may not be used on ${message}` },
  ]);
});
