import { project } from '../../test/support/project.js';
import { build } from '../index.js';

test.each([
  ['a(b: Int @limit(at: 5)): Int @limit(at: null)', '(at: Int) on FIELD_DEFINITION | ARGUMENT_DEFINITION'],
  ['a: Int @limit(at: 1) @limit(at: 1.5, on: true)', '(at: Float, on: Boolean) repeatable on FIELD_DEFINITION'],
  ['a: Int @limit(to: [ADMIN], at: 9999999999) b: Int @limit(to: USER)', '(to: [Role], at: Float) on FIELD_DEFINITION'],
  ['a: Int @limit(by: { ip: true }, why: "x")', '(by: LimitBy, why: String) on FIELD_DEFINITION scalar LimitBy'],
  ['a: Int @limit(scope: PRIVATE)', '(scope: LimitScope) on FIELD_DEFINITION scalar LimitScope'],
])('the declaration suggested for %s works when pasted', async (fields, expected) => {
  const sdl = `enum Role { ADMIN USER } type Query { ${fields} }`;
  const p = project({ 'schema.graphql': sdl, 'axolotl.json': {} });
  const [{ fix }] = (await build({ cwd: p.dir })).diagnostics;
  const declaration = fix.slice(fix.indexOf('directive @'));
  expect(declaration).toBe(`directive @limit${expected}`);
  p.write('schema.graphql', `${sdl}\n${declaration}`);
  expect((await build({ cwd: p.dir })).diagnostics).toEqual([]);
});
