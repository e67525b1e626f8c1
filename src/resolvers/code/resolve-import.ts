import { createRequire } from 'node:module';
import { dirname, extname, join, resolve } from 'node:path';
import type { ResolverFactory } from 'oxc-resolver';
import { CODE_EXTENSIONS } from '../../parser/code-file.js';

/** A file of the project; a package, whose code is not read; or nothing. */
export type Resolution = { path: string } | 'package' | 'missing';

export type ImportResolver = (from: string, specifier: string) => Resolution;

const SOURCES_OF: Record<string, string[]> = {
  '.js': ['.ts', '.tsx', '.js', '.jsx'],
  '.jsx': ['.tsx', '.jsx'],
  '.mjs': ['.mts', '.mjs'],
  '.cjs': ['.cts', '.cjs'],
};

function* candidates(path: string): Generator<string> {
  const extension = extname(path);
  for (const source of SOURCES_OF[extension] ?? [extension])
    yield path.slice(0, path.length - extension.length) + source;
  for (const added of CODE_EXTENSIONS) yield path + added;
  for (const added of CODE_EXTENSIONS) yield join(path, `index${added}`);
}

function createAliasResolvers(root: string, exists: (path: string) => boolean): ResolverFactory[] {
  const { ResolverFactory } = createRequire(import.meta.url)('oxc-resolver') as typeof import('oxc-resolver');
  const options = {
    extensions: CODE_EXTENSIONS,
    extensionAlias: SOURCES_OF,
    conditionNames: ['node', 'import'],
    symlinks: false,
  };
  // The tsconfig that owns the importing file, then the project's own, for compiled files that no tsconfig includes.
  const fallbacks = ['tsconfig.json', 'jsconfig.json'].map((name) => join(root, name)).filter(exists);
  const tsconfigs = ['auto' as const, ...fallbacks.map((configFile) => ({ configFile })), undefined];
  return tsconfigs.map((tsconfig) => new ResolverFactory({ ...options, tsconfig }));
}

/**
 * Relative imports are followed here, because they may lead to a file that is planned but not yet on the disk.
 * Aliases and packages go to oxc-resolver, which is loaded for the first of them.
 */
export function createImportResolver(root: string, exists: (path: string) => boolean): ImportResolver {
  let resolvers: ResolverFactory[] | undefined;

  function find(from: string, specifier: string): string | undefined {
    if (specifier.startsWith('.')) {
      for (const path of candidates(resolve(dirname(from), specifier))) if (exists(path)) return path;
      return undefined;
    }
    for (const resolver of (resolvers ??= createAliasResolvers(root, exists))) {
      const { path } = resolver.resolveFileSync(from, specifier);
      if (path) return path;
    }
    return undefined;
  }

  return (from, specifier) => {
    if (/^(node|npm|jsr|https?):|^axolotl-codegen\b|^@aexol\//.test(specifier)) return 'package';
    const path = find(from, specifier);
    // No package's name can begin like this, so such an import is broken, not just uninstalled.
    if (!path) return /^([.~#/]|@\/)/.test(specifier) ? 'missing' : 'package';
    const isDependency = /[\\/]node_modules[\\/]/.test(path.startsWith(root) ? path.slice(root.length) : path);
    return isDependency || !CODE_EXTENSIONS.includes(extname(path)) ? 'package' : { path };
  };
}
