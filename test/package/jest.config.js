import common from '../../jest.config.js';

export default {
  ...common,
  rootDir: '../..',
  roots: ['<rootDir>/test/package'],
  testPathIgnorePatterns: [],
  testTimeout: 900_000,
};
