import type { ResolverFactory } from 'oxc-resolver';
import { CODE_EXTENSIONS } from '../../input/file-kinds.js';
import { rebasePath } from '../../input/paths.js';
import { realPath, resolve, toPortable } from '../../input/portable-path.js';
import { SOURCE_EXTENSIONS } from './file-candidates.js';
import { createImportCandidates, type ImportCandidates } from './import-candidates.js';
import { loadOxcResolver } from './libraries.js';
import { createProjects } from './projects.js';

/** The queries by which import resolution reads configs and packages. */
export interface ImportHost {
  importCandidates: ImportCandidates;
  /** True if a tsconfig of the project or of a module sets `moduleSuffixes`. */
  usesModuleSuffixes(): boolean;
  /** Returns the file that oxc-resolver finds. It resolves as bundlers do, and sees only files on the disk. */
  resolveOnDisk(from: string, specifier: string): string | undefined;
}

function createOxcResolvers(): ResolverFactory[] {
  const { ResolverFactory } = loadOxcResolver();
  const options = {
    extensions: CODE_EXTENSIONS,
    extensionAlias: SOURCE_EXTENSIONS,
    mainFields: ['main', 'module', 'source'],
    symlinks: false,
  };
  // The first resolver fails on every import if it cannot load the tsconfig. The second is a fallback that ignores it.
  return [new ResolverFactory({ ...options, tsconfig: 'auto' }), new ResolverFactory(options)];
}

export function createImportHost(root: string, moduleFolders: readonly string[]): ImportHost {
  const realRoot = realPath(root);
  const projects = createProjects(realRoot);
  // Created on first use, because a project whose relative imports all lead to files needs neither.
  let candidates: ImportCandidates | undefined;
  let resolvers: ResolverFactory[] | undefined;
  return {
    importCandidates: (from, specifier) =>
      (candidates ??= createImportCandidates(root, moduleFolders, projects))(from, specifier),
    usesModuleSuffixes: () =>
      projects.usesModuleSuffixes([root, ...moduleFolders].map((folder) => rebasePath(folder, root, realRoot))),
    resolveOnDisk(from, specifier) {
      resolvers ??= createOxcResolvers();
      const found = resolvers.map((resolver) => resolver.resolveFileSync(from, specifier).path).find(Boolean);
      // The result keeps a query, as in `./a.ts?inline`.
      return found && resolve(toPortable(found).replace(/\?[^/]*$/, ''));
    },
  };
}
