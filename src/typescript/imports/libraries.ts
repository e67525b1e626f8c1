import { createRequire } from 'node:module';

// These libraries load on first use, because many runs need none of them.

export function loadGetTsconfig(): typeof import('get-tsconfig') {
  return createRequire(import.meta.url)('get-tsconfig') as typeof import('get-tsconfig');
}

export function loadOxcResolver(): typeof import('oxc-resolver') {
  return createRequire(import.meta.url)('oxc-resolver') as typeof import('oxc-resolver');
}

export function loadResolvePkgMaps(): typeof import('resolve-pkg-maps') {
  return createRequire(import.meta.url)('resolve-pkg-maps') as typeof import('resolve-pkg-maps');
}
