import { federated } from '../../../../test/support/project.js';
import { withOverlay } from '../../../input/overlay.js';
import { createBuildCache } from '../../../utils/build-cache.js';
import { compile } from '../../build/build.js';
import { indexNames } from '../../references/references.js';
import { complete } from './completion.js';
import { describe as describeName } from './hover.js';
import { findLocations, findSymbols } from './locations.js';

const USERS = 'type Query { me: User }\r\n"😀 [a](b) <i>" type User { id: ID! }\r\n';

async function open() {
  const p = federated(
    { users: USERS, posts: 'type User { posts: [Post] }\ntype Post { by: User }' },
    { documents: 'ops/*' },
  );
  p.write('ops/a.ts', 'const a = gql`{ me { mine: posts { by { id } } } }`;');
  const cache = createBuildCache();
  const compiled = (await compile({ cwd: p.dir }, cache, []))!;
  return { compiled, index: () => indexNames(compiled, cache) };
}
const show = (found: ReturnType<typeof findLocations>) =>
  found.map(({ uri, range: { start } }) => `${uri.split('/').at(-2)}:${start.line}:${start.character}`);

test('finds names in every module and in gql tags, with CRLF and emoji', async () => {
  const { compiled, index } = await open();
  const files = await index();
  expect(show(findLocations(files, 'User', 'declaration'))).toEqual(['users:1:21', 'posts:0:5']);
  expect(show(findLocations(files, 'User.posts'))).toEqual(['posts:0:12', 'ops:0:27']);
  expect(findSymbols(compiled, files, 'postby')).toMatchObject([{ name: 'by', containerName: 'Post' }]);
});

test('a file that no longer parses keeps its names, at their new places', async () => {
  const { compiled, index } = await open();
  const files = await withOverlay(new Map([[compiled.inputs[0], `enum {\n\n${USERS}`]]), index);
  expect(show(findLocations(files, 'User.id'))).toEqual(['users:3:28', 'ops:0:40']);
});

test("hover shows each field's module, and escapes the description", async () => {
  expect(describeName((await open()).compiled, 'User')).toBe(
    '```graphql\ntype User {\n  id: ID! # src/users\n  posts: [Post] # src/posts\n}\n```\n\n😀 \\[a\\]\\(b\\) \\<i\\>',
  );
});

test('completion needs no schema, and offers nothing in a comment or a string', () => {
  const offered = (text: string) =>
    complete(text, text.length, ['type Post {\ndirective @auth on FIELD']).map(({ label }) => label);
  expect(offered('type A { a: [Po')).toContain('Post');
  expect(offered('type A { a: ID @')).toEqual(expect.arrayContaining(['auth', 'resolver']));
  expect(['# a: Po', '"a: Po', '"""\na: Po', 'type A { na'].flatMap(offered)).toEqual([]);
});
