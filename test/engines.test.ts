import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import semver from 'semver';
import { ROOT } from './support/project.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const manifest = JSON.parse(read('package.json'));
const locked = Object.entries(JSON.parse(read('package-lock.json')).packages)
  .filter(([path]) => path !== '')
  .map(([path, entry]) => ({ ...entry, id: `${path.split('node_modules/').at(-1)}@${entry.version}` }));
// Installers skip an optional package that does not fit, such as a WebAssembly fallback, and do not fail.
const installed = locked.filter(({ dev, devOptional, optional }) => !dev && !devOptional && !optional);

const refusingOurNode = (packages) =>
  packages
    .filter(({ engines }) => engines?.node && !semver.subset(manifest.engines.node, engines.node))
    .map(({ id, engines }) => `${id} needs Node ${engines.node}`);

test('every package that is installed with ours allows each Node that ours allows', () => {
  expect(installed.length).toBeGreaterThan(Object.keys(manifest.dependencies).length);
  expect(refusingOurNode(installed)).toEqual([]);
});

test('so does every package that has code in the bundle', () => {
  const ids = read('dist/THIRD-PARTY-LICENSES.txt').split('\n');
  const bundled = locked.filter(({ id }) => ids.includes(id));
  expect(bundled.map(({ id }) => id)).toContainEqual(expect.stringContaining('@graphql-tools/utils@'));
  expect(refusingOurNode(bundled)).toEqual([]);
});

test('graphql-tools is not installed with ours, since its packages allow updates that need a later Node', () => {
  expect(installed.map(({ id }) => id).filter((id) => id.startsWith('@graphql-tools/'))).toEqual([]);
});

test('the oldest graphql that we allow is the one that we test, and our dependencies allow it', () => {
  const oldest = semver.minVersion(manifest.peerDependencies.graphql).version;
  expect(manifest.devDependencies['graphql-oldest']).toBe(`npm:graphql@${oldest}`);
  const refusing = installed.filter(
    ({ peerDependencies }) => !semver.satisfies(oldest, peerDependencies?.graphql ?? '*'),
  );
  expect(refusing.map(({ id }) => id)).toEqual([]);
});
