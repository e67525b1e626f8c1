/** The tests of src/runtime/servers/ that run a second time, on graphql 17. */
const ON_GRAPHQL_17 = ['declared-schema', 'guards'];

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

export default { ...run, projects: [project, onGraphql17] };
