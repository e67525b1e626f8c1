/** The tests of src/runtime/servers/ that run a second time, on graphql 17. */
const ON_GRAPHQL_17 = [
  'declared-schema',
  'default-values',
  'guards',
  'graphql-version',
  'subgraph',
  'subgraph-gateway',
];
/** Those that also run on the oldest graphql that we allow. */
const ON_OLDEST_GRAPHQL = ['guards', 'graphql-version', 'merged-maps'];

export const project = {
  roots: ['<rootDir>/src', '<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  // These install from the registry, so they run apart: npm run test:package
  testPathIgnorePatterns: ['<rootDir>/test/package/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': '<rootDir>/test/support/transform.js' },
  resolver: '<rootDir>/test/support/resolver.cjs',
};

export const run = {
  // Most tests wait for a child process, so no core need be left for jest itself.
  maxWorkers: '100%',
  testTimeout: 180_000,
};

const onGraphql17 = {
  ...project,
  displayName: 'graphql 17',
  testMatch: ON_GRAPHQL_17.map((name) => `**/src/runtime/servers/${name}.test.ts`),
  resolver: '<rootDir>/test/support/resolver-17.cjs',
  globals: { GRAPHQL_MAJOR: 17 },
};

const onOldestGraphql = {
  ...project,
  displayName: 'oldest graphql',
  testMatch: ON_OLDEST_GRAPHQL.map((name) => `**/src/runtime/servers/${name}.test.ts`),
  resolver: '<rootDir>/test/support/resolver-oldest.cjs',
  globals: { IS_OLDEST_GRAPHQL: true },
};

export default { ...run, projects: [project, onGraphql17, onOldestGraphql] };
