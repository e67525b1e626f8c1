import { createRequire } from 'node:module';

// These libraries load on first use, because a project with only relative imports needs neither.

export function loadGetTsconfig(): typeof import('get-tsconfig') {
  return createRequire(import.meta.url)('get-tsconfig') as typeof import('get-tsconfig');
}

export function loadResolvePkgMaps(): typeof import('resolve-pkg-maps') {
  return createRequire(import.meta.url)('resolve-pkg-maps') as typeof import('resolve-pkg-maps');
}
