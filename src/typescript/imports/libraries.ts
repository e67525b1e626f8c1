import { createRequire } from 'node:module';

// Loaded at first use: a project with only relative imports needs neither.

export function getTsconfig(): typeof import('get-tsconfig') {
  return createRequire(import.meta.url)('get-tsconfig') as typeof import('get-tsconfig');
}

export function resolvePkgMaps(): typeof import('resolve-pkg-maps') {
  return createRequire(import.meta.url)('resolve-pkg-maps') as typeof import('resolve-pkg-maps');
}
