import { project, run } from '../../jest.config.js';

export default {
  ...project,
  ...run,
  rootDir: '../..',
  roots: ['<rootDir>/test/package'],
  testPathIgnorePatterns: [],
  testTimeout: 900_000,
};
