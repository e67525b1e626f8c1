import { codesOf, federated, single } from '../../../test/support/project.js';
import { build, rebuild } from '../../commands/build/build.js';
import { createBuildCache } from '../../utils/build-cache.js';

const AUTH = 'directive @auth(roles: [String] = ["user"]) on OBJECT | FIELD_DEFINITION';
const ADMIN = 'type Query { ok: Int } type Mutation @auth { purge: Int }';
const SIGN_UP = 'type Mutation { signUp: Int }';
const LINK =
  'extend schema @link(url: "https://specs.apollo.dev/federation/v2.5", import: [{ name: "@policy", as: "@may" }])';
const FEDERATION = { prelude: ['apollo-federation'] };
const admin = (use, above = AUTH) => `${above}\n${ADMIN.replace('@auth', use)}`;

test('the warning points at the directive, names the fields, and its fix works', async () => {
  const p = federated({
    admin: admin('@auth', 'directive @auth on OBJECT'),
    accounts: 'type Mutation { purge: Int signUp: Int logIn: Int }',
  });
  expect(await build({ cwd: p.dir })).toMatchObject({
    ok: true,
    diagnostics: [
      {
        code: 'directive-spreads',
        message: '@auth on Mutation also covers fields of other modules: Mutation.signUp, Mutation.logIn',
        fix: expect.stringMatching(/^Add FIELD_DEFINITION .* "extend type Mutation @auth"/),
        place: { path: 'src/admin/schema.graphql', line: 2, column: 38 },
        related: [{ place: { path: 'src/accounts/schema.graphql', column: 28 } }],
      },
    ],
  });
  p.write(
    'src/admin/schema.graphql',
    'directive @auth on OBJECT | FIELD_DEFINITION type Query { ok: Int } type Mutation { purge: Int @auth }',
  );
  expect(codesOf(await build({ cwd: p.dir }))).toEqual([]);
  expect(p.read('schema.graphql')).toContain('type Mutation {\n  purge: Int @auth\n  signUp: Int\n');
});

test.each(
  [
    ['the same use on the type', 0, admin('@auth'), `${SIGN_UP} extend type Mutation @auth`],
    ['an equivalent use on each field', 0, admin('@auth'), 'type Mutation { signUp: Int @auth(roles: "user") }'],
    ['a field that both modules declare', 0, admin('@auth'), 'type Mutation { purge: Int }'],
    ['fields of another root', 0, admin('@auth'), 'type Query { me: Int }'],
    ['a type that is not a root', 0, `${admin('')} type User @auth { a: Int }`, 'type User { b: Int }'],
    ['federation directives', 0, admin('@shareable @authenticated', ''), SIGN_UP, FEDERATION],
    ['a renamed federation directive', 0, admin('@may(policies: [["a"]])', LINK), SIGN_UP, FEDERATION],
    ['a federation directive declared by hand', 0, admin('@extends', 'directive @extends on OBJECT'), SIGN_UP],
    ["the project's own @policy", 1, admin('@policy', 'directive @policy on OBJECT'), SIGN_UP, FEDERATION],
    ['other arguments on the field', 1, admin('@auth'), 'type Mutation { signUp: Int @auth(roles: []) }'],
    ['an AppSync directive', 1, admin('@aws_iam', ''), SIGN_UP, { prelude: ['appsync'] }],
    ['a renamed root', 1, `${AUTH} schema { query: Root } type Root @auth { a: Int }`, 'type Root { b: Int }'],
  ].map(([title, count, one, two, config]) => ({ title, count, one, two, config })),
)('$title: $count warnings', async ({ count, one, two, config }) => {
  const result = await build({ cwd: federated({ one, two }, config).dir });
  expect(codesOf(result)).toEqual(Array(count).fill('directive-spreads'));
});

test('a single schema has no warning', async () => {
  expect(codesOf(await build({ cwd: single(`${admin('@auth')} extend ${SIGN_UP}`).dir }))).toEqual([]);
});

test('a rebuild follows edits, also those that leave the supergraph as it was', async () => {
  const p = federated({ admin: admin('@auth'), accounts: '', orders: '' });
  const cache = createBuildCache();
  for (const [module, sdl, modulesWarned] of [
    ['accounts', SIGN_UP, ['admin']],
    ['orders', 'type Order { id: ID }', ['admin']],
    ['orders', 'type Mutation @auth { order: Int }', ['admin', 'orders']],
    ['accounts', `${SIGN_UP} extend type Mutation @auth`, []],
    ['accounts', SIGN_UP, ['admin', 'orders']],
  ]) {
    p.write(`src/${module}/schema.graphql`, sdl);
    const { diagnostics } = await rebuild({ cwd: p.dir }, cache);
    cache.evictUnused();
    expect(diagnostics.map(({ path }) => path.split('/')[1])).toEqual(modulesWarned);
    expect(diagnostics).toEqual((await build({ cwd: p.dir })).diagnostics);
  }
});
