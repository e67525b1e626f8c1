export default {
  roots: ['<rootDir>/src', '<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  // These install from the registry, so they run apart: npm run test:package
  testPathIgnorePatterns: ['<rootDir>/test/package/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': '<rootDir>/test/support/transform.js' },
  resolver: '<rootDir>/test/support/resolver.cjs',
  // Most tests wait for a child process, so no core need be left for jest itself.
  maxWorkers: '100%',
  testTimeout: 180_000,
};
